// Finds the hints of all rules in one pass over a text. For most texts this is the only work that
// the rules cause, so it is the hottest loop of redaction.

export interface Hint {
  /** At least three ASCII characters. Letter case is ignored. */
  text: string;
}

export interface HintMatch<T> {
  hint: T;
  at: number;
}

/** In ASCII, a capital and its lower-case letter differ only in this bit. */
const CASE_BIT = 0x20;
const HASH_BITS = 16;
/** 2^32 divided by the golden ratio, which is the usual multiplier for spreading keys evenly. */
const HASH_MULTIPLIER = 0x9e3779b1;
// Jest makes each look-up of a global slow, so this one is done once.
const { imul } = Math;

/** Hints are indexed by their first three characters, which are packed into a number: a trigram. */
export class HintIndex<T extends Hint> {
  private readonly hintsByTrigram = new Map<number, T[]>();
  /** Has a 1 at the hash of each trigram in the map. Reading it costs far less than the map does. */
  private readonly usedHashes = new Uint8Array(2 ** HASH_BITS);

  add(hint: T): void {
    let trigram = 0;
    for (let at = 0; at < 3; at++) trigram = shiftIn(trigram, hint.text.charCodeAt(at));
    const hints = this.hintsByTrigram.get(trigram);
    if (hints) hints.push(hint);
    else this.hintsByTrigram.set(trigram, [hint]);
    this.usedHashes[hashTrigram(trigram)] = 1;
  }

  /** Returns the matches in the order of the text, or undefined if there are none. */
  find(text: string): HintMatch<T>[] | undefined {
    const { usedHashes } = this;
    let matches: HintMatch<T>[] | undefined;
    let trigram = 0;
    for (let index = 0; index < text.length; index++) {
      trigram = shiftIn(trigram, text.charCodeAt(index));
      if (usedHashes[hashTrigram(trigram)] === 0) continue;
      const at = index - 2;
      for (const hint of this.hintsByTrigram.get(trigram) ?? []) {
        if (startsWithIgnoringCase(text, hint.text, at)) (matches ??= []).push({ hint, at });
      }
    }
    return matches;
  }
}

/**
 * Drops the oldest character of a trigram and appends the low byte of another, in lower case. That
 * byte is never zero, so the first one or two characters of a text cannot equal a whole trigram.
 */
function shiftIn(trigram: number, charCode: number): number {
  return ((trigram << 8) | (charCode & 0xff) | CASE_BIT) & 0xffffff;
}

function hashTrigram(trigram: number): number {
  return imul(trigram, HASH_MULTIPLIER) >>> (32 - HASH_BITS);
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
