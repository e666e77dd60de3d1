import type { Ci } from '../event/event.js';
import type { Redactor, SafeEvent } from '../redact/redactor.js';
import { joinJobs, type RecordedJob } from './join.js';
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
  /** Of the run, if it has ended. */
  conclusion?: string;
  /** GitHub's record of the run's jobs, if it was asked for. */
  jobs?: readonly RecordedJob[];
  now: number;
}

const FAILED = ['failure', 'startup_failure'];
const STOPPED = ['cancelled', 'timed_out'];

/** The legs that count, with an event more for each failure that would otherwise pass unseen. */
export function rosterOf(stored: Legs, facts: RunnerFacts, redactor: Redactor): Roster {
  const roster = new Roster(redactor, facts.now);
  const { jobs = [] } = facts;
  const recorded = new Set(jobs.flatMap(({ ids, replacedIds }) => [...ids, ...replacedIds]));
  const [known, unknown] = [true, false].map((wanted) =>
    stored.all().filter(({ ci }) => recorded.has(ci.jobId ?? '') === wanted),
  ) as [Leg[], Leg[]];

  addLatest(roster, unknown, stored.needs, facts);
  const joined = joinJobs(roster, jobs, known, (leg) => checkTasks(roster, leg));
  for (const leg of [...roster.legs]) if (!joined.includes(leg)) checkTasks(roster, leg);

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
  checkRun(roster, facts.conclusion ?? '');
  return roster;
}

function addLatest(
  roster: Roster,
  legs: Leg[],
  needs: readonly SafeEvent[],
  { conclusion }: RunnerFacts,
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

function checkTasks(roster: Roster, leg: Leg): void {
  const inState = (state: string): SafeEvent[] =>
    leg.entries.filter(({ event }) => event.state === state).map(({ event }) => event);
  const done = new Set(inState('done').map(({ task }) => task));
  for (const { component, message } of inState('running').filter(({ task }) => !done.has(task))) {
    const name = message.replace(/ running$/, '');
    roster.add(leg, { component, message: `${name} started and never finished`, unfinished: true });
  }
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

function checkRun(roster: Roster, conclusion: string): void {
  const failures = roster.legs.flatMap((leg) => leg.failures);
  const component = 'run';
  if (FAILED.includes(conclusion) && failures.length === 0) {
    const message = `The run ended as ${conclusion}, though none of its events is an error`;
    roster.add(roster.nowhere, { component, message });
  }
  if (STOPPED.includes(conclusion) && !failures.some(({ event }) => event.unfinished)) {
    const message = conclusion === 'cancelled' ? 'The run was cancelled' : 'The run timed out';
    roster.add(roster.nowhere, { component, message, unfinished: true });
  }
}
