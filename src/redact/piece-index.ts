import { readsLikeWords, MIN_PIECE_LENGTH } from './random-parts.js';
import type { Span } from './span.js';

// A window is a substring of `WINDOW` characters, indexed by its rolling hash (Rabin-Karp). Only
// every fourth window of a value is stored, to save memory. Windows are short enough that every
// piece still contains a stored one, and the match is then extended by comparing with the value.
const STRIDE = 4;
const WINDOW = MIN_PIECE_LENGTH - STRIDE + 1;
/**
 * Limits the work per position. A window shared by this many values is hidden without comparing.
 */
const MAX_COLLISIONS = 32;

// Jest makes each look-up of a global slow, so these are done once.
const { clz32, imul } = Math;
const MULTIPLIER = 0x01000193;
/** What the character that drops out of the window has been multiplied by in the rolling hash. */
const OUTGOING_WEIGHT = Array.from({ length: WINDOW }).reduce<number>(
  (power) => imul(power, MULTIPLIER),
  1,
);
const MIN_SLOTS = 64;
/** Up to this size the table is kept nearly empty, because an empty slot ends a search at once. */
const MAX_SPARSE_SLOTS = 1 << 14;
const BYTES_PER_VALUE = 48;

/** Shorter fragments of a value are hidden too if they are near a piece of it, as in a diff. */
const MIN_FRAGMENT_LENGTH = 5;
const FRAGMENT_DISTANCE = 160;

/**
 * Finds pieces of any number of values in one pass. A piece is a substring of at least
 * `MIN_PIECE_LENGTH` characters.
 */
export class PieceIndex {
  private readonly values: string[] = [];
  /** The position at which each value would start if all were concatenated. */
  private readonly starts: number[] = [];
  private length = 1;
  /**
   * A hash table with linear probing. A slot is a window's hash, then its position or 0 if empty.
   */
  private slots = new Int32Array(2 * MIN_SLOTS);
  private windows = 0;

  /** Roughly the memory in use. */
  get bytes(): number {
    return this.slots.byteLength + this.length + this.values.length * BYTES_PER_VALUE;
  }

  add(value: string): void {
    this.grow(this.windows + value.length / STRIDE);
    for (let at = 0; at + WINDOW <= value.length; at += STRIDE) {
      if (store(this.slots, hashAt(value, at), this.length + at)) this.windows++;
    }
    this.values.push(value);
    this.starts.push(this.length);
    this.length += value.length;
  }

  find(text: string, spans: Span[]): void {
    if (this.windows === 0 || text.length < MIN_PIECE_LENGTH) return;
    const { slots } = this;
    const lastWindow = text.length - WINDOW;
    let search: SearchState | undefined;
    for (let at = 0, hash = hashAt(text, 0); ; at++) {
      if (containsHash(slots, hash) && at >= (search?.nextWindow ?? 0)) {
        search = this.compare(text, at, hash, spans, search);
      }
      if (at === lastWindow) return;
      const outgoing = imul(text.charCodeAt(at), OUTGOING_WEIGHT);
      hash = (imul(hash, MULTIPLIER) + text.charCodeAt(at + WINDOW) - outgoing) | 0;
    }
  }

  /**
   * Compares the window at `at` with the stored ones of the same hash, and adds the pieces found.
   */
  private compare(
    text: string,
    at: number,
    hash: number,
    spans: Span[],
    search: SearchState | undefined,
  ): SearchState | undefined {
    const { slots } = this;
    const earliest = Math.max(0, (search?.nextWindow ?? 0) - MIN_PIECE_LENGTH);
    let collisions = 0;
    for (let slot = firstSlot(slots, hash); slots[slot + 1] !== 0; slot = nextSlot(slots, slot)) {
      if (slots[slot] !== hash) continue;
      if (++collisions === MAX_COLLISIONS) spans.push([at, at + WINDOW]);
      const [value, offset] = this.valueAt(slots[slot + 1] as number);
      const shift = offset - at;
      let [start, end] = [at, at];
      while (text.charCodeAt(end) === value.charCodeAt(end + shift)) end++;
      while (start > earliest && text[start - 1] === value[start - 1 + shift]) start--;
      if (end - start < MIN_PIECE_LENGTH) continue;
      spans.push(withoutDelimiters(text, start, end));
      search ??= { nextWindow: 0, searchedUpTo: new Map() };
      search.nextWindow = Math.max(search.nextWindow, end - WINDOW + 1);
      const from = Math.max(start - FRAGMENT_DISTANCE, search.searchedUpTo.get(value) ?? 0);
      findFragments(value, text, [from, start], spans);
      findFragments(value, text, [Math.max(from, end), end + FRAGMENT_DISTANCE], spans);
      search.searchedUpTo.set(value, end + FRAGMENT_DISTANCE - MIN_FRAGMENT_LENGTH);
    }
    return search;
  }

  /** The value that contains a position, and the offset within it. */
  private valueAt(position: number): [value: string, offset: number] {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if ((this.starts[middle] as number) <= position) low = middle;
      else high = middle - 1;
    }
    return [this.values[low] as string, position - (this.starts[low] as number)];
  }

  private grow(windows: number): void {
    const old = this.slots;
    let count = old.length / 2;
    while (windows > count * (count < MAX_SPARSE_SLOTS ? 1 / 16 : 0.6)) count *= 2;
    if (count === old.length / 2) return;
    this.slots = new Int32Array(2 * count);
    for (let slot = 0; this.windows > 0 && slot < old.length; slot += 2) {
      if (old[slot + 1] !== 0) store(this.slots, old[slot] as number, old[slot + 1] as number);
    }
  }
}

/** Records what has been searched in one text, which keeps the time linear. */
interface SearchState {
  /** Windows before this index are inside a piece that was already found. */
  nextWindow: number;
  /** For each value, how far the text has been searched for its fragments. */
  searchedUpTo: Map<string, number>;
}

function findFragments(value: string, text: string, [from, to]: Span, spans: Span[]): void {
  // Only the ends of a long value matter. A difference in its middle leaves a whole piece on each
  // side.
  const ends = value.length > 256 ? `${value.slice(0, 128)}\n${value.slice(-128)}` : value;
  const last = Math.min(to, text.length) - MIN_FRAGMENT_LENGTH;
  for (let start = from; start <= last; start++) {
    let end = start + MIN_FRAGMENT_LENGTH;
    if (!ends.includes(text.slice(start, end))) continue;
    while (end < text.length && ends.includes(text.slice(start, end + 1))) end++;
    const span = withoutDelimiters(text, start, end);
    if (span[1] - span[0] >= MIN_FRAGMENT_LENGTH && !readsLikeWords(text.slice(...span))) {
      spans.push(span);
    }
    start = end - 1;
  }
}

/** Trims quotes and separators, which a secret given as `NAME="…"` would otherwise hide too. */
function withoutDelimiters(text: string, start: number, end: number): Span {
  const before = /^[\s"'=:]*/.exec(text.slice(start, start + 3))?.[0] ?? '';
  const after = /[\s"',]*$/.exec(text.slice(end - 2, end))?.[0] ?? '';
  return [start + before.length, end - after.length];
}

function hashAt(text: string, start: number): number {
  let hash = 0;
  for (let at = start; at < start + WINDOW; at++) {
    hash = (imul(hash, MULTIPLIER) + text.charCodeAt(at)) | 0;
  }
  return hash;
}

function containsHash(slots: Int32Array, hash: number): boolean {
  for (let slot = firstSlot(slots, hash); slots[slot + 1] !== 0; slot = nextSlot(slots, slot)) {
    if (slots[slot] === hash) return true;
  }
  return false;
}

/** Returns false if too many windows have the same hash already. */
function store(slots: Int32Array, hash: number, position: number): boolean {
  let slot = firstSlot(slots, hash);
  for (let collisions = 0; slots[slot + 1] !== 0; slot = nextSlot(slots, slot)) {
    if (slots[slot] === hash && ++collisions === MAX_COLLISIONS) return false;
  }
  slots[slot] = hash;
  slots[slot + 1] = position;
  return true;
}

/** The high bits of the product depend on every character of the window. */
function firstSlot(slots: Int32Array, hash: number): number {
  return (imul(hash, 0x9e3779b1) >>> (clz32(slots.length) + 1)) & ~1;
}

function nextSlot(slots: Int32Array, slot: number): number {
  return (slot + 2) & (slots.length - 1);
}
