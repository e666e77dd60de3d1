import { createStamper, type Ci, type Draft, type StatusEvent } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import { hasFailed, legKey, legOf, type Entry, type Ledger, type Leg } from './ledger.js';

/** What the runner knows that no event may say. */
export interface Outside {
  ci?: Ci;
  jobStatus?: string;
  /** Of the run that a `workflow_run` workflow reports on. */
  conclusion?: string;
  now: number;
}

const FAILED = ['failure', 'timed_out', 'startup_failure'];

/** The events that count, with one more for each failure that would otherwise pass unseen. */
export function settle(
  ledger: Ledger,
  outside: Outside,
  redact: (event: StatusEvent) => SafeEvent[],
): Entry[] {
  const legs = ledger.latest();
  const stamp = createStamper({ level: 'ERR', component: 'job' }, () => outside.now);
  const add = (leg: Leg, draft: Draft): void => {
    if (!legs.includes(leg)) legs.push(leg);
    for (const event of redact(stamp(draft))) leg.entries.push({ event, leg, dated: false });
  };
  const nowhere = legs.find((leg) => leg.name === '') ?? legOf({});

  for (const leg of [...legs]) {
    for (const { component, message } of leftRunning(leg)) {
      add(leg, {
        component,
        message: `${message.replace(/ running$/, '')} started and never finished`,
      });
    }
  }

  for (const { level, component, message } of ledger.jobs) {
    const own = legs.filter((leg) => leg.ci.job === component);
    if (own.length > 0 && (level === 'OK' || (level === 'ERR' && own.some(hasFailed)))) continue;
    const how =
      own.length > 0 ? ', though none of its events is an error' : ' without leaving events';
    add(nowhere, { level, component, message: level === 'ERR' ? message + how : message });
  }

  const { jobStatus, conclusion = '' } = outside;
  // As stored events have it, which is redacted.
  const ci = redact({ ...stamp({}), ci: outside.ci })[0]?.ci ?? {};
  const here = legs.find((leg) => legKey(leg.ci) === legKey(ci)) ?? legOf(ci);
  if (jobStatus === 'failure' && !hasFailed(here)) {
    add(here, { component: ci.job, message: 'A step of this job failed (job-status is failure)' });
  }
  if (FAILED.includes(conclusion) && !legs.some(hasFailed)) {
    add(nowhere, {
      component: 'run',
      message: `The run ended as ${conclusion}, though none of its events is an error`,
    });
  }
  if (jobStatus === 'cancelled' || conclusion === 'cancelled') {
    add(nowhere, { level: 'WARN', component: 'run', message: 'The run was cancelled' });
  }
  return legs.flatMap((leg) => leg.entries);
}

function leftRunning({ entries }: Leg): SafeEvent[] {
  const inState = (state: string): SafeEvent[] =>
    entries.filter(({ event }) => event.state === state).map(({ event }) => event);
  const done = new Set(inState('done').map(({ task }) => task));
  return inState('running').filter(({ task }) => !done.has(task));
}
