import type { Ci } from '../event/event.js';
import type { Run } from '../github/run.js';
import type { Redactor, SafeEvent } from '../redact/redactor.js';
import type { TriagedJob } from '../triage/jobs.js';
import { hasFailed, wasStopped } from '../triage/runs.js';
import { joinJob } from './join.js';
import { Leg } from './leg.js';
import { legKey, splitAttempts, type Legs } from './legs.js';
import { checkNeeds, hasCallerPassed } from './needs.js';
import { Roster } from './roster.js';

/** What GitHub and the runner know that no event may say. */
export interface RunnerFacts {
  ci?: Ci;
  jobStatus?: string;
  /** Of the composite action that the report is a step of. */
  actionStatus?: string;
  run?: Run;
  /** GitHub's record of the run's jobs, if it was asked for. */
  jobs?: readonly TriagedJob[];
  now: number;
}

/** The legs that count, with an event more for each failure that would otherwise pass unseen. */
export function rosterOf(stored: Legs, facts: RunnerFacts, redactor: Redactor): Roster {
  const roster = new Roster(redactor, facts.now);
  const { jobs = [], run = {} } = facts;
  const recorded = new Set(
    jobs.flatMap(({ job }) => [...job.copies, ...job.replaced]).map(({ id }) => String(id)),
  );
  const [known, unknown] = [true, false].map((wanted) =>
    stored.all().filter(({ ci }) => recorded.has(ci.jobId ?? '') === wanted),
  ) as [Leg[], Leg[]];

  addLatest(roster, unknown, stored.needs, run);
  const joined = jobs.flatMap((job) => joinJob(roster, job, run, known));
  for (const leg of [...roster.legs]) if (!joined.includes(leg)) roster.checkTasksEnded(leg);

  // As stored events have it, which is redacted.
  const ci = roster.eventOf({}, facts.ci).ci ?? {};
  const isHere = (leg: Leg): boolean =>
    ci.jobId && leg.ci.jobId
      ? leg.ci.jobId === ci.jobId && (joined.includes(leg) || legKey(leg.ci) === legKey(ci))
      : legKey(leg.ci) === legKey(ci);
  const here = roster.legs.find(isHere) ?? new Leg(ci);
  const isRecorded = jobs.length > 0;
  if (!isRecorded) checkNeeds(roster, stored.needs, here);
  else if (!roster.legs.some((leg) => leg.failed)) {
    checkNeeds(
      roster,
      stored.needs.filter(({ level }) => level === 'ERR'),
      here,
    );
  }
  checkThisJob(roster, here, facts);
  checkRun(roster, run);
  return roster;
}

function addLatest(
  roster: Roster,
  legs: Leg[],
  needs: readonly SafeEvent[],
  { conclusion }: Run,
): void {
  const { latest, doubtful } = splitAttempts(
    legs,
    (leg) => conclusion === 'success' || hasCallerPassed(leg, legs, needs),
  );
  for (const entry of doubtful.flatMap((leg) => leg.failures)) {
    entry.note = `From attempt ${entry.leg.attempt}. Several jobs have this name, and we cannot tell which was re-run. With from-run, the report can.`;
  }
  roster.legs.push(...latest, ...doubtful);
}

function checkThisJob(
  roster: Roster,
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
    roster.add(here, { component, message });
  }
  if (statuses.includes('cancelled') && !here.failures.some(({ event }) => event.unfinished)) {
    roster.add(here, { component, message: 'Job was cancelled or timed out', unfinished: true });
  }
}

function checkRun(roster: Roster, { conclusion }: Run): void {
  const failures = roster.legs.flatMap((leg) => leg.failures);
  const component = 'run';
  if (hasFailed({ conclusion }) && failures.length === 0) {
    const message = `The run ended as ${conclusion}, though none of its events is an error`;
    roster.add(roster.nowhere, { component, message });
  }
  if (wasStopped({ conclusion }) && !failures.some(({ event }) => event.unfinished)) {
    const message = conclusion === 'cancelled' ? 'The run was cancelled' : 'The run timed out';
    roster.add(roster.nowhere, { component, message, unfinished: true });
  }
}
