import { constants } from 'node:os';
import { formatDuration } from '../base/duration.js';
import { codeOf, reasonOf } from '../base/errors.js';

export interface Ending {
  exitCode: number;
  /** What happened, where the exit code is not the command's own: "timed out after 10s". */
  how?: string;
  /** Why we ended the command, if it did not end by itself: its last output then shows where it hung. */
  stopped?: 'timeout' | 'signal' | 'shell-died';
  /** Another attempt would end the same way, or is not wanted. */
  final?: boolean;
  /** It failed only in that its output was lost. That output is data, and holds no cause. */
  isOnlyUndelivered?: boolean;
}

/** What stops the work from outside. It is the reason of the `interrupt` that is handed around. */
export type Interruption = NodeJS.Signals | 'shell-died';

export function exited(code: number | null, signal: NodeJS.Signals | null): Ending {
  return signal
    ? { exitCode: exitCodeOf(signal), how: `was killed by ${signal}` }
    : { exitCode: code ?? 1 };
}

export function notStarted(error: unknown): Ending {
  return codeOf(error) === 'ENOENT'
    ? { exitCode: 127, how: 'was not found', final: true }
    : { exitCode: 126, how: `could not be started: ${reasonOf(error)}`, final: true };
}

/** A command whose output was lost has failed, and a retry would only add to the broken output. */
export function undelivered(ending: Ending, error: unknown): Ending {
  if (ending.stopped) return { ...ending, final: true };
  // It is we who closed its pipe.
  const isOwnCode = ending.exitCode !== 0 && ending.exitCode !== exitCodeOf('SIGPIPE');
  return {
    exitCode: isOwnCode ? ending.exitCode : 1,
    how: `could not write its output: ${reasonOf(error)}`,
    final: true,
    isOnlyUndelivered: !isOwnCode,
  };
}

export function timedOut(afterMs: number): Ending {
  return { exitCode: 124, how: `timed out after ${formatDuration(afterMs)}`, stopped: 'timeout' };
}

export function interruptedBy(cause: Interruption): Ending {
  const exitCode = exitCodeOf(signalFor(cause));
  return cause === 'shell-died'
    ? { exitCode, how: 'was still running when its shell was killed', stopped: cause, final: true }
    : { exitCode, how: `was interrupted by ${cause}`, stopped: 'signal', final: true };
}

export function wasInterrupted({ stopped }: Ending): boolean {
  return stopped === 'signal' || stopped === 'shell-died';
}

/** The signal that passes an interruption on to the command. */
export function signalFor(cause: Interruption): NodeJS.Signals {
  return cause === 'shell-died' ? 'SIGTERM' : cause;
}

function exitCodeOf(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
