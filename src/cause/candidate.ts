import type { Line } from './log.js';
import type { Match } from './match.js';
import { isClosing } from './rules/types.js';
import type { Statement } from './statement.js';

/** A possible cause: a line that a rule matched, and what its block says. */
export interface Candidate extends Match, Statement {
  /** The line with those that explain it, in the order of the log. */
  block: Line[];
}

/** Whether all that it quotes is that something else has failed. */
export function onlyTellsOutcome({ rule, title, reason }: Candidate): boolean {
  const { line } = reason ?? title;
  return reason
    ? isClosing(rule) && isClosing(line.rule)
    : isClosing(line.rule) && !rule.sharedReason;
}
