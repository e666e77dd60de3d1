import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError, reasonOf } from '../base/errors.js';
import { randomId } from '../base/random-id.js';
import { attempt, type Attempt } from './attempt.js';
import { interruptedBy, type Ending, type Interruption } from './ending.js';
import { INHERITED, type Input } from './input/input.js';
import type { Draft } from '../event/event.js';
import type { Logger } from '../session/logger.js';
import type { Uses } from '../session/session.js';
import { meetsAny } from './retry-on.js';

type RunUses = Uses<'host' | 'root' | 'settings' | 'operands' | 'redactor'>;

export interface Work {
  task: string;
  logger: Logger;
  /** Its reason is an `Interruption`. */
  interrupt: AbortSignal;
}

/** Why a failure was not retried, though retries were left. */
export interface Refusal {
  kind: 'warning' | 'note';
  reason: string;
}

export interface Result {
  last: Attempt;
  attempts: number;
  refusal?: Refusal;
}

/** Runs the command until it passes or is not to be retried, and logs each attempt but the last. */
export async function tryRepeatedly(session: RunUses, work: Work): Promise<Result> {
  const { host, settings, operands } = session;
  const input =
    settings.retries > 0
      ? await (await import('./input/index.js')).openInput(host, operands)
      : INHERITED;
  try {
    return await tryWith(input, session, work);
  } finally {
    input.close?.();
  }
}

async function tryWith(
  input: Input,
  session: RunUses,
  { task, logger, interrupt }: Work,
): Promise<Result> {
  const { host, settings, operands, redactor } = session;
  const most = settings.retries + 1;
  const interrupted = once(interrupt, 'abort');
  const cutShort = (last: Attempt): Attempt => ({
    ...last,
    ...interruptedBy(interrupt.reason as Interruption),
  });

  for (let attempts = 1; ; attempts++) {
    const last = await attempt(host, {
      command: operands,
      stdin: attempts === 1 ? input.first : input.again(),
      timeoutMs: settings.timeout,
      mark: settings.timeout || attempts < most ? `run-${randomId()}` : undefined,
      interrupt,
      onMasks: (values) => redactor.addSecrets(values),
    });
    if (last.exitCode === 0 || last.final) return { last, attempts };
    // An interruption may have come while the last output was awaited.
    if (interrupt.aborted) return { last: last.stopped ? last : cutShort(last), attempts };
    if (attempts === most) return { last, attempts };
    const refusal = await refusalOf(session, last, input);
    if (refusal) return { last, attempts, refusal };

    const warning = await logger.store([
      {
        level: 'WARN',
        message: `Attempt ${attempts} of ${most} ${failureOf(last)}, retrying`,
        task,
        durationMs: Math.max(0, last.durationMs),
        ...(await diagnosisOf(session, logger, last)),
      },
    ]);
    const waits = settings['retry-wait'];
    const waitMs = waits[attempts - 1] ?? waits.at(-1);
    const paused = last.flushed
      .then(() => logger.print(warning))
      .then(() => sleep(waitMs, undefined, { signal: interrupt }))
      .catch(() => undefined);
    await Promise.race([Promise.all([paused, last.endLeftovers()]), interrupted]);
    if (interrupt.aborted) return { last: cutShort(last), attempts };
  }
}

async function refusalOf(
  { settings }: Uses<'settings'>,
  failed: Attempt,
  input: Input,
): Promise<Refusal | undefined> {
  const conditions = settings['retry-on'];
  try {
    if (conditions && !meetsAny(conditions, failed)) {
      return { kind: 'note', reason: '--retry-on names no such failure.' };
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { kind: 'warning', reason: error.message };
  }
  const obstacle = await input.obstacle?.();
  if (obstacle === undefined) return undefined;
  return {
    kind: 'warning',
    reason: `${obstacle}. Give the command its input from a file that it leaves as it is, or </dev/null if it needs none.`,
  };
}

/** What a failed attempt's output adds to its event. A command that passes does not load the rules. */
export async function diagnosisOf(
  session: Uses<'host' | 'root' | 'redactor'>,
  { errors }: Logger,
  failed: Attempt,
): Promise<Draft> {
  if (failed.isOnlyUndelivered) return {};
  try {
    return (await import('../commands/run/diagnose.js')).diagnoseAttempt(session, failed);
  } catch (error) {
    // The failure keeps its event, its retry and its exit code.
    errors.add(new UserError(`Cannot find the cause of the failure: ${reasonOf(error)}`));
    return {};
  }
}

function failureOf({ how, exitCode }: Ending): string {
  return how ?? `failed with exit code ${exitCode}`;
}
