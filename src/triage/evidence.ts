// What GitHub's record shows of whether a job or a run has passed.
import { grouped, plural } from '../base/words.js';
import type { Evidence } from '../event/evidence.js';
import { hasFailed, wasStopped, type Job, type JobList } from './attempts.js';

/** `subject` is what ended, as a sentence would begin with it. */
export function outcomeOf(subject: string, conclusion: string | null): Evidence['outcome'] {
  // The ones that let a pull request be merged.
  if (['success', 'skipped', 'neutral'].includes(conclusion ?? '')) return 'passed';
  if (hasFailed({ conclusion }) || wasStopped({ conclusion })) return 'failed';
  return { level: 'WARN', reason: `${subject} ended as ${conclusion ?? 'nothing'}` };
}

export function evidenceOfJob({ status, conclusion }: Job): Evidence {
  const outcome = outcomeOf('Job', conclusion);
  if (status === 'completed') return { end: 'reached', outcome };
  const reason = status === 'in_progress' ? 'Job is still running' : 'Job has not started yet';
  return { end: { level: 'WARN', reason }, outcome };
}

export interface RunFacts {
  id: string;
  list: JobList;
  /** Why the run itself could not be fetched. */
  fetchError?: string;
  /** `own` is the run that we are a part of, which cannot have ended. */
  state: 'own' | 'running' | 'ended';
  conclusion?: string;
}

/** Of the run as a whole. Each of its jobs has evidence of its own. */
export function evidenceOfRun(facts: RunFacts): Evidence {
  const { id, list, fetchError, state, conclusion } = facts;
  const outcome = conclusion === undefined ? 'passed' : outcomeOf('The run', conclusion);
  const unread = (reason: string): Evidence => ({ end: { level: 'WARN', reason }, outcome });
  const { jobs, total } = list;
  if (jobs.length < total) {
    return unread(
      `GitHub counts ${plural(total, 'job')} in run ${id} but listed ${grouped(jobs.length)}, so a failure may be missing.`,
    );
  }
  if (fetchError) return unread(`Cannot fetch run ${id}, so its state is unknown: ${fetchError}`);
  if (jobs.length === 0 && outcome !== 'failed') {
    return unread(`GitHub lists no jobs in run ${id}.`);
  }
  // A job that waits for others is not listed yet.
  const isBetweenJobs = state === 'running' && jobs.every(({ status }) => status === 'completed');
  return isBetweenJobs ? unread(`Run ${id} has not ended yet.`) : { end: 'reached', outcome };
}
