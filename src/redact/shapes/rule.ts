import type { Finder, Span } from '../span.js';

/** A kind of secret. It costs nothing until a text holds one of its hints. */
export interface Rule {
  /** Literal texts of three characters or more, in any letter case. */
  hints: readonly string[];
  /** A quick test of a hint, for hints that are mostly parts of other words. */
  appliesAt?: (text: string, at: number) => boolean;
  /**
   * Looks at a hint, and returns the index before which it needs no further hints. To keep the time
   * linear, it reads only a bounded stretch beyond that index. `findInner` applies all rules to a
   * text that it has decoded.
   */
  find(text: string, at: number, spans: Span[], findInner: Finder): number;
}
