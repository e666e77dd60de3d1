import type { Cause } from '../event/event.js';
import { periodOf, type Job, type LatestJob, type Step } from './attempts.js';
import type { Comparison } from '../report/background.js';
import { keyOfCause } from '../report/findings.js';
import type { RecordedJob } from '../report/join.js';
import { sameStep, type Trouble } from './failures.js';

/** A job in the base branch's run. */
export interface BaseJob {
  job: LatestJob;
  branch: string;
  urlOf(step?: Step): string | undefined;
}

/** A diagnosis names no more, so one with this many may have left others out. */
const MOST_CAUSES = 10;
/** One run is all that there is to go by, and runners differ by a third from one to the next. */
const SLOWER = { times: 1.5, byMs: 30_000 };

export function passedOnBase({ step }: Trouble, { job }: BaseJob): boolean {
  return ((step && sameStep(step, job)) ?? job).conclusion === 'success';
}

/** Nothing unless the step passed there, or both causes are known. */
export function compare(
  trouble: Trouble,
  base: BaseJob,
  there: Trouble | undefined,
): Comparison | undefined {
  const { branch } = base;
  if (trouble.unfinished) return undefined;
  if (passedOnBase(trouble, base)) return { kind: 'new', branch };
  const [own = [], old = []] = [trouble.found?.causes, there?.found?.causes];
  if (own.length === 0 || old.length === 0) return undefined;
  const fresh = newCauses(own, old);
  if (fresh.length === 0) return { kind: 'known', branch, url: base.urlOf(there?.step) };
  return old.length < MOST_CAUSES ? { kind: 'new', branch } : undefined;
}

export function newCauses(own: readonly Cause[], old: readonly Cause[]): Cause[] {
  const known = new Set(old.map(keyOfCause));
  return own.filter((cause) => !known.has(keyOfCause(cause)));
}

/** The steps that are much slower, or else the job as a whole. */
export function slowerIn(job: Job, { job: base, branch }: BaseJob): RecordedJob['slower'] {
  const timesOf = (now: Job | Step, then: Job | Step | undefined): RecordedJob['slower'] => {
    const [a, b] = [now, then].map((work) =>
      work?.conclusion === 'success' ? periodOf(work) : undefined,
    );
    if (!a || !b) return [];
    const [durationMs, baselineMs] = [a.end - a.start, b.end - b.start];
    const isSlower =
      durationMs > baselineMs * SLOWER.times && durationMs > baselineMs + SLOWER.byMs;
    return isSlower ? [{ durationMs, baselineMs, branch }] : [];
  };
  const steps = (job.steps ?? []).flatMap((step) =>
    timesOf(step, sameStep(step, base)).map((slower) => ({ ...slower, step })),
  );
  return steps.length > 0 ? steps : timesOf(job, base);
}
