// A report can afford only some of the logs of a large run. This picks those that are likely to differ.
import { stringifyJson } from '../base/json.js';
import { groupBy } from '../base/group.js';
import type { Failure } from './failures.js';
import type { MatrixMember } from './matrix.js';

/** Jobs that were cancelled because another failed all end alike, so a few of their logs are enough. */
const MAX_STOPPED_PER_GROUP = 2;

/**
 * Groups the jobs of a matrix that failed in the same steps, and takes one from each group in turn.
 * The result is in the order in which to read them.
 */
export function chooseLogs<Job extends MatrixMember>(
  jobs: readonly Job[],
  failuresOf: (job: Job) => readonly Failure[],
  max: number,
): Job[] {
  const groupKey = (job: Job): string =>
    stringifyJson([
      job.identity.matrixKey,
      failuresOf(job).map(({ step, wasStopped }) => [
        step && job.commonStepName(step.name),
        wasStopped,
      ]),
    ]);
  const ranked = [...groupBy(jobs, groupKey).values()].flatMap((group) => {
    const wasStopped = group.flatMap(failuresOf).every((failure) => failure.wasStopped);
    const chosen = mostDifferent(group, wasStopped ? MAX_STOPPED_PER_GROUP : max);
    return chosen.map((job, turn) => ({ job, turn, wasStopped }));
  });
  return ranked
    .sort((a, b) => a.turn - b.turn || Number(a.wasStopped) - Number(b.wasStopped))
    .slice(0, max)
    .map(({ job }) => job);
}

/** Repeatedly takes the job with the most matrix values that no job taken so far has. */
function mostDifferent<Job extends MatrixMember>(jobs: readonly Job[], max: number): Job[] {
  const left = jobs.map((job) => ({
    job,
    values: [...job.identity.values].map((axisAndValue) => axisAndValue.join('\0')),
  }));
  const seen = new Set<string>();
  const chosen: Job[] = [];
  while (chosen.length < max && left.length > 0) {
    const unseen = left.map(({ values }) => values.filter((value) => !seen.has(value)).length);
    for (const { job, values } of left.splice(unseen.indexOf(Math.max(...unseen)), 1)) {
      chosen.push(job);
      for (const value of values) seen.add(value);
    }
  }
  return chosen;
}
