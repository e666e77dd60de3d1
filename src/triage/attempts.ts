import { groupBy } from '../base/group.js';
import { allPages, type Api } from '../github/api.js';
import type { Job, Step } from '../github/requests.js';

export type { Job, Step };

type Progress = Job | Step;

/** The latest attempt of a job. */
export interface LatestJob extends Job {
  /** Itself in each attempt that it was carried over to, the newest first. */
  copies: Job[];
  /** The attempts that a re-run has replaced, the newest first. */
  replaced: Job[];
}

export interface JobList {
  jobs: Job[];
  /** How many GitHub says that there are. */
  total: number;
}

export interface Period {
  start: number;
  end: number;
}

export function periodOf({ started_at, completed_at }: Progress): Period | undefined {
  const [start, end] = [Date.parse(started_at ?? ''), Date.parse(completed_at ?? '')];
  return start <= end ? { start, end } : undefined;
}

export function hasFailed({ conclusion }: Pick<Progress, 'conclusion'>): boolean {
  return conclusion === 'failure' || conclusion === 'startup_failure';
}

/** A job that hits its `timeout-minutes` is cancelled too. */
export function wasStopped({ conclusion }: Pick<Progress, 'conclusion'>): boolean {
  return conclusion === 'cancelled' || conclusion === 'timed_out';
}

/** The jobs of every attempt. `named` gets each name first. */
export async function listJobs(
  api: Api,
  runId: number,
  named: (name: string) => string,
): Promise<JobList> {
  let total = 0;
  const listed = await allPages<Job>(async (paging) => {
    const { data, hasNextPage } = await api.retrying(() =>
      api.request('listJobs', { ...paging, run_id: runId, filter: 'all' }),
    );
    total = Math.max(total, data.total_count);
    return { data: data.jobs, hasNextPage };
  });
  // A job that starts between two pages shifts the list.
  const jobs = [...new Map(listed.map((job) => [job.id, job])).values()].map((job) => ({
    ...job,
    name: named(job.name),
    labels: job.labels?.map(named),
    steps: job.steps?.map((step) => ({ ...step, name: named(step.name) })),
  }));
  return { jobs, total };
}

/** Each job as it stands in an attempt. */
export function latestJobs(
  jobs: readonly Job[],
  run: { attempt?: number; conclusion?: string },
): LatestJob[] {
  const attemptOf = (job: Job): number => job.run_attempt ?? 1;
  const known = jobs.filter((job) => attemptOf(job) <= (run.attempt ?? Infinity));
  const last = known.reduce((most, job) => Math.max(most, attemptOf(job)), 1);
  // A job that a partial re-run carries over keeps its times.
  const isCopy = (a: Job, b: Job): boolean =>
    a.started_at === b.started_at &&
    a.completed_at === b.completed_at &&
    a.conclusion === b.conclusion;
  // A matrix may differ from one attempt to the next, and a skipped one has a single job.
  const isGone = (job: Job): boolean =>
    attemptOf(job) < last &&
    (job.conclusion === 'skipped' ||
      (run.conclusion === 'success' && job.conclusion !== 'success'));

  return [...groupBy(known, ({ name }) => name).values()].flatMap((namesakes) => {
    namesakes.sort((a, b) => attemptOf(b) - attemptOf(a));
    const [latest = [], ...earlier] = groupBy(namesakes, attemptOf).values();
    const replaced = earlier.flat().filter((old) => !latest.some((job) => isCopy(job, old)));
    return latest
      .filter((job) => !isGone(job))
      .map((job, index) => ({
        ...job,
        copies: [job, ...earlier.flat().filter((old) => isCopy(job, old))],
        replaced: index === 0 ? replaced : [],
      }));
  });
}
