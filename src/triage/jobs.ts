// What can be said of each job from GitHub's record alone, before any log is read.
import { groupBy } from '../base/group.js';
import type { LatestJob } from './attempts.js';
import type { Baseline } from './baseline.js';
import { compareOutcome, findSlowdowns, type BaseJob, type Slowdown } from './compare.js';
import { findFailures, type Failure } from './failures.js';
import { findMatrices, type MatrixMember } from './matrix.js';
import { hasEnded, hasFailed, hasPassed, wasStopped, type Job } from './runs.js';

export type JobResult = 'passed' | 'failed' | 'unfinished' | 'skipped' | 'running';

/** A job, and all that triage has found out about it. */
export interface TriagedJob extends MatrixMember {
  job: LatestJob;
  /** Whether it is the job that writes the report. */
  isReporting: boolean;
  /** Undefined for the reporting job, and for a conclusion that is none of these, such as `neutral`. */
  result?: JobResult;
  failures: Failure[];
  /** Set if the job passes now, but failed before a re-run. */
  failedAttempt?: { job: Job; failures: Failure[] };
  base?: BaseJob;
  slowdowns: Slowdown[];
}

export function triageJobs(
  jobs: readonly LatestJob[],
  reportingJob: Job | undefined,
  baseline: Baseline | undefined,
): TriagedJob[] {
  const members = findMatrices(jobs);
  const baseJobs = groupBy(baseline?.jobs ?? [], ({ name }) => name);
  const findBase = ({ name }: Job): BaseJob | undefined => {
    // If two jobs there have this name, we cannot know which of them to compare with.
    const [job, second] = baseJobs.get(name) ?? [];
    return baseline && job && !second ? { job, branch: baseline.run.label } : undefined;
  };

  return jobs.map((job) => {
    const isReporting = job === reportingJob;
    const base = isReporting ? undefined : findBase(job);
    const failed = hasPassed(job) ? job.replaced.find(hasFailed) : undefined;
    return {
      ...(members.get(job) as MatrixMember),
      job,
      isReporting,
      result: isReporting ? undefined : resultOf(job),
      failures: findFailures(job).map((failure) =>
        base ? compareOutcome(failure, base) : failure,
      ),
      failedAttempt: failed && { job: failed, failures: findFailures(failed) },
      base,
      slowdowns: base ? findSlowdowns(job, base) : [],
    };
  });
}

function resultOf(job: Job): JobResult | undefined {
  if (!hasEnded(job)) return 'running';
  if (hasFailed(job)) return 'failed';
  if (wasStopped(job)) return 'unfinished';
  if (hasPassed(job)) return 'passed';
  return job.conclusion === 'skipped' ? 'skipped' : undefined;
}
