import type { Draft } from '../event/event.js';
import { UsageFailure } from '../event/failure.js';
import { reaches, statusOf } from '../event/tally.js';
import type { Name } from '../settings/declarations.js';
import { isGiven, type Given } from '../settings/parse.js';
import { Journal } from './journal.js';
import type { Command, Session } from './session.js';

/** The inputs that give `log` something to do. Data alone is a record, for a view to word. */
export const SUBJECTS: readonly Name[] = ['message', 'data', 'task', 'from', 'events'];

/** What is amiss between the inputs of `log`, each of which may be fine alone. */
export function mismatches(given: Given, label: (name: Name) => string): string[] {
  const needs: [Name, Name, string][] = [
    ['state', 'task', 'to say which piece of work has moved'],
    ['line', 'file', 'to say which file the line is in'],
  ];
  return needs
    .filter(([name, needed]) => isGiven(given[name]) && !isGiven(given[needed]))
    .map(([name, needed, why]) => `${label(name)}: needs ${label(needed)}, ${why}.`);
}

export const log: Command = async (session) => {
  const { settings } = session;
  const { level, component, type, data, message, task } = settings;

  const batch = Boolean(settings.events ?? settings.from) || session.operands.length > 0;
  const single = message !== undefined || task !== undefined || !batch;

  // Beside a message, level and data describe it alone. Otherwise they fill in for the batch.
  const defaults = single ? { level: 'INFO' as const } : { level, data };
  const journal = new Journal(session, { ...defaults, component, type }, 'print output');
  if (single) await journal.write([await draftOf(session, journal)]);
  if (batch) {
    const { logBatch } = await import('./batch.js');
    await logBatch(session, journal).catch((error: unknown) => {
      if (error instanceof UsageFailure && !single) throw error;
      journal.faults.add(error);
    });
  }
  await journal.close();
  journal.faults.raise();

  if (!reaches(journal.counts, settings['fail-on'])) return 0;
  return failOn(session, statusOf(journal.counts));
};

export function failOn(session: Session, status: string): 1 {
  const { surface, settings } = session;
  session.tell(
    'note',
    `Failing: the status is ${status}, and ${surface.label('fail-on')} is ${settings['fail-on']}.`,
  );
  return 1;
}

async function draftOf(session: Session, journal: Journal): Promise<Draft> {
  const { message, level, data, file, line, task, state } = session.settings;
  const draft: Draft = {
    message: message ?? [task, state].filter(Boolean).join(' '),
    // Left open when not given, so that a view can decide it.
    level: isGiven(session.given.level) ? level : undefined,
    source: file === undefined ? undefined : { file, line },
    ...{ data, task, state },
  };
  if (task === undefined || state === undefined) return draft;
  const { moveTask } = await import('./tasks.js');
  return { ...draft, ...(await moveTask(session, journal.file, task, state)) };
}
