import type { Explanation } from './questions.js';
import { hasFailed, hasPassed, wasStopped, type Job, type Step } from './runs.js';

/** A step that failed or was stopped. If no step of such a job did, the failure is the job's own. */
export interface Failure {
  step?: Step;
  /** It was cancelled or timed out, so the code may not be at fault. */
  wasStopped: boolean;
  /** Undefined if the job's log was not read. */
  explanation?: Explanation;
  /** Undefined unless the baseline shows whether the failure is new. */
  comparison?: Comparison;
}

/** How a failure compares with the baseline. `known` means that it happened there too. */
export interface Comparison {
  kind: 'new' | 'known';
  /** What a report calls the baseline. */
  branch: string;
  /** Where a known failure is in the baseline. */
  job?: Job;
  step?: Step;
}

/** The failures that GitHub's record of a job shows, before any log is read. */
export function findFailures(job: Job): Failure[] {
  const failedSteps = hasPassed(job)
    ? []
    : job.steps.filter((step) => hasFailed(step) || step.conclusion === 'timed_out');
  const failures = failedSteps.map((step): Failure => ({ step, wasStopped: false }));
  if (wasStopped(job)) {
    const interrupted = job.steps.find(
      ({ conclusion, status }) => conclusion === 'cancelled' || status === 'in_progress',
    );
    const last = failures.at(-1);
    // The step that was stopped with the job may be recorded as timed out instead of cancelled.
    if (!interrupted && last?.step?.conclusion === 'timed_out') last.wasStopped = true;
    else failures.push({ step: interrupted, wasStopped: true });
  }
  return hasFailed(job) && failures.length === 0 ? [{ wasStopped: false }] : failures;
}
