// A job's log does not say which step of GitHub's record each of its parts belongs to. They are
// matched by their times, and by how each part ends.
import { TIME_PRECISION_MS, type Period } from './runs.js';

/**
 * How a part of a log ends. The runner itself reports an `exit code`, or that the step was `stopped`.
 * An `##[error]` line proves less, since a step that passes may print one too.
 */
export type Ending = 'exit code' | 'stopped' | 'error at the end' | 'error';

/** The part of a log from one step's header to the next. A composite action has several. */
export interface LogPart {
  /** The timestamps of its first and its last line. */
  stamps: readonly [first?: string, last?: string];
  ending?: Ending;
}

/** Each sign outweighs all those below it together. */
const WEIGHTS = {
  overlapsStep: 32,
  hasError: 16,
  startsInStep: 8,
  endsInError: 4,
  lastsToEndOfStep: 2,
  runnerReportsFailure: 1,
};

/** The score of a part that fills the time of the failed step and ends in an error. */
export const CERTAIN_SCORE =
  Object.values(WEIGHTS).reduce((sum, weight) => sum + weight) - WEIGHTS.runnerReportsFailure;

/**
 * Scores how likely a part is to hold the failure of the step that ran in `period`. Zero rules it out.
 * Times alone are not enough, since a step shares its first and last second with its neighbours.
 */
export function scoreLogPart(
  { stamps, ending }: LogPart,
  period: Period | undefined,
  isOnlyFailure: boolean,
): number {
  const [first = NaN, last = NaN] = stamps.map((stamp) => Date.parse(stamp ?? ''));
  const runnerReportsFailure = ending === 'exit code' || ending === 'stopped';
  const endsInError = runnerReportsFailure || ending === 'error at the end';
  if (!period || !(last >= period.start && first < period.end + TIME_PRECISION_MS)) {
    // When the times are of no help, a job's only failure is in the part that ends like one.
    return isOnlyFailure ? Number(endsInError) + Number(runnerReportsFailure) : 0;
  }
  return (
    WEIGHTS.overlapsStep +
    (ending ? WEIGHTS.hasError : 0) +
    (first >= period.start ? WEIGHTS.startsInStep : 0) +
    (endsInError ? WEIGHTS.endsInError : 0) +
    (last >= period.end - TIME_PRECISION_MS ? WEIGHTS.lastsToEndOfStep : 0) +
    (runnerReportsFailure ? WEIGHTS.runnerReportsFailure : 0)
  );
}
