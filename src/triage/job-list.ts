import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, JobList, LatestJob } from './attempts.js';

/** The pause before each further look. */
const PAUSES_MS = [1000, 2000, 2000];

/** The job that this step is part of, as the runner describes it. */
interface OwnJob {
  id?: string;
  /** Its key in the workflow. */
  key?: string;
  runner?: string;
}

/**
 * The job that is writing the report. Taking another for it would hide that the other still runs, so
 * in doubt it is none. Enterprise Server does not tell a job its id.
 */
function reportingJob(jobs: readonly Job[], own: OwnJob): Job | undefined {
  const byId = jobs.find(({ id }) => String(id) === own.id);
  if (byId) return byId;
  const running = jobs.filter(
    ({ status, runner_name }) =>
      status === 'in_progress' && (!own.runner || !runner_name || runner_name === own.runner),
  );
  const named = running.filter(({ name }) => name === own.key);
  const [only, other] = named.length > 0 || own.id !== undefined ? named : running;
  return other ? undefined : only;
}

interface Options {
  fetchJobs: () => Promise<JobList>;
  /** Picks the attempt of each job that counts. */
  latest: (jobs: readonly Job[]) => LatestJob[];
  /** Nothing if this step is no part of the run. */
  ownJob: OwnJob | undefined;
  waitsForJobs: boolean;
}

export interface SettledJobs {
  list: JobList;
  jobs: LatestJob[];
  reporting: Job | undefined;
  /** The others that have not ended. */
  running: Job[];
}

/**
 * GitHub's list lags: a job that has ended can still be listed as running when the next one starts.
 * So for a few seconds it is asked for again, while it is short or such a job is in it.
 */
export async function settledJobs(first: JobList, options: Options): Promise<SettledJobs> {
  const { fetchJobs, latest, ownJob, waitsForJobs } = options;
  const sorted = (list: JobList): SettledJobs => {
    const jobs = latest(list.jobs);
    const reporting = ownJob && reportingJob(jobs, ownJob);
    const running = jobs.filter((job) => job.status !== 'completed' && job !== reporting);
    return { list, jobs, reporting, running };
  };
  let known = sorted(first);
  for (const pause of PAUSES_MS) {
    const { list, running } = known;
    if (list.jobs.length >= list.total && (running.length === 0 || !waitsForJobs)) break;
    await sleep(pause);
    // A look that fails, or shows less, changes nothing.
    const next = await fetchJobs().catch(() => undefined);
    if (!next) break;
    if (next.jobs.length >= list.jobs.length) known = sorted(next);
  }
  return known;
}
