// What GitHub's record shows of whether a job or a run has passed. `judge` turns that into a verdict.
import { formatCount, plural } from '../base/words.js';
import type { Evidence } from '../event/evidence.js';
import { hasEnded, hasFailed, wasStopped, type Job, type JobList } from './runs.js';

/** `reporting` is the run that is writing the report, and so cannot have ended. */
export type RunState = 'reporting' | 'running' | 'ended';

/** The conclusions that let a pull request be merged. */
const ACCEPTED = ['success', 'skipped', 'neutral'];

/** `subject` begins the sentence about a conclusion that we do not know, as in "The run". */
export function outcomeOf(subject: string, conclusion: string | undefined): Evidence['outcome'] {
  if (ACCEPTED.includes(conclusion ?? '')) return 'passed';
  if (hasFailed({ conclusion }) || wasStopped({ conclusion })) return 'failed';
  return { level: 'WARN', reason: `${subject} ended as ${conclusion ?? 'nothing'}` };
}

export function evidenceOfJob(job: Job): Evidence {
  const outcome = outcomeOf('Job', job.conclusion);
  if (hasEnded(job)) return { end: 'reached', outcome };
  const reason = job.status === 'in_progress' ? 'Job is still running' : 'Job has not started yet';
  return { end: { level: 'WARN', reason }, outcome };
}

export interface RunFacts {
  id: string;
  list: JobList;
  /** Why the run itself could not be fetched, if it could not. */
  fetchError?: string;
  state: RunState;
  conclusion?: string;
}

/** The evidence about the run as a whole. Each of its jobs has evidence of its own. */
export function evidenceOfRun(facts: RunFacts): Evidence {
  const { id, list, fetchError, state, conclusion } = facts;
  const outcome = conclusion === undefined ? 'passed' : outcomeOf('The run', conclusion);
  const incomplete = (reason: string): Evidence => ({ end: { level: 'WARN', reason }, outcome });
  const { jobs, total } = list;
  if (jobs.length < total) {
    return incomplete(
      `GitHub counts ${plural(total, 'job')} in run ${id} but listed ${formatCount(jobs.length)}, so a failure may be missing.`,
    );
  }
  if (fetchError) {
    return incomplete(`Cannot fetch run ${id}, so its state is unknown: ${fetchError}`);
  }
  if (jobs.length === 0 && outcome !== 'failed') {
    return incomplete(`GitHub lists no jobs in run ${id}.`);
  }
  // GitHub does not list a job while it waits for others, so all listed jobs may have ended too early.
  const isBetweenJobs = state === 'running' && jobs.every(hasEnded);
  return isBetweenJobs ? incomplete(`Run ${id} has not ended yet.`) : { end: 'reached', outcome };
}
