import { withDeadline } from '../system/deadline.js';
import type { Span } from './span.js';

/** How long a pattern may take on one text. */
export const PATTERN_TIMEOUT_MS = 3000;
/** The limit after a first timeout, so that a log full of slow texts does not take hours. */
const REDUCED_TIMEOUT_MS = 100;
/** After this many timeouts, a text as long as one that timed out is withheld without trying. */
const MAX_TIMEOUTS = 50;
/** Added to each deadline, so that one deadline can cover many quick texts. */
const BATCH_MARGIN_MS = 50;

/** A part of a regular expression that stands for one character. */
const ATOM = /\[(?:[^\]\\]|\\.)*\]|\\(?:x\w\w|u\w{4}|c\w|[0-7]{1,3}|.)|\(\?[ims-]*s|[^]/g;

export interface PatternResult {
  matches: Span[];
  /** The spans on which the pattern timed out. */
  unchecked: Span[];
}

export const NO_MATCHES: PatternResult = { matches: [], unchecked: [] };

class TimeoutError extends Error {}

/**
 * One pattern of `redact-patterns`. It can be arbitrarily slow, so it always runs with a timeout.
 */
export class UserPattern {
  private limitMs = PATTERN_TIMEOUT_MS;
  private timeouts = 0;
  private minTimedOutLength = Infinity;

  constructor(private readonly pattern: RegExp) {}

  /** Returns a result for each text. Starting a deadline is costly, so pass many texts at once. */
  search(texts: readonly string[]): PatternResult[] {
    return this.matchWithTimeout(texts).map((matches, at) => {
      if (!matches) return this.searchLines(texts[at] as string);
      return matches.length > 0 ? { matches, unchecked: [] } : NO_MATCHES;
    });
  }

  /** Searches a text that timed out line by line, so that only the slow lines are withheld. */
  private searchLines(text: string): PatternResult {
    const lines = text.split('\n');
    if (lines.length === 1 || this.canSpanLines()) {
      return { matches: [], unchecked: [[0, text.length]] };
    }
    const found: PatternResult = { matches: [], unchecked: [] };
    let start = 0;
    for (const [at, matches] of this.matchWithTimeout(lines).entries()) {
      const end = start + (lines[at] as string).length;
      if (!matches) found.unchecked.push([start, end]);
      for (const [from, to] of matches ?? []) found.matches.push([start + from, start + to]);
      start = end + 1;
    }
    return found;
  }

  /**
   * Whether the pattern can match a line break. If so, searching line by line could miss a secret.
   */
  private canSpanLines(): boolean {
    return (this.pattern.source.match(ATOM) ?? []).some(
      (atom) => atom.length > 1 && (atom.startsWith('(') || new RegExp(`^${atom}$`).test('\n')),
    );
  }

  /** The result is undefined for a text that timed out. */
  private matchWithTimeout(texts: readonly string[]): (Span[] | undefined)[] {
    const results: (Span[] | undefined)[] = [];
    let startedAt = 0;
    const searchRemaining = (): void => {
      while (results.length < texts.length) {
        startedAt = performance.now();
        results.push(this.matchText(texts[results.length] as string));
      }
    };
    while (results.length < texts.length) {
      const first = results.length;
      try {
        withDeadline(this.limitMs + BATCH_MARGIN_MS, searchRemaining, () => new TimeoutError());
      } catch (error) {
        const slow = texts[results.length];
        // A text that started late in the batch is retried with a deadline of its own. A RangeError
        // means that the pattern overflowed the stack.
        const startedLate = results.length > first && performance.now() - startedAt < this.limitMs;
        if (!(error instanceof TimeoutError || error instanceof RangeError)) throw error;
        if (slow === undefined || (startedLate && error instanceof TimeoutError)) continue;
        results.push(undefined);
        this.limitMs = REDUCED_TIMEOUT_MS;
        this.timeouts++;
        this.minTimedOutLength = Math.min(this.minTimedOutLength, slow.length);
      }
    }
    return results;
  }

  private matchText(text: string): Span[] | undefined {
    const wouldTimeOut = this.timeouts >= MAX_TIMEOUTS && text.length >= this.minTimedOutLength;
    if (wouldTimeOut) return undefined;
    const spans: Span[] = [];
    // This is quicker for the many texts without a match, since `matchAll` copies the pattern.
    if (text.search(this.pattern) < 0) return spans;
    for (const { index, 0: match } of text.matchAll(this.pattern)) {
      spans.push([index, index + match.length]);
    }
    return spans;
  }
}
