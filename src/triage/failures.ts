import type { Diagnosis } from '../cause/find.js';
import { hasFailed, wasStopped, type Job, type Step } from './attempts.js';
import type { Comparison } from '../report/background.js';

/** A step that failed or was stopped, or a job that did with no step to show for it. */
export interface Trouble {
  step?: Step;
  unfinished: boolean;
  /** Nothing while its log has not been read. */
  found?: Diagnosis & { exitCode?: number };
  baseline?: Comparison;
}

export function troublesOf(job: Job): Trouble[] {
  const { steps = [] } = job;
  const troubles = steps
    .filter(
      (step) =>
        job.conclusion !== 'success' && (hasFailed(step) || step.conclusion === 'timed_out'),
    )
    .map((step): Trouble => ({ step, unfinished: false }));
  if (wasStopped(job)) {
    const step = steps.find(
      (each) => each.conclusion === 'cancelled' || each.status === 'in_progress',
    );
    const last = troubles.at(-1);
    // A step that is stopped may end as a failure.
    if (!step && last && last.step?.conclusion === 'timed_out') last.unfinished = true;
    else troubles.push({ step, unfinished: true });
  }
  return hasFailed(job) && troubles.length === 0 ? [{ unfinished: false }] : troubles;
}

/** The same step in another run of its job. */
export function sameStep({ name, number }: Step, { steps = [] }: Job): Step | undefined {
  const namesakes = steps.filter((step) => step.name === name);
  return namesakes.find((step) => step.number === number) ?? namesakes[0];
}
