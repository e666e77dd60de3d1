import { createStamper, type Ci, type Draft, type StatusEvent } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import { legKey, type Ledger } from './ledger.js';
import { Leg } from './leg.js';

/** What the runner knows that no event may say. */
export interface Outside {
  ci?: Ci;
  jobStatus?: string;
  /** Of the run that a `workflow_run` workflow reports on. */
  conclusion?: string;
  now: number;
}

const FAILED = ['failure', 'timed_out', 'startup_failure'];

/** The legs that count, with an event more for each failure that would otherwise pass unseen. */
export function settle(
  ledger: Ledger,
  outside: Outside,
  redact: (event: StatusEvent) => SafeEvent[],
): Leg[] {
  const legs = ledger.latest();
  const stamp = createStamper({ level: 'ERR', component: 'job' }, () => outside.now);
  const add = (leg: Leg, draft: Draft): void => {
    if (!legs.includes(leg)) legs.push(leg);
    for (const event of redact(stamp(draft))) leg.add(event, false);
  };
  const nowhere = legs.find((leg) => leg.name === '') ?? new Leg({});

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
    if (own.length > 0 && (level === 'OK' || (level === 'ERR' && own.some((leg) => leg.failed)))) {
      continue;
    }
    const how =
      own.length > 0 ? ', though none of its events is an error' : ' without leaving events';
    add(nowhere, { level, component, message: level === 'ERR' ? message + how : message });
  }

  const { jobStatus, conclusion = '' } = outside;
  // As stored events have it, which is redacted.
  const ci = redact({ ...stamp({}), ci: outside.ci })[0]?.ci ?? {};
  const here = legs.find((leg) => legKey(leg.ci) === legKey(ci)) ?? new Leg(ci);
  if (jobStatus === 'failure' && !here.failed) {
    add(here, { component: ci.job, message: 'A step of this job failed (job-status is failure)' });
  }
  if (FAILED.includes(conclusion) && !legs.some((leg) => leg.failed)) {
    add(nowhere, {
      component: 'run',
      message: `The run ended as ${conclusion}, though none of its events is an error`,
    });
  }
  if (jobStatus === 'cancelled' || conclusion === 'cancelled') {
    add(nowhere, { level: 'WARN', component: 'run', message: 'The run was cancelled' });
  }
  return legs;
}

function leftRunning({ entries }: Leg): SafeEvent[] {
  const inState = (state: string): SafeEvent[] =>
    entries.filter(({ event }) => event.state === state).map(({ event }) => event);
  const done = new Set(inState('done').map(({ task }) => task));
  return inState('running').filter(({ task }) => !done.has(task));
}
