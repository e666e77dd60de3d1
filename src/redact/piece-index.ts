import { readsLikeWords, RUN_LENGTH } from './random-parts.js';
import type { Span } from './span.js';

// Only every fourth window of a value is stored, which takes a quarter of the memory. A window is
// short enough that each run still holds a stored one. From there, the value itself is compared.
const STRIDE = 4;
const WINDOW = RUN_LENGTH - STRIDE + 1;
/** Bounds the work at each position. A window that more values share is hidden without comparing. */
const MOST_SHARING = 32;

// Looked up once, since the tests run where each look-up of a global is slow.
const { clz32, imul } = Math;
const MULTIPLIER = 0x01000193;
/** The weight in a window's hash of the character that has just left it. */
const LEAVING = Array.from({ length: WINDOW }).reduce<number>(
  (power) => imul(power, MULTIPLIER),
  1,
);
const FEWEST_SLOTS = 64;
/** A small table is kept nearly empty, since an empty slot is the quickest to search. */
const MOST_SPARSE_SLOTS = 1 << 14;
const BYTES_PER_VALUE = 48;

/** Near a run, shorter pieces of the same value are hidden too: a diff leaves them beside it. */
const SHORTEST_LEFTOVER = 5;
const LEFTOVER_REACH = 160;

/** Finds runs of `RUN_LENGTH` characters or more from any number of values, in one pass. */
export class Pieces {
  private readonly values: string[] = [];
  /** Where each value would start if all stood in a row. A window's place counts in the same way. */
  private readonly starts: number[] = [];
  private length = 1;
  /** A hash table with linear probing. Each slot is a window's hash, and its place or 0. */
  private slots = new Int32Array(2 * FEWEST_SLOTS);
  private windows = 0;

  /** Roughly the memory in use. */
  get bytes(): number {
    return this.slots.byteLength + this.length + this.values.length * BYTES_PER_VALUE;
  }

  add(value: string): void {
    this.makeRoom(this.windows + value.length / STRIDE);
    for (let at = 0; at + WINDOW <= value.length; at += STRIDE) {
      if (store(this.slots, hashAt(value, at), this.length + at)) this.windows++;
    }
    this.values.push(value);
    this.starts.push(this.length);
    this.length += value.length;
  }

  find(text: string, spans: Span[]): void {
    if (this.windows === 0 || text.length < RUN_LENGTH) return;
    const { slots } = this;
    let search: Search | undefined;
    for (let at = 0, hash = hashAt(text, 0); ; at++) {
      if (slots[firstSlot(slots, hash) + 1] !== 0 && at >= (search?.nextWindow ?? 0)) {
        search = this.compare(text, at, hash, spans, search);
      }
      if (at + WINDOW === text.length) return;
      const leaving = imul(text.charCodeAt(at), LEAVING);
      hash = (imul(hash, MULTIPLIER) + text.charCodeAt(at + WINDOW) - leaving) | 0;
    }
  }

  /** Adds the runs that hold the window at an index. */
  private compare(
    text: string,
    at: number,
    hash: number,
    spans: Span[],
    search: Search | undefined,
  ): Search | undefined {
    const { slots } = this;
    const earliest = Math.max(0, (search?.nextWindow ?? 0) - RUN_LENGTH);
    let sharing = 0;
    for (let slot = firstSlot(slots, hash); slots[slot + 1] !== 0; slot = nextSlot(slots, slot)) {
      if (slots[slot] !== hash) continue;
      if (++sharing === MOST_SHARING) spans.push([at, at + WINDOW]);
      const [value, offset] = this.valueAt(slots[slot + 1] as number);
      const shift = offset - at;
      let [start, end] = [at, at];
      while (text.charCodeAt(end) === value.charCodeAt(end + shift)) end++;
      while (start > earliest && text[start - 1] === value[start - 1 + shift]) start--;
      if (end - start < RUN_LENGTH) continue;
      spans.push(withoutDelimiters(text, start, end));
      search ??= { nextWindow: 0, searchedUpTo: new Map() };
      search.nextWindow = Math.max(search.nextWindow, end - WINDOW + 1);
      const from = Math.max(start - LEFTOVER_REACH, search.searchedUpTo.get(value) ?? 0);
      findLeftovers(value, text, [from, start], spans);
      findLeftovers(value, text, [Math.max(from, end), end + LEFTOVER_REACH], spans);
      search.searchedUpTo.set(value, end + LEFTOVER_REACH - SHORTEST_LEFTOVER);
    }
    return search;
  }

  /** The value that holds a place, and the index in it. */
  private valueAt(place: number): [value: string, offset: number] {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if ((this.starts[middle] as number) <= place) low = middle;
      else high = middle - 1;
    }
    return [this.values[low] as string, place - (this.starts[low] as number)];
  }

  private makeRoom(windows: number): void {
    const old = this.slots;
    let count = old.length / 2;
    while (windows > count * (count < MOST_SPARSE_SLOTS ? 1 / 16 : 0.6)) count *= 2;
    if (count === old.length / 2) return;
    this.slots = new Int32Array(2 * count);
    for (let slot = 0; this.windows > 0 && slot < old.length; slot += 2) {
      if (old[slot + 1] !== 0) store(this.slots, old[slot] as number, old[slot + 1] as number);
    }
  }
}

/** What keeps the search of one text linear, once it has found a run. */
interface Search {
  /** The windows before this one lie inside a run that was found. */
  nextWindow: number;
  /** For each value, how far the text has been searched for its leftovers. */
  searchedUpTo: Map<string, number>;
}

function findLeftovers(value: string, text: string, [from, to]: Span, spans: Span[]): void {
  // In the middle of a long value, both sides of a difference are long enough to be runs.
  const ends = value.length > 256 ? `${value.slice(0, 128)}\n${value.slice(-128)}` : value;
  const last = Math.min(to, text.length) - SHORTEST_LEFTOVER;
  for (let start = from; start <= last; start++) {
    let end = start + SHORTEST_LEFTOVER;
    if (!ends.includes(text.slice(start, end))) continue;
    while (end < text.length && ends.includes(text.slice(start, end + 1))) end++;
    const span = withoutDelimiters(text, start, end);
    if (span[1] - span[0] >= SHORTEST_LEFTOVER && !readsLikeWords(text.slice(...span))) {
      spans.push(span);
    }
    start = end - 1;
  }
}

/** A value that was given as `NAME="…"` must not take the signs around it along wherever it stands. */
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

/** Returns false if too many windows have the same hash already. */
function store(slots: Int32Array, hash: number, place: number): boolean {
  let slot = firstSlot(slots, hash);
  for (let sharing = 0; slots[slot + 1] !== 0; slot = nextSlot(slots, slot)) {
    if (slots[slot] === hash && ++sharing === MOST_SHARING) return false;
  }
  slots[slot] = hash;
  slots[slot + 1] = place;
  return true;
}

/** The high bits of the product depend on every character of the window. */
function firstSlot(slots: Int32Array, hash: number): number {
  return (imul(hash, 0x9e3779b1) >>> (clz32(slots.length) + 1)) & ~1;
}

function nextSlot(slots: Int32Array, slot: number): number {
  return (slot + 2) & (slots.length - 1);
}
