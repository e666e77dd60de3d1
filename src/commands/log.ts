import type { Draft } from '../event/event.js';
import { UsageFailure } from '../event/failure.js';
import { reaches, statusOf } from '../event/tally.js';
import { isGiven } from '../settings/parse.js';
import { failOn } from '../session/fail-on.js';
import { Journal } from '../session/journal.js';
import type { Command, Session } from '../session/session.js';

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

async function draftOf(session: Session, journal: Journal): Promise<Draft> {
  const { message, level, data, file, line, task, state } = session.settings;
  const draft: Draft = {
    message: message ?? [task, state].filter(Boolean).join(' '),
    // Left open when not given, so that a view can decide it.
    level: isGiven(session.given.level) ? level : undefined,
    source: file === undefined ? undefined : { file, line },
    data,
    task,
    state,
  };
  if (task === undefined || state === undefined) return draft;
  const { moveTask } = await import('./tasks.js');
  return { ...draft, ...(await moveTask(session, journal.file, task, state)) };
}
