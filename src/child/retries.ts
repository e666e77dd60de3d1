// Runs a command until it passes, or until there is a reason not to try again.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../base/errors.js';
import { randomId } from '../base/random-id.js';
import type { RetryCondition } from '../settings/values.js';
import type { Host } from '../system/host.js';
import { runAttempt, type Attempt, type AttemptOptions } from './attempt.js';
import { interruptedBy } from './ending.js';
import { INHERITED_INPUT, type CommandInput } from './input/input.js';
import type { Interruption } from './interruption.js';
import { matchesRetryCondition } from './retry-on.js';

export interface RetryOptions extends Omit<AttemptOptions, 'stdin' | 'attemptId'> {
  maxAttempts: number;
  /** Without conditions, any failure is retried. */
  retryOn?: readonly RetryCondition[];
  /** The wait before each retry. The last one repeats. */
  waitsMs: readonly number[];
  /**
   * Called at once for each failure that will be retried. The function that it returns is called
   * when that attempt's output has been passed on, which is the time to print something after it.
   */
  onRetry: (failed: Attempt, attemptNumber: number) => Promise<() => Promise<void>>;
}

/** Why a failure was not retried, though retries were left. */
export interface NotRetried {
  kind: 'warning' | 'note';
  reason: string;
}

export interface RunResult {
  last: Attempt;
  attempts: number;
  notRetried?: NotRetried;
}

export async function runWithRetries(host: Host, options: RetryOptions): Promise<RunResult> {
  let input = INHERITED_INPUT;
  if (options.maxAttempts > 1) {
    const { openCommandInput } = await import('./input/index.js');
    input = await openCommandInput(host, options.command);
  }
  try {
    return await runAttempts(host, input, options);
  } finally {
    input.close?.();
  }
}

async function runAttempts(
  host: Host,
  input: CommandInput,
  { maxAttempts, retryOn, waitsMs, onRetry, ...attemptOptions }: RetryOptions,
): Promise<RunResult> {
  const { interrupt, timeoutMs } = attemptOptions;
  const interrupted = once(interrupt, 'abort');
  const asInterrupted = (last: Attempt): Attempt => ({
    ...last,
    ...interruptedBy(interrupt.reason as Interruption),
  });

  for (let attempts = 1; ; attempts++) {
    const last = await runAttempt(host, {
      ...attemptOptions,
      stdin: attempts === 1 ? input.firstAttempt : input.forRetry(),
      // The command's daemons have to be found only after a time-out or before a retry.
      attemptId: timeoutMs || attempts < maxAttempts ? `run-${randomId()}` : undefined,
    });
    if (last.exitCode === 0 || last.forbidsRetry) return { last, attempts };
    // An interruption may have come while we waited for the last output.
    if (interrupt.aborted) return { last: last.stoppedBy ? last : asInterrupted(last), attempts };
    if (attempts === maxAttempts) return { last, attempts };
    const notRetried = await findReasonNotToRetry(last, retryOn, input);
    if (notRetried) return { last, attempts, notRetried };

    const afterOutput = await onRetry(last, attempts);
    const waitMs = waitsMs[attempts - 1] ?? waitsMs.at(-1);
    const waited = last.flushed
      .then(afterOutput)
      .then(() => sleep(waitMs, undefined, { signal: interrupt }))
      .catch(() => undefined);
    await Promise.race([Promise.all([waited, last.stopLeftovers()]), interrupted]);
    if (interrupt.aborted) return { last: asInterrupted(last), attempts };
  }
}

async function findReasonNotToRetry(
  failed: Attempt,
  retryOn: readonly RetryCondition[] | undefined,
  input: CommandInput,
): Promise<NotRetried | undefined> {
  try {
    if (retryOn && !matchesRetryCondition(retryOn, failed)) {
      return { kind: 'note', reason: '--retry-on names no such failure.' };
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { kind: 'warning', reason: error.message };
  }
  const reason = await input.whyNotRepeatable?.();
  if (reason === undefined) return undefined;
  return {
    kind: 'warning',
    reason: `${reason}. Give the command its input from a file that it leaves as it is, or </dev/null if it needs none.`,
  };
}
