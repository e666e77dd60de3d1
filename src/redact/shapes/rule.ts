import type { Finder, Span } from '../span.js';

/** Finds one kind of secret. It runs only where a text contains one of its hints. */
export interface Rule {
  /** Literal strings of at least three characters. Letter case is ignored. */
  hints: readonly string[];
  /** A cheap check that rejects most matches of a hint that is common in ordinary text. */
  appliesAt?: (text: string, at: number) => boolean;
  /**
   * Adds the secrets at the hint at `at`. Returns the index up to which this rule's hints can be
   * skipped. To keep the time linear, it must read only a bounded distance past that index.
   * `findInner` applies all rules to a text that this rule has decoded.
   */
  find(text: string, at: number, spans: Span[], findInner: Finder): number;
}
