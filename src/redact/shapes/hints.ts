export interface Hint {
  /** Three characters or more, in any letter case. */
  text: string;
  /** A further test, for a hint that is common in ordinary text. */
  appliesAt: ((text: string, at: number) => boolean) | undefined;
}

export interface Hit<T> {
  hint: T;
  at: number;
}

const SLOTS = 1 << 15;
const LOWER_CASE = 0x20;
/** V8 optimises a function that is called often sooner and better than one long loop. */
const WINDOW = 4096;

/** Finds any number of short texts in one pass, at the cost of a look-up for each character. */
export class Hints<T extends Hint> {
  /** For a hash of three characters, the number of the group of hints that start so. */
  private readonly slots = new Uint16Array(SLOTS);
  private readonly groups: T[][] = [[]];
  /** For each group, a bit for each character that may come fourth. */
  private readonly fourths = [0];

  add(hint: T): void {
    const { text } = hint;
    const slot = roll(startAt(text, 0), text.charCodeAt(2));
    const group = (this.slots[slot] ||= this.groups.push([]) - 1);
    this.groups[group]?.push(hint);
    const fourth = text.length > 3 ? 1 << text.charCodeAt(3) : -1;
    this.fourths[group] = (this.fourths[group] ?? 0) | fourth;
  }

  /** The hints in a text, in order. This is all that clean text costs, and it allocates nothing. */
  find(text: string): Hit<T>[] | undefined {
    let hits: Hit<T>[] | undefined;
    for (let from = 0; from + 2 < text.length; from += WINDOW) hits = this.scan(text, from, hits);
    return hits;
  }

  private scan(text: string, from: number, hits: Hit<T>[] | undefined): Hit<T>[] | undefined {
    const { slots, groups, fourths } = this;
    const to = Math.min(text.length, from + WINDOW + 2);
    for (let index = from + 2, slot = startAt(text, from); index < to; index++) {
      slot = roll(slot, text.charCodeAt(index));
      const group = slots[slot] as number;
      if (group === 0) continue;
      const fourth = index + 1 < text.length ? text.charCodeAt(index + 1) : 0;
      if ((fourths[group] as number) & (1 << fourth)) {
        hits = withHits(hits, groups[group] as T[], text, index - 2);
      }
    }
    return hits;
  }
}

function withHits<T extends Hint>(
  hits: Hit<T>[] | undefined,
  group: readonly T[],
  text: string,
  at: number,
): Hit<T>[] | undefined {
  for (const hint of group) {
    if (standsAt(text, at, hint.text) && (hint.appliesAt?.(text, at) ?? true)) {
      (hits ??= []).push({ hint, at });
    }
  }
  return hits;
}

function standsAt(text: string, at: number, hint: string): boolean {
  if (at + hint.length > text.length) return false;
  for (let index = hint.length - 1; index >= 0; index--) {
    if ((text.charCodeAt(at + index) ^ hint.charCodeAt(index)) & ~LOWER_CASE) return false;
  }
  return true;
}

function roll(slot: number, code: number): number {
  return ((slot << 5) ^ (code | LOWER_CASE)) & (SLOTS - 1);
}

function startAt(text: string, at: number): number {
  return roll(roll(0, text.charCodeAt(at)), text.charCodeAt(at + 1));
}
