export interface Hint {
  /** Three characters of ASCII or more, in any letter case. */
  text: string;
}

export interface Hit<T> {
  hint: T;
  at: number;
}

const LOWER_CASE = 0x20;
/** V8 optimises a function that is called often sooner and better than one long loop. */
const WINDOW = 4096;
/** From this length on, it is quicker to copy a text's low bytes than to read its characters. */
const SHORTEST_COPIED = 32;
const bytes = Buffer.alloc(WINDOW + 3);
const words = new DataView(bytes.buffer);

/** Finds any number of short texts in one pass, at the cost of a look-up for each character. */
export class Hints<T extends Hint> {
  /** By their first three characters. */
  private readonly groups = new Map<number, T[]>();
  /** A bit for each hash of a group. It is small enough to stay in the processor's cache. */
  private readonly sieve = new Int32Array(1 << 11);
  /** For each word of the sieve, a bit for each character that may come fourth. */
  private readonly fourths = new Int32Array(1 << 11);

  add(hint: T): void {
    const triple = roll(startAt(hint.text, 0), hint.text.charCodeAt(2));
    this.groups.set(triple, [...(this.groups.get(triple) ?? []), hint]);
    const hash = hashOf(triple);
    this.sieve[hash >>> 5] = (this.sieve[hash >>> 5] as number) | (1 << hash);
    const fourth = hint.text.length > 3 ? 1 << hint.text.charCodeAt(3) : -1;
    this.fourths[hash >>> 5] = (this.fourths[hash >>> 5] as number) | fourth;
  }

  /** The hints in a text, in order. This is all that clean text costs. */
  find(text: string): Hit<T>[] | undefined {
    if (text.length < SHORTEST_COPIED) return this.scanShort(text);
    let hits: Hit<T>[] | undefined;
    for (let from = 0; from + 2 < text.length; from += WINDOW) hits = this.scan(text, from, hits);
    return hits;
  }

  private scanShort(text: string): Hit<T>[] | undefined {
    const { sieve } = this;
    let hits: Hit<T>[] | undefined;
    for (let index = 0, triple = 0; index < text.length; index++) {
      triple = roll(triple, text.charCodeAt(index));
      if (passes(sieve, triple)) hits = this.withHits(hits, triple, text, index - 2);
    }
    return hits;
  }

  private scan(text: string, from: number, hits: Hit<T>[] | undefined): Hit<T>[] | undefined {
    const { sieve, fourths } = this;
    const length = bytes.write(text.slice(from, from + WINDOW + 3), 'latin1');
    for (let index = 0, end = Math.min(length - 2, WINDOW); index < end; index++) {
      const word = words.getInt32(index);
      const triple = (word >>> 8) | (LOWER_CASE * 0x10101);
      if (passes(sieve, triple) && (fourths[hashOf(triple) >>> 5] as number) & (1 << word)) {
        hits = this.withHits(hits, triple, text, from + index);
      }
    }
    return hits;
  }

  private withHits(
    hits: Hit<T>[] | undefined,
    triple: number,
    text: string,
    at: number,
  ): Hit<T>[] | undefined {
    const group = this.groups.get(triple);
    if (!group) return hits;
    for (const hint of group) if (standsAt(text, at, hint.text)) (hits ??= []).push({ hint, at });
    return hits;
  }
}

function standsAt(text: string, at: number, hint: string): boolean {
  if (at + hint.length > text.length) return false;
  for (let index = hint.length - 1; index >= 0; index--) {
    if ((text.charCodeAt(at + index) ^ hint.charCodeAt(index)) & ~LOWER_CASE) return false;
  }
  return true;
}

/** The low bytes of the last three characters. None is zero, so fewer characters match no group. */
function roll(triple: number, code: number): number {
  return ((triple << 8) | (code & 0xff) | LOWER_CASE) & 0xffffff;
}

function startAt(text: string, at: number): number {
  return roll(roll(0, text.charCodeAt(at)), text.charCodeAt(at + 1));
}

function hashOf(triple: number): number {
  return Math.imul(triple, 0x9e3779b1) >>> 16;
}

function passes(sieve: Int32Array, triple: number): boolean {
  const hash = hashOf(triple);
  return ((sieve[hash >>> 5] as number) & (1 << hash)) !== 0;
}
