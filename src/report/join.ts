// Joins what triage found out about a run's jobs with the events that those jobs stored.
import type { Ci, Draft } from '../event/event.js';
import { pullRequestInEvent } from '../github/pull-request.js';
import type { RunContext } from '../github/run-context.js';
import type { Failure } from '../triage/failures.js';
import type { TriagedJob } from '../triage/jobs.js';
import { hasEnded, periodOf, type Job } from '../triage/runs.js';
import { matchStoredErrors } from '../triage/stored-events.js';
import type { EventContext } from './event-context.js';
import { describeFailure, describeJob } from './job-events.js';
import { Leg, type Entry } from './leg.js';
import { logUrl } from './links.js';
import type { CountedLegs } from './counted-legs.js';

/** Adds the job to the counted legs, and returns its legs. `stored` are the legs made from stored events. */
export function joinJob(
  counted: CountedLegs,
  triaged: TriagedJob,
  run: RunContext,
  stored: readonly Leg[],
): Leg[] {
  const { job, identity, result } = triaged;
  const own = stored.filter(({ ci }) => job.copies.some(({ id }) => String(id) === ci.jobId));
  // The time of a job that was carried over belongs to the attempt in which it really ran.
  const attempt = job.copies.at(-1)?.attempt ?? job.attempt;
  const [leg = new Leg({ ...ciOf(job, run), attempt }), ...others] = own;
  Object.assign(leg, { identity, result });
  counted.legs.push(leg, ...others);
  const period = hasEnded(job) && job.conclusion !== 'skipped' ? periodOf(job) : undefined;
  if (period) leg.includePeriod(period.start, period.end);
  if (result !== 'running') for (const each of own) counted.checkTasksEnded(each);

  const storedErrors = leg.failures;
  for (const { draft, failure } of describeJob(triaged)) {
    const context = failure && describeContext(failure, run);
    const isSame = failure && matchStoredErrors(failure, job, period);
    const same = storedErrors.filter(({ event }) => isSame?.(event));
    if (same.length === 0) counted.add(leg, draft, context);
    for (const entry of same) fillIn(counted, entry, draft, context);
  }
  addFailedAttempt(counted, triaged, run);
  counted.slower.push(...triaged.slowdowns.map((slowdown) => ({ ...slowdown, leg })));
  return [leg, ...others];
}

function addFailedAttempt(counted: CountedLegs, triaged: TriagedJob, run: RunContext): void {
  if (!triaged.failedAttempt) return;
  const { job, failures } = triaged.failedAttempt;
  const message = `Failed in attempt ${job.attempt}, and passed on a re-run`;
  for (const failure of failures) {
    const leg = Object.assign(new Leg(ciOf(job, run)), { identity: triaged.identity });
    const event = counted.createEvent({
      ...describeFailure(triaged, failure),
      level: 'WARN',
      message,
    });
    counted.rerun.push({ event, leg, ...describeContext(failure, run) });
  }
}

function ciOf({ id, name, attempt }: Job, run: RunContext): Ci {
  const { repository, branch, event, workflow } = run;
  const trigger = { branch, pullRequest: pullRequestInEvent(run), event };
  return { repository, ...trigger, runId: run.id, workflow, job: name, jobId: String(id), attempt };
}

function describeContext(failure: Failure, run: RunContext): EventContext {
  const { step, explanation, wasStopped, comparison } = failure;
  const { job: baseJob, step: baseStep } = comparison ?? {};
  const url =
    baseJob && logUrl(run, { runId: String(baseJob.runId), jobId: String(baseJob.id) }, baseStep);
  return {
    step: step && { name: step.name, number: step.number },
    unread: !explanation && !wasStopped,
    baseline: comparison && { kind: comparison.kind, branch: comparison.branch, url },
  };
}

/** A stored event was made with the checkout at hand and is the better one. It takes only what it lacks. */
function fillIn(counted: CountedLegs, entry: Entry, draft: Draft, context?: EventContext): void {
  entry.step ??= context?.step;
  entry.baseline ??= context?.baseline;
  const { event } = entry;
  if (event.causes || event.output || !(event.task || event.unfinished)) return;
  const { causes, output, source } = counted.createEvent(draft);
  entry.event = { ...event, causes, output, source: event.source ?? source };
}
