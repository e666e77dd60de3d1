import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { attempt, interruptedBy, type Attempt, type Ending } from '../child/attempt.js';
import { excerpt } from '../child/excerpt.js';
import { randomId, type Draft } from '../event/event.js';
import { messagesOf } from '../event/failure.js';
import { Journal } from '../session/journal.js';
import type { Command, Session } from '../session/session.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const run: Command = async (session) => {
  const { host, settings } = session;
  const interrupt = new AbortController();
  const unlisten = SIGNALS.map((signal) => host.onSignal(signal, () => interrupt.abort(signal)));

  const journal = new Journal(
    session,
    { level: 'INFO', component: settings.component },
    'omit output',
  );
  const name = settings.message ?? session.operands.map(quoted).join(' ');
  const task = `run-${randomId()}`;
  const start = host.now();
  await journal.write([{ level: 'DEBUG', message: name, task, state: 'running' }]);

  const { last, attempts } = await tryRepeatedly(session, journal, task, interrupt.signal);
  const { exitCode, how } = last;
  const data = {
    ...settings.data,
    ...(exitCode !== 0 && { exitCode }),
    ...(attempts > 1 && { attempts }),
  };
  // Stored before the output has drained: a stalled reader must not cost the event.
  const done = await journal.keep([
    {
      ...(exitCode === 0
        ? { level: 'OK', message: name }
        : { level: 'ERR', message: `${name} ${how ?? 'failed'}`, output: outputOf(session, last) }),
      data: Object.keys(data).length > 0 ? data : undefined,
      task,
      state: 'done',
      durationMs: Math.max(0, host.now() - start),
    },
  ]);
  for (const stop of unlisten) stop();
  await last.flushed;
  await journal.show(done);
  await journal.close();

  try {
    journal.faults.raise();
  } catch (error) {
    for (const message of messagesOf(error)) session.tell('error', message);
  }
  return exitCode || Number(journal.faults.any);
};

async function tryRepeatedly(
  session: Session,
  journal: Journal,
  task: string,
  interrupt: AbortSignal,
): Promise<{ last: Attempt; attempts: number }> {
  const { host, settings, operands } = session;
  const most = settings.retries + 1;
  const interrupted = once(interrupt, 'abort');
  for (let attempts = 1; ; attempts++) {
    const last = await attempt(host, operands, settings.timeout, interrupt);
    if (last.exitCode === 0 || last.final || attempts === most || interrupt.aborted) {
      return { last, attempts };
    }

    const warning: Draft = {
      level: 'WARN',
      message: `Attempt ${attempts} of ${most} ${failureOf(last)}, retrying`,
      task,
      durationMs: Math.max(0, last.durationMs),
      output: outputOf(session, last),
    };
    const kept = await journal.keep([warning]);
    const waited = last.flushed
      .then(() => journal.show(kept))
      .then(() => sleep(settings['retry-wait'], undefined, { signal: interrupt }))
      .catch(() => undefined);
    await Promise.race([waited, interrupted]);
    if (interrupt.aborted) {
      return { last: { ...last, ...interruptedBy(interrupt.reason as NodeJS.Signals) }, attempts };
    }
  }
}

function failureOf({ how, exitCode }: Ending): string {
  return how ?? `failed with exit code ${exitCode}`;
}

function outputOf({ redactor }: Session, { capture }: Attempt): string | undefined {
  return excerpt(redactor.texts(capture.finish()));
}

/** For reading, not for a shell: escaping would change a secret before it is redacted. */
function quoted(argument: string): string {
  if (/^[^\s"']+$/.test(argument)) return argument;
  return argument.includes("'") ? `"${argument}"` : `'${argument}'`;
}
