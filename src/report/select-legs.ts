import type { Ci } from '../event/event.js';
import type { RunContext } from '../github/run-context.js';
import type { Redactor, SafeEvent } from '../redact/redactor.js';
import type { TriagedJob } from '../triage/jobs.js';
import { hasFailed, wasStopped } from '../triage/runs.js';
import { joinJob } from './join.js';
import { Leg } from './leg.js';
import { legKey, splitAttempts, type StoredLegs } from './stored-legs.js';
import { checkNeeds, hasCallerPassed } from './needs.js';
import { CountedLegs } from './counted-legs.js';

/** What GitHub and the runner know that no event may say. */
export interface RunnerFacts {
  ci?: Ci;
  jobStatus?: string;
  /** Of the composite action that the report is a step of. */
  actionStatus?: string;
  run?: RunContext;
  /** GitHub's record of the run's jobs, if it was asked for. */
  jobs?: readonly TriagedJob[];
  now: number;
}

/** The legs that count, with an event more for each failure that would otherwise pass unseen. */
export function selectLegs(
  stored: StoredLegs,
  facts: RunnerFacts,
  redactor: Redactor,
): CountedLegs {
  const counted = new CountedLegs(redactor, facts.now, facts.run?.id);
  const { jobs = [], run = {} } = facts;
  const recorded = new Set(
    jobs.flatMap(({ job }) => [...job.copies, ...job.replaced]).map(({ id }) => String(id)),
  );
  const [known, unknown] = [true, false].map((wanted) =>
    stored.all().filter(({ ci }) => recorded.has(ci.jobId ?? '') === wanted),
  ) as [Leg[], Leg[]];

  addLatest(counted, unknown, stored.needs, run);
  const joined = jobs.flatMap((job) => joinJob(counted, job, run, known));
  for (const leg of [...counted.legs]) if (!joined.includes(leg)) counted.checkTasksEnded(leg);

  // Redacted, so that it can be compared with the `ci` of stored events.
  const ci = counted.createEvent({}, facts.ci).ci ?? {};
  const isHere = (leg: Leg): boolean =>
    ci.jobId && leg.ci.jobId
      ? leg.ci.jobId === ci.jobId && (joined.includes(leg) || legKey(leg.ci) === legKey(ci))
      : legKey(leg.ci) === legKey(ci);
  const here = counted.legs.find(isHere) ?? new Leg(ci);
  const isRecorded = jobs.length > 0;
  if (!isRecorded) checkNeeds(counted, stored.needs, here);
  else if (!counted.legs.some((leg) => leg.failed)) {
    checkNeeds(
      counted,
      stored.needs.filter(({ level }) => level === 'ERR'),
      here,
    );
  }
  checkThisJob(counted, here, facts);
  checkRun(counted, run);
  return counted;
}

function addLatest(
  counted: CountedLegs,
  legs: Leg[],
  needs: readonly SafeEvent[],
  { conclusion }: RunContext,
): void {
  const { latest, doubtful } = splitAttempts(
    legs,
    (leg) => conclusion === 'success' || hasCallerPassed(leg, legs, needs),
  );
  for (const entry of doubtful.flatMap((leg) => leg.failures)) {
    entry.note = `From attempt ${entry.leg.attempt}. Several jobs have this name, and we cannot tell which was re-run. With from-run, the report can.`;
  }
  counted.legs.push(...latest, ...doubtful);
}

function checkThisJob(
  counted: CountedLegs,
  here: Leg,
  { jobStatus, actionStatus, ci }: RunnerFacts,
): void {
  const component = ci?.job;
  const statuses = [jobStatus, actionStatus];
  if (statuses.includes('failure') && !here.failed) {
    const message =
      jobStatus === 'failure'
        ? 'A step of this job failed (job-status is failure)'
        : 'A step of this composite action failed (action-status is failure)';
    counted.add(here, { component, message });
  }
  if (statuses.includes('cancelled') && !here.failures.some(({ event }) => event.unfinished)) {
    counted.add(here, { component, message: 'Job was cancelled or timed out', unfinished: true });
  }
}

function checkRun(counted: CountedLegs, { conclusion }: RunContext): void {
  const failures = counted.legs.flatMap((leg) => leg.failures);
  const component = 'run';
  if (hasFailed({ conclusion }) && failures.length === 0) {
    const message = `The run ended as ${conclusion}, though none of its events is an error`;
    counted.add(counted.noJob, { component, message });
  }
  if (wasStopped({ conclusion }) && !failures.some(({ event }) => event.unfinished)) {
    const message = conclusion === 'cancelled' ? 'The run was cancelled' : 'The run timed out';
    counted.add(counted.noJob, { component, message, unfinished: true });
  }
}
