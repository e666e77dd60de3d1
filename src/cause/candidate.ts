import type { Line } from './log.js';
import type { Suspect } from './rank.js';
import type { Statement } from './statement.js';

/** A suspect line, with its block and what that says. */
export interface Candidate extends Suspect, Statement {
  block: Line[];
}
