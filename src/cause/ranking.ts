// Says how the best candidates got their rank, for `status explain --why`.
import { onlyTellsOutcome, type Candidate } from './candidate.js';
import { describeCause } from './cause-text.js';
import { totalScore, type Adjustment } from './match.js';

const MAX_RANKED_LINES = 8;
/** Of a long list of causes, the rest is left out to make room for the candidates that lost. */
const MAX_RANKED_CAUSES = 4;

export interface RankedLine {
  text: string;
  /** Its number in the output of its step. */
  line: number;
  isCause: boolean;
  rule: string;
  /** The rule's score. With the adjustments, it adds up to `score`. */
  ruleScore: number;
  adjustments: Adjustment[];
  score: number;
}

export function explainRanking(
  causes: readonly Candidate[],
  candidates: readonly Candidate[],
): RankedLine[] {
  const others = candidates.filter((each) => !causes.includes(each));
  return [...causes.slice(0, MAX_RANKED_CAUSES), ...others]
    .slice(0, MAX_RANKED_LINES)
    .map((candidate) => {
      const { line, rule, positionBonus } = candidate;
      const isCause = causes.includes(candidate);
      const adjustments = [
        ...candidate.adjustments,
        { points: positionBonus, reason: 'nearness to the end' },
      ]
        .map(({ points, reason }) => ({ points: Math.round(points), reason }))
        .filter(({ points }) => points !== 0);
      if (!isCause && onlyTellsOutcome(candidate) && totalScore(candidate) > 0) {
        adjustments.push({ points: 0, reason: 'a summary leads only when nothing else does' });
      }
      return {
        text: describeCause(candidate, undefined),
        line: line.index + 1,
        isCause,
        rule: rule.name,
        ruleScore: rule.score,
        adjustments,
        score: adjustments.reduce((sum, { points }) => sum + points, rule.score),
      };
    });
}
