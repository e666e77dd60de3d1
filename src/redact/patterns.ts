import { withDeadline } from '../system/deadline.js';
import type { Span } from './span.js';

/** How long a pattern may take on one text. */
export const PATTERN_MS = 3000;
/** The same, once it has been too slow, so that a log full of such texts does not take hours. */
const LATER_MS = 100;
/** After this many texts, one that is as long as any of those is withheld without a try. */
const MOST_TRIES_IN_VAIN = 50;
/** How much longer than that a deadline lasts, so that it can cover many quick texts. */
const SPARE_MS = 50;

/** A part of a regular expression that stands for one character. */
const ATOM = /\[(?:[^\]\\]|\\.)*\]|\\(?:x\w\w|u\w{4}|c\w|[0-7]{1,3}|.)|\(\?[ims-]*s|[^]/g;

export interface Found {
  matches: Span[];
  /** What a pattern could not be run over in time. */
  unchecked: Span[];
}

export const NOTHING: Found = { matches: [], unchecked: [] };

class Overdue extends Error {}

/** One pattern of `redact-patterns`. It can be arbitrarily slow, so it only ever runs under a deadline. */
export class UserPattern {
  private limitMs = PATTERN_MS;
  private triesInVain = 0;
  private shortestTooSlow = Infinity;

  constructor(private readonly pattern: RegExp) {}

  /** What it finds in each text. Starting a deadline is costly, so give it many at once. */
  search(texts: readonly string[]): Found[] {
    return this.matchesIn(texts).map((matches, at) => {
      if (!matches) return this.searchLines(texts[at] as string);
      return matches.length > 0 ? { matches, unchecked: [] } : NOTHING;
    });
  }

  /** Checks what it can of a text that was too slow as a whole. */
  private searchLines(text: string): Found {
    const lines = text.split('\n');
    if (lines.length === 1 || this.canSpanLines()) {
      return { matches: [], unchecked: [[0, text.length]] };
    }
    const found: Found = { matches: [], unchecked: [] };
    let start = 0;
    for (const [at, matches] of this.matchesIn(lines).entries()) {
      const end = start + (lines[at] as string).length;
      if (!matches) found.unchecked.push([start, end]);
      for (const [from, to] of matches ?? []) found.matches.push([start + from, start + to]);
      start = end + 1;
    }
    return found;
  }

  /** If so, a secret that begins in an unchecked line could go on in the next. */
  private canSpanLines(): boolean {
    return (this.pattern.source.match(ATOM) ?? []).some(
      (atom) => atom.length > 1 && (atom.startsWith('(') || new RegExp(`^${atom}$`).test('\n')),
    );
  }

  /** Has nothing for a text that took too long. */
  private matchesIn(texts: readonly string[]): (Span[] | undefined)[] {
    const results: (Span[] | undefined)[] = [];
    let startedAt = 0;
    const goOn = (): void => {
      while (results.length < texts.length) {
        startedAt = performance.now();
        results.push(this.tryText(texts[results.length] as string));
      }
    };
    while (results.length < texts.length) {
      const first = results.length;
      try {
        withDeadline(this.limitMs + SPARE_MS, goOn, () => new Overdue());
      } catch (error) {
        const slow = texts[results.length];
        // A text that began late gets a deadline of its own. A RangeError is a pattern's full stack.
        const isLate = results.length > first && performance.now() - startedAt < this.limitMs;
        if (!(error instanceof Overdue || error instanceof RangeError)) throw error;
        if (slow === undefined || (isLate && error instanceof Overdue)) continue;
        results.push(undefined);
        this.limitMs = LATER_MS;
        this.triesInVain++;
        this.shortestTooSlow = Math.min(this.shortestTooSlow, slow.length);
      }
    }
    return results;
  }

  private tryText(text: string): Span[] | undefined {
    const isHopeless =
      this.triesInVain >= MOST_TRIES_IN_VAIN && text.length >= this.shortestTooSlow;
    if (isHopeless) return undefined;
    const spans: Span[] = [];
    // This is quicker for the many texts without a match, since `matchAll` copies the pattern.
    if (text.search(this.pattern) < 0) return spans;
    for (const { index, 0: match } of text.matchAll(this.pattern)) {
      spans.push([index, index + match.length]);
    }
    return spans;
  }
}
