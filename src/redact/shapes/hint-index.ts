// Finds the hints of all rules in one pass over a text. For most texts this is the only work that
// the rules cause, so it is the hottest loop of redaction.

export interface HintMatch {
  /** The position of the hint in the list that the index was built from. */
  hint: number;
  at: number;
}

/** In ASCII, a capital and its lower-case letter differ only in this bit. */
const CASE_BIT = 0x20;
/** Each character shifts the hash by this many bits, so the hash covers the last three. */
const BITS_PER_CHAR = 5;
const HASH_MASK = 2 ** (3 * BITS_PER_CHAR) - 1;

/** A chained hash table of hints, by their first three characters. Letter case is ignored. */
export class HintIndex {
  /** For each hash, the position of its first hint plus one, or 0 if it has none. */
  private readonly first = new Uint16Array(HASH_MASK + 1);
  /** For each hint, the next one with the same hash, in the same form. */
  private readonly next: Uint16Array;

  /** Each hint needs at least three characters, all of them ASCII. */
  constructor(private readonly hints: readonly string[]) {
    this.next = new Uint16Array(hints.length);
    for (let position = hints.length - 1; position >= 0; position--) {
      const hint = hints[position] as string;
      let hash = 0;
      for (let at = 0; at < 3; at++) hash = rollHash(hash, hint.charCodeAt(at));
      this.next[position] = this.first[hash] as number;
      this.first[hash] = position + 1;
    }
  }

  /** Returns the matches in the order of the text and then of the hints, or undefined if none. */
  find(text: string): HintMatch[] | undefined {
    if (text.length < 3) return undefined;
    const { first, next, hints } = this;
    let matches: HintMatch[] | undefined;
    let hash = rollHash(rollHash(0, text.charCodeAt(0)), text.charCodeAt(1));
    for (let at = 0; at + 2 < text.length; at++) {
      hash = rollHash(hash, text.charCodeAt(at + 2));
      for (let entry = first[hash] as number; entry !== 0; entry = next[entry - 1] as number) {
        const hint = entry - 1;
        if (startsWithIgnoringCase(text, hints[hint] as string, at)) {
          (matches ??= []).push({ hint, at });
        }
      }
    }
    return matches;
  }
}

function rollHash(hash: number, charCode: number): number {
  return ((hash << BITS_PER_CHAR) ^ (charCode | CASE_BIT)) & HASH_MASK;
}

function startsWithIgnoringCase(text: string, prefix: string, at: number): boolean {
  if (at + prefix.length > text.length) return false;
  // The first three characters are likely to match, so compare from the end.
  for (let index = prefix.length - 1; index >= 0; index--) {
    if ((text.charCodeAt(at + index) | CASE_BIT) !== (prefix.charCodeAt(index) | CASE_BIT)) {
      return false;
    }
  }
  return true;
}
