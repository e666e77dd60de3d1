// Decides which logs to read, and adds what they say to the failures.
import { chooseLogs } from './choose-logs.js';
import { compareCauses, passedOnBase } from './compare.js';
import { findFailures, type Failure } from './failures.js';
import type { TriagedJob } from './jobs.js';
import type { Ask, JobLog } from './questions.js';
import { findSameStep, hasFailed, hasPassed, periodOf, wasStopped, type Job } from './runs.js';

const MAX_FAILED_JOBS = 24;
const MAX_FAILED_ATTEMPTS = 4;

/** Asks for about `maxLogs` logs, the most useful first. A failure whose log has not come stays as it is. */
export function explainJobs(jobs: readonly TriagedJob[], maxLogs: number, ask: Ask): TriagedJob[] {
  // A job that was stopped before it began has no log.
  const failed = jobs.filter(({ job }) => hasFailed(job) || (wasStopped(job) && job.steps.length));
  const passedOnRerun = chooseLogs(
    jobs.filter(({ failedAttempt }) => failedAttempt),
    ({ failedAttempt }) => failedAttempt?.failures ?? [],
    MAX_FAILED_ATTEMPTS,
  );
  const logsPerJob = failed.some(({ base }) => base) ? 2 : 1;
  const affordable = Math.floor((maxLogs - passedOnRerun.length) / logsPerJob);
  const maxJobs = Math.min(MAX_FAILED_JOBS, Math.max(1, affordable));

  const explained = new Map<TriagedJob, TriagedJob>();
  for (const triaged of chooseLogs(failed, ({ failures }) => failures, maxJobs)) {
    explained.set(triaged, { ...triaged, failures: explainAndCompare(triaged, ask) });
  }
  for (const triaged of passedOnRerun) {
    if (!triaged.failedAttempt) continue;
    const { job, failures } = triaged.failedAttempt;
    const failedAttempt = { job, failures: explain(job, failures, ask) };
    explained.set(triaged, { ...triaged, failedAttempt });
  }
  return jobs.map((triaged) => explained.get(triaged) ?? triaged);
}

function explainAndCompare({ job, failures, base }: TriagedJob, ask: Ask): Failure[] {
  if (!base) return explain(job, failures, ask);
  // If the steps passed in the baseline, its log shows which of their lines are normal.
  const failed = failures.filter((failure) => !failure.wasStopped);
  if (failed.length > 0 && failed.every((failure) => passedOnBase(failure, base))) {
    return explain(job, failures, ask, base.job);
  }

  // Otherwise its log is worth reading only if a step failed in both runs, and has causes here.
  const explained = explain(job, failures, ask);
  const findIn = (others: readonly Failure[], failure: Failure): Failure | undefined => {
    if (failure.wasStopped || !failure.explanation?.causes.length) return undefined;
    const sameStep = failure.step && findSameStep(failure.step, base.job);
    return others.find(({ step }) => step === sameStep);
  };
  const onBase = findFailures(base.job).filter((failure) => !failure.wasStopped);
  if (!explained.some((failure) => findIn(onBase, failure))) return explained;

  const explainedOnBase = explain(base.job, onBase, ask);
  return explained.map((failure) => {
    const old = findIn(explainedOnBase, failure);
    return old ? compareCauses(failure, old, base) : failure;
  });
}

function explain(job: Job, failures: readonly Failure[], ask: Ask, passingJob?: Job): Failure[] {
  const answer = ask({
    kind: 'causes',
    log: logOf(job),
    failures: failures.map(({ step, wasStopped }) => ({
      period: periodOf(step ?? job),
      wasStopped,
    })),
    passingLog: passingJob && logOf(passingJob),
  });
  const explanations = answer?.ok ? answer.value : [];
  return failures.map((failure, at) => ({ ...failure, explanation: explanations[at] }));
}

function logOf(job: Job & { copies?: readonly Job[] }): JobLog {
  return {
    jobIds: (job.copies ?? [job]).map(({ id }) => id),
    ranToEnd: job.steps.some((step) => step.name === 'Complete job' && hasPassed(step)),
  };
}
