import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, JobList } from '../../../github/jobs.js';

/** The pause before each further look. */
const PAUSES_MS = [1000, 2000, 2000];

/** The job that this step is part of, as the runner describes it. */
export interface OwnJob {
  id?: string;
  /** Its key in the workflow. */
  key?: string;
  runner?: string;
}

/**
 * The job that is writing the report. Taking another for it would hide that the other still runs, so
 * in doubt it is none. Enterprise Server does not tell a job its id.
 */
export function reportingJob<T extends Job>(jobs: readonly T[], own: OwnJob): T | undefined {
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

/**
 * GitHub's list lags: a job that has ended can still be listed as running when the next one starts.
 * So it is asked for again, for a few seconds, until `isSettled`. A look that fails changes nothing.
 */
export async function settled(
  first: JobList,
  isSettled: (list: JobList) => boolean,
  lookAgain: () => Promise<JobList>,
): Promise<JobList> {
  let list = first;
  for (const pause of PAUSES_MS) {
    if (isSettled(list)) break;
    await sleep(pause);
    const next = await lookAgain().catch(() => undefined);
    if (!next) break;
    if (next.jobs.length >= list.jobs.length) list = next;
  }
  return list;
}
