import type { Line } from './log.js';
import type { Rule } from './rules/rule.js';

/** Something that raised or lowered a line, as `explain --why` shows it. */
export interface Adjustment {
  points: number;
  reason: string;
}

/** A line that may be a cause. What sort of line it is, is `rule.type`. */
export interface Match {
  line: Line;
  rule: Rule;
  /** The rule's score, with the adjustments. */
  strength: number;
  adjustments: Adjustment[];
  /** What the line gains by being near the end of the log. */
  positionBonus: number;
}

/** The position bonus of the last line. */
export const MAX_POSITION_BONUS = 20;

export function toMatch(line: Line, rule: Rule, positionBonus = MAX_POSITION_BONUS): Match {
  return { line, rule, strength: rule.score, adjustments: [], positionBonus };
}

/** Changes a match in place. This is the only way in which a strength changes. */
export function adjust(match: Match, points: number, reason: string): void {
  if (points === 0) return;
  match.strength += points;
  match.adjustments.push({ points, reason });
}

export const totalScore = ({ strength, positionBonus }: Match): number => strength + positionBonus;

export function byLikelihood(a: Match, b: Match): number {
  return totalScore(b) - totalScore(a) || a.line.index - b.line.index;
}
