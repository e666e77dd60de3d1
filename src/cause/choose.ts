// Decides which candidates are causes, and in which order they are told.
import { onlyTellsOutcome, type Candidate } from './candidate.js';
import { causeKey } from './key.js';
import { totalScore } from './match.js';
import { CONCLUSIVE_SCORE, SCORES, isSummary, isTest } from './rules/types.js';

const MIN_CAUSE_SCORE = 36;
/** A runner-up is a candidate that the excerpt shows although it is not called a cause. */
const MAX_RUNNERS_UP = 3;
/** A weak one counts only within some 300 lines of the end. */
const MIN_CLUE_BONUS = 2;

/** The best candidate with those that are as sure. A line that only tells an outcome comes last. */
export function chooseCauses(candidates: readonly Candidate[]): Candidate[] {
  const possible = candidates.filter(
    (each) => each.rule.type !== 'warning' && totalScore(each) >= MIN_CAUSE_SCORE,
  );
  const [best, ...others] = possible.filter((each) => !onlyTellsOutcome(each));
  if (!best) return possible.slice(0, 1);
  const isAsSure = (each: Candidate): boolean => {
    if (each.strength >= CONCLUSIVE_SCORE) return true;
    const isFinding = each.rule.type === 'finding' && each.strength >= SCORES.finding;
    if (isFinding || failedItsTask(each, candidates)) {
      // What a test logs may look like a finding, but not once the tests are over.
      return !isTest(best.rule) || each.line.index > endOfRun(best, candidates);
    }
    return (
      best.strength < CONCLUSIVE_SCORE &&
      each.rule.name === best.rule.name &&
      totalScore(each) === totalScore(best)
    );
  };
  return takeTurns([best, ...others.filter(isAsSure)], candidates);
}

/** Whether a wrapper says, right below an error, that its task has failed. `make -k` then goes on. */
function failedItsTask({ strength, block }: Candidate, candidates: readonly Candidate[]): boolean {
  const end = block.at(-1)?.index ?? 0;
  return (
    strength >= SCORES.genericError &&
    candidates.some(({ rule, line }) => rule.endsTask && line.index === end + 1)
  );
}

/** The index of the first summary below a candidate. */
function endOfRun({ line }: Candidate, candidates: readonly Candidate[]): number {
  const below = candidates.filter((each) => isSummary(each.rule) && each.line.index > line.index);
  return Math.min(...below.map((each) => each.line.index));
}

/**
 * Puts the first cause of each tool's run before any run's second. Within a run, each message comes
 * once before any is repeated, so that twelve unused variables do not hide an undefined one.
 */
function takeTurns(causes: readonly Candidate[], candidates: readonly Candidate[]): Candidate[] {
  const counts = new Map<string, number>();
  const count = (key: string): number => {
    const before = counts.get(key) ?? 0;
    counts.set(key, before + 1);
    return before;
  };
  const turns = causes.map((cause) => {
    const run = `${cause.rule.name} ${cause.line.stream} ${endOfRun(cause, candidates)}`;
    const repeats = count(`${run} ${shapeOfMessage(cause)}`);
    return { cause, repeats, turn: count(`${repeats} ${run}`) };
  });
  return turns.sort((a, b) => a.repeats - b.repeats || a.turn - b.turn).map(({ cause }) => cause);
}

/** A message without its location, its numbers and the names that it quotes. */
function shapeOfMessage({ rule, title, reason }: Candidate): string {
  const text = isTest(rule) ? reason?.text : (title.line.location?.rest ?? title.text);
  return causeKey(text?.slice(0, 200) ?? '').replace(/'[^']*'|"[^"]*"|\b\d+\b/g, '');
}

export function chooseRunnersUp(
  causes: readonly Candidate[],
  candidates: readonly Candidate[],
): Candidate[] {
  const [best] = causes;
  if (!best) return [];
  const summaries = candidates.filter(({ rule }) => isSummary(rule));
  const lastSummary = Math.max(best.line.index, ...summaries.map(({ line }) => line.index));
  const minStrength = ({ line }: Candidate): number => {
    if (best.strength < SCORES.exception) return SCORES.errorWord;
    // If a test failed, an exception during the run was probably only logged by another test.
    return isTest(best.rule) && line.index < lastSummary
      ? SCORES.exception + 1
      : SCORES.genericError;
  };
  const isCause = new Set(causes);
  return candidates
    .filter((each) => !isCause.has(each) && !onlyTellsOutcome(each))
    .filter((each) => each.strength >= minStrength(each))
    .filter((each) => each.strength >= SCORES.genericError || each.positionBonus >= MIN_CLUE_BONUS)
    .slice(0, MAX_RUNNERS_UP);
}

/** What is worth showing beside the log's end, when there is no cause. */
export function chooseClues(candidates: readonly Candidate[], wasStopped: boolean): Candidate[] {
  return candidates
    .filter(
      ({ strength, rule }) =>
        strength >= CONCLUSIVE_SCORE || (!wasStopped && rule.type === 'warning'),
    )
    .slice(0, MAX_RUNNERS_UP);
}
