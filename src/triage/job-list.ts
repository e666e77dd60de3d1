// GitHub's list of jobs lags: a job that has ended can still be listed as running when the next one
// starts. So while the list looks out of date, it is asked for again, for a few seconds.
import { latestJobs, type LatestJob } from './attempts.js';
import type { Ask } from './questions.js';
import { hasEnded, type Job, type JobList } from './runs.js';

/** The pause before each further request for the list. */
const PAUSES_MS = [1000, 2000, 2000];

/** The job that is writing the report, as the runner describes it. */
export interface Reporter {
  /** Enterprise Server does not tell a job its id. */
  jobId?: string;
  /** The job's key in the workflow file. */
  jobKey?: string;
  runnerName?: string;
}

export interface CurrentJobs {
  list: JobList;
  jobs: LatestJob[];
  reportingJob?: Job;
  /** The jobs that have not ended, apart from the reporting job. */
  running: Job[];
}

interface Options {
  runId: number;
  attempt?: number;
  conclusion?: string;
  reporter?: Reporter;
  /** Whether a job that is listed as running is a sign that the list is out of date. */
  expectsAllEnded: boolean;
}

/** Returns undefined while it waits for another list. */
export function currentJobs(first: JobList, options: Options, ask: Ask): CurrentJobs | undefined {
  let current = sortJobs(first, options);
  for (const [index, afterMs] of PAUSES_MS.entries()) {
    const { list, running } = current;
    const isComplete = list.jobs.length >= list.total;
    if (isComplete && (running.length === 0 || !options.expectsAllEnded)) break;
    const next = ask({ kind: 'jobs', runId: options.runId, repeat: { count: index + 1, afterMs } });
    if (!next) return undefined;
    // If the request fails, or its list is shorter, the list that we have stays.
    if (!next.ok) break;
    if (next.value.jobs.length >= list.jobs.length) current = sortJobs(next.value, options);
  }
  return current;
}

function sortJobs(list: JobList, { attempt, conclusion, reporter }: Options): CurrentJobs {
  const jobs = latestJobs(list.jobs, { attempt, conclusion });
  const reportingJob = reporter && findReportingJob(jobs, reporter);
  const running = jobs.filter((job) => !hasEnded(job) && job !== reportingJob);
  return { list, jobs, reportingJob, running };
}

/** Returns undefined when in doubt: to mistake another job for ours would hide that it is still running. */
function findReportingJob(jobs: readonly Job[], reporter: Reporter): Job | undefined {
  const byId = jobs.find(({ id }) => String(id) === reporter.jobId);
  if (byId) return byId;
  const running = jobs.filter(
    ({ status, runnerName }) =>
      status === 'in_progress' &&
      (!reporter.runnerName || !runnerName || runnerName === reporter.runnerName),
  );
  const byName = running.filter(({ name }) => name === reporter.jobKey);
  const candidates = byName.length > 0 || reporter.jobId !== undefined ? byName : running;
  return candidates.length === 1 ? candidates[0] : undefined;
}
