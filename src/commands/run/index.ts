import { messagesOf } from '../../base/errors.js';
import { randomId } from '../../base/random-id.js';
import { undelivered, wasInterrupted, type Interruption } from '../../child/ending.js';
import { watchShell } from '../../child/shell-watch.js';
import type { Draft } from '../../event/event.js';
import type { SafeEvent } from '../../redact/redactor.js';
import { Logger } from '../../session/logger.js';
import type { Command, Uses } from '../../session/session.js';
import type { Host } from '../../system/host.js';
import { STOP_SIGNALS } from '../../system/signals.js';
import { diagnosisOf, tryRepeatedly, type Result } from '../../child/retries.js';

export const run: Command = async (session) => {
  const { host, settings, tell } = session;
  if (settings['retry-on'] && settings.retries === 0) {
    tell('warning', '--retry-on: has no effect without --retries.');
  }
  const logger = new Logger(session, {
    defaults: { level: 'INFO', component: settings.component },
    withOutput: false,
  });
  const name = settings.message ?? session.operands.map(quoted).join(' ');
  const task = `run-${randomId()}`;
  const start = host.now();

  const { interrupt, stopListening } = listenForInterruption(host);
  let result: Result;
  let done: SafeEvent[];
  try {
    await logger.log([{ level: 'DEBUG', message: name, task, state: 'running' }]);
    result = await tryRepeatedly(session, { task, logger, interrupt });
    const durationMs = Math.max(0, host.now() - start);
    // Stored before the output has drained: a stalled reader must not cost the event.
    done = await logger.store([
      { ...(await draftOf(session, logger, name, result)), task, state: 'done', durationMs },
    ]);
    await result.last.ended;
  } finally {
    stopListening();
  }
  const { refusal } = result;
  let { last } = result;
  await last.flushed;
  if (last.exitCode === 0 && last.outputError()) {
    last = { ...last, ...undelivered(last, last.outputError()) };
    done = await logger.store([await draftOf(session, logger, name, { ...result, last })]);
  }
  if (refusal) tell(refusal.kind, `Not retried: ${refusal.reason}`);
  await logger.print(done);
  await logger.close();

  try {
    logger.errors.raise();
  } catch (error) {
    for (const message of messagesOf(error)) tell('error', message);
  }
  return last.exitCode || Number(logger.errors.any);
};

function listenForInterruption(host: Host): { interrupt: AbortSignal; stopListening: () => void } {
  const controller = new AbortController();
  const by = (cause: Interruption) => () => controller.abort(cause);
  const listeners = [
    ...STOP_SIGNALS.map((signal) => host.onSignal(signal, by(signal))),
    watchShell(host, by('shell-died')),
  ];
  return { interrupt: controller.signal, stopListening: () => listeners.forEach((stop) => stop()) };
}

async function draftOf(
  session: Uses<'host' | 'root' | 'redactor' | 'settings'>,
  logger: Logger,
  name: string,
  { last, attempts }: Result,
): Promise<Draft> {
  const { exitCode, how } = last;
  const fields = {
    ...session.settings.data,
    ...(exitCode !== 0 && { exitCode }),
    ...(attempts > 1 && { attempts }),
  };
  const data = Object.keys(fields).length > 0 ? fields : undefined;
  if (exitCode === 0) return { level: 'OK', message: name, data };
  return {
    level: 'ERR',
    message: `${name} ${how ?? 'failed'}`,
    data,
    ...(wasInterrupted(last) && { unfinished: true }),
    ...(await diagnosisOf(session, logger, last)),
  };
}

/** For reading, not for a shell: escaping would change a secret before it is redacted. */
function quoted(argument: string): string {
  if (/^[^\s"']+$/.test(argument)) return argument;
  return argument.includes("'") ? `"${argument}"` : `'${argument}'`;
}
