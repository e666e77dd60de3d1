// Compares a job with the same job in the baseline: what failed, and how long it took.
import { MAX_CAUSES, type Cause } from '../event/event.js';
import type { LatestJob } from './attempts.js';
import { keyOfCause } from '../cause/key.js';
import type { Failure } from './failures.js';
import { findSameStep, hasPassed, periodOf, type Job, type Step, type Work } from './runs.js';

/** A job in the baseline. */
export interface BaseJob {
  job: LatestJob;
  /** What a report calls the baseline. */
  branch: string;
}

/** A job, or a step of it, that took much longer than in the baseline. */
export interface Slowdown {
  step?: Step;
  durationMs: number;
  baselineMs: number;
  branch: string;
}

/** Both must hold. There is only one run to compare with, and runners differ by a third in speed. */
const SLOWER = { times: 1.5, byMs: 30_000 };

export function passedOnBase({ step }: Failure, { job }: BaseJob): boolean {
  return hasPassed((step && findSameStep(step, job)) ?? job);
}

/** Marks a failure as new if its step passed in the baseline. That takes no log. */
export function compareOutcome(failure: Failure, base: BaseJob): Failure {
  return !failure.wasStopped && passedOnBase(failure, base)
    ? { ...failure, comparison: { kind: 'new', branch: base.branch } }
    : failure;
}

/** Compares a failure with that of the same step in the baseline, and puts its new causes first. */
export function compareCauses(failure: Failure, old: Failure, { job, branch }: BaseJob): Failure {
  const { explanation } = failure;
  const oldCauses = old.explanation?.causes ?? [];
  if (!explanation || oldCauses.length === 0) return failure;

  const oldKeys = new Set(oldCauses.map(keyOfCause));
  const isNew = (cause: Cause): boolean => !oldKeys.has(keyOfCause(cause));
  const newCauses = explanation.causes.filter(isNew);
  const causes = [...newCauses, ...explanation.causes.filter((cause) => !isNew(cause))];
  const sorted = { ...failure, explanation: { ...explanation, causes } };
  if (failure.comparison) return sorted;
  if (newCauses.length === 0) {
    return { ...sorted, comparison: { kind: 'known', branch, job, step: old.step } };
  }
  return oldCauses.length < MAX_CAUSES
    ? { ...sorted, comparison: { kind: 'new', branch } }
    : sorted;
}

/** The steps that are much slower than in the baseline. If none is, the job as a whole may be. */
export function findSlowdowns(job: Job, { job: baseJob, branch }: BaseJob): Slowdown[] {
  const compare = (now: Work, before: Work | undefined): Slowdown[] => {
    const [durationMs, baselineMs] = [now, before].map(durationIfPassed);
    if (durationMs === undefined || baselineMs === undefined) return [];
    const isSlower =
      durationMs > baselineMs * SLOWER.times && durationMs > baselineMs + SLOWER.byMs;
    return isSlower ? [{ durationMs, baselineMs, branch }] : [];
  };
  const steps = job.steps.flatMap((step) =>
    compare(step, findSameStep(step, baseJob)).map((slowdown) => ({ ...slowdown, step })),
  );
  return steps.length > 0 ? steps : compare(job, baseJob);
}

function durationIfPassed(work: Work | undefined): number | undefined {
  const period = work && hasPassed(work) ? periodOf(work) : undefined;
  return period && period.end - period.start;
}
