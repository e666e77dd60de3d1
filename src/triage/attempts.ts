// GitHub lists the jobs of all attempts of a run together. This picks those that still count.
import { groupBy } from '../base/group.js';
import { hasPassed, type Job } from './runs.js';

/** The latest attempt of a job. */
export interface LatestJob extends Job {
  /**
   * When only some jobs are run again, GitHub lists the others in the new attempt too, under new ids.
   * These are all such copies of the job, with the job itself first and the one that really ran last.
   */
  copies: Job[];
  /** The earlier attempts that a re-run has replaced, the newest first. */
  replaced: Job[];
}

/** Each job as it stood in `run.attempt`, or in the last attempt if that is undefined. */
export function latestJobs(
  allJobs: readonly Job[],
  run: { attempt?: number; conclusion?: string },
): LatestJob[] {
  const jobs = allJobs.filter((job) => attemptOf(job) <= (run.attempt ?? Infinity));
  const lastAttempt = jobs.reduce((last, job) => Math.max(last, attemptOf(job)), 1);
  // A job may be missing from the last attempt because its matrix has changed. A matrix that was
  // skipped is listed as a single job, under another name than its combinations.
  const isObsolete = (job: Job): boolean =>
    attemptOf(job) < lastAttempt &&
    (job.conclusion === 'skipped' || (hasPassed(run) && !hasPassed(job)));

  return [...groupBy(jobs, ({ name }) => name).values()].flatMap((sameName) => {
    sameName.sort((a, b) => attemptOf(b) - attemptOf(a));
    const [latest = [], ...earlierAttempts] = groupBy(sameName, attemptOf).values();
    const earlier = earlierAttempts.flat();
    const replaced = earlier.filter((old) => !latest.some((job) => isCopy(job, old)));
    return latest
      .filter((job) => !isObsolete(job))
      .map((job, index) => ({
        ...job,
        copies: [job, ...earlier.filter((old) => isCopy(job, old))],
        replaced: index === 0 ? replaced : [],
      }));
  });
}

function attemptOf(job: Job): number {
  return job.attempt ?? 1;
}

/** A job that is carried over to a new attempt keeps its times. */
function isCopy(a: Job, b: Job): boolean {
  return a.startedAt === b.startedAt && a.endedAt === b.endedAt && a.conclusion === b.conclusion;
}
