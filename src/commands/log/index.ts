import type { Draft } from '../../event/event.js';
import { UserError } from '../../base/errors.js';
import { reaches, statusOf } from '../../event/tally.js';
import { isGiven } from '../../settings/parse.js';
import { failOn } from '../../session/fail-on.js';
import { Logger } from '../../session/logger.js';
import type { Session, Uses } from '../../session/session.js';
import type { Store } from '../../session/store.js';

export async function log(session: Session): Promise<number> {
  const { settings } = session;
  const { level, component, type, data, message, task } = settings;

  const batch = Boolean(settings.events ?? settings.from) || session.operands.length > 0;
  const single = message !== undefined || task !== undefined || !batch;

  if (!single && settings.duration !== undefined) {
    session.tell('warning', `${session.frontend.label('duration')}: has no effect on a batch.`);
  }

  // With a message, `level` and `data` apply only to it. Otherwise they are defaults for the
  // inputs.
  const defaults = single ? { level: 'INFO' as const } : { level, data };
  const logger = new Logger(session, {
    defaults: { ...defaults, component, isComponentGiven: isGiven(session.given.component), type },
    withOutput: true,
  });
  if (single) await logger.log([await messageDraft(session, logger.file)]);
  const hasLevel = !single && isGiven(session.given.level);
  let signal: NodeJS.Signals | undefined;
  if (batch) {
    const { logBatch } = await import('../../session/log-inputs.js');
    try {
      signal = await logBatch(session, logger, { hasLevel });
    } catch (error) {
      logger.errors.add(error);
    }
  }
  await logger.close();
  // Exit by the same signal, so that a calling shell sees the interruption and stops too.
  if (signal) {
    session.host.kill(session.host.pid, signal);
    return 1;
  }
  // If a message was logged, a path that matches no file exits with 1 rather than as a usage error.
  logger.errors.throwIfAny(single ? UserError : undefined);
  if (!reaches(logger.counts, settings['fail-on'])) return 0;
  return failOn(session, statusOf(logger.counts));
}

async function messageDraft(
  session: Uses<'settings' | 'given' | 'redactor' | 'ci' | 'host'>,
  eventsFile: Store,
): Promise<Draft> {
  const { message, level, data, file, line, task, state, duration } = session.settings;
  const draft: Draft = {
    message: message ?? [task, state].filter(Boolean).join(' '),
    // Leave the level unset unless it was given, so that a view can decide it.
    level: isGiven(session.given.level) ? level : undefined,
    source: file === undefined ? undefined : { file, line },
    data,
    task,
    state,
    durationMs: duration,
  };
  if (task === undefined || state === undefined) return draft;
  const { changeTaskState } = await import('../../session/tasks.js');
  const { ts, durationMs } = await changeTaskState(session, eventsFile, task, state);
  return { ...draft, ts, durationMs: duration ?? durationMs };
}
