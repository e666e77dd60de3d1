import { groupBy } from '../base/group.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { Leg } from './leg.js';
import { legKey } from './stored-legs.js';
import type { CountedLegs } from './counted-legs.js';

// `needs` names the caller of a reusable workflow, and events name the job that it called.

const CALLED =
  'If it calls a reusable workflow, its events carry the name of the job that it called.';
const WHICH_LEG = 'We cannot tell which leg it was. With from-run, the report names it.';

/** Whether `needs` shows that the caller of a leg passed in the end. */
export function hasCallerPassed(
  leg: Leg,
  legs: readonly Leg[],
  needs: readonly SafeEvent[],
): boolean {
  const mayBeCaller = ({ component }: SafeEvent): boolean =>
    component === leg.ci.job || !legs.some(({ ci }) => ci.job === component);
  return (
    needs.every(({ level }) => level === 'OK' || level === 'SKIP') &&
    needs.some((job) => job.level === 'OK' && mayBeCaller(job))
  );
}

/** Adds what `toJSON(needs)` knows and the events do not. `here` is the reporting job's leg. */
export function checkNeeds(counted: CountedLegs, needs: readonly SafeEvent[], here: Leg): void {
  const legs = counted.legs.filter((leg) => leg.name !== '');
  const withoutEvents: SafeEvent[] = [];
  for (const job of needs) {
    const { level, component, message } = job;
    const own = legs.filter(({ ci }) => ci.job === component);
    if (level === 'ERR' && own.length > 0) checkFailedJob(counted, job, own);
    else if (level === 'ERR') withoutEvents.push(job);
    else if (level !== 'OK' || own.length === 0) {
      counted.add(counted.noJob, { level, component, message });
    }
  }
  const called = legs.filter(
    (leg) => leg !== here && !needs.some(({ component }) => component === leg.ci.job),
  );
  if (withoutEvents.length > 0) checkJobsWithoutEvents(counted, withoutEvents, called);
}

/** `called` are the legs of jobs that `needs` does not name, which any of `jobs` may have called. */
function checkJobsWithoutEvents(
  counted: CountedLegs,
  jobs: readonly SafeEvent[],
  called: readonly Leg[],
): void {
  const groups = [...groupBy(called, ({ ci }) => legKey(ci)).values()];
  const hasOneForEach = (legs: readonly Leg[]): boolean =>
    legs.filter((leg) => leg.failed).length >= jobs.length &&
    jobs.every((job) => legs.some((leg) => explains(leg, job)));
  if (groups.some(hasOneForEach)) {
    const note = `In needs, ${jobs.map(({ component, message }) => message.replace(/^Job/, () => component)).join(', and ')}.`;
    for (const entry of called.flatMap((leg) => leg.failures)) {
      entry.note = [entry.note, note].filter(Boolean).join(' ');
    }
    return;
  }
  const anyFailed = called.some((leg) => leg.failed);
  const seemsCalled = anyFailed || groups.length < called.length;
  const note = called.length > 0 ? CALLED : undefined;
  for (const job of jobs) {
    const { component, message, unfinished } = job;
    const how =
      unfinished || seemsCalled ? '' : ` without leaving events${note ? ' under its name' : ''}`;
    counted.add(counted.noJob, { component, message: message + how, unfinished }, { note });
    if (note && !anyFailed) markUnknown(counted, called, job);
  }
}

/** Work that was stopped does not explain a job that failed, nor the other way round. */
function explains(leg: Leg, job: SafeEvent): boolean {
  return leg.failures.some(({ event }) => Boolean(event.unfinished) === Boolean(job.unfinished));
}

function checkFailedJob(counted: CountedLegs, job: SafeEvent, legs: readonly Leg[]): void {
  const { component, message, unfinished } = job;
  const green = legs.filter((leg) => !leg.failed);
  // A step's own time-out stops its command, and fails the job.
  if (legs.some((leg) => (unfinished ? explains(leg, job) : leg.failed))) {
    if (green.length === 0) return;
    counted.notes.push(
      `We cannot tell whether another leg of ${component} also failed, in a step that logs nothing.`,
    );
    return;
  }
  const how =
    unfinished || green.length < legs.length ? '' : ', though none of its events is an error';
  const draft = { component, message: message + how, unfinished };
  const [only] = legs;
  if (only && legs.length === 1 && !only.ci.matrix) return counted.add(only, draft);
  counted.add(counted.noJob, draft, { note: WHICH_LEG });
  markUnknown(counted, green, job);
}

function markUnknown(
  counted: CountedLegs,
  legs: readonly Leg[],
  { component, unfinished }: SafeEvent,
): void {
  for (const leg of legs) leg.result = 'unknown';
  const what = unfinished ? 'did not finish' : 'failed in a step that logs nothing';
  counted.notes.push(`${component} ${what}, and we cannot tell which leg it was.`);
}
