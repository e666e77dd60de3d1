import type { Line } from './log.js';
import type { Match } from './rank.js';
import type { Statement } from './statement.js';

/** A possible cause: a line that a rule matched, and what its block says. */
export interface Candidate extends Match, Statement {
  /** The line with those that explain it, in the order of the log. */
  block: Line[];
}
