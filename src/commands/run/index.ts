import { errorMessages } from '../../base/errors.js';
import { randomId } from '../../base/random-id.js';
import { lostOutput } from '../../child/ending.js';
import { listenForInterruption } from '../../child/interruption.js';
import { runWithRetries, type RunResult } from '../../child/retries.js';
import type { SafeEvent } from '../../redact/redactor.js';
import { Logger } from '../../session/logger.js';
import type { Command } from '../../session/session.js';
import { RunDrafts } from './drafts.js';

export const run: Command = async (session) => {
  const { host, settings, operands, redactor, tell } = session;
  if (settings['retry-on'] && settings.retries === 0) {
    tell('warning', '--retry-on: has no effect without --retries.');
  }
  const logger = new Logger(session, {
    defaults: { level: 'INFO', component: settings.component },
    withOutput: false,
  });
  const drafts = new RunDrafts(session, logger.errors);
  const task = `run-${randomId()}`;
  const start = host.now();

  const { interrupt, stopListening } = listenForInterruption(host);
  let result: RunResult;
  let finalEvents: SafeEvent[];
  try {
    await logger.log([{ level: 'DEBUG', message: drafts.name, task, state: 'running' }]);
    result = await runWithRetries(host, {
      command: operands,
      maxAttempts: settings.retries + 1,
      retryOn: settings['retry-on'],
      waitsMs: settings['retry-wait'],
      timeoutMs: settings.timeout,
      interrupt,
      onMasks: (values) => redactor.addSecrets(values),
      async onRetry(failed, attemptNumber) {
        const events = await logger.store([
          { ...(await drafts.forRetry(failed, attemptNumber)), task },
        ]);
        return () => logger.print(events);
      },
    });
    const durationMs = Math.max(0, host.now() - start);
    // It is stored before the output has drained, so that a stalled reader cannot prevent that.
    finalEvents = await logger.store([
      { ...(await drafts.forResult(result)), task, state: 'done', durationMs },
    ]);
    await result.last.ended;
  } finally {
    stopListening();
  }

  let { last } = result;
  await last.flushed;
  // With a slow reader, a write can fail after the command has been stored as a pass.
  if (last.exitCode === 0 && last.outputError()) {
    last = { ...last, ...lostOutput(last, last.outputError()) };
    finalEvents = await logger.store([await drafts.forResult({ ...result, last })]);
  }
  if (result.notRetried) tell(result.notRetried.kind, `Not retried: ${result.notRetried.reason}`);
  await logger.print(finalEvents);
  await logger.close();

  // Our own errors are reported rather than thrown, so that a failed command keeps its exit code.
  try {
    logger.errors.throwIfAny();
  } catch (error) {
    for (const message of errorMessages(error)) tell('error', message);
  }
  return last.exitCode || (logger.errors.hasErrors ? 1 : 0);
};
