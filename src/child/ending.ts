// The ways in which an attempt can end. The exit codes are those that shells and timeout(1) use.
import { constants } from 'node:os';
import { formatDuration } from '../base/duration.js';
import { errorCode, describeError } from '../base/errors.js';
import { signalToForward, type Interruption } from './interruption.js';

/** A process that is killed by signal N has this exit code plus N. */
export const SIGNAL_EXIT_BASE = 128;

export interface Ending {
  exitCode: number;
  /** What happened, where the exit code is not the command's own: "timed out after 10s". */
  description?: string;
  /** Why we stopped the command, if we did. Its last output then shows where it hung. */
  stoppedBy?: 'timeout' | 'signal' | 'shell-died';
  /** Another attempt would end in the same way, or is not wanted. */
  forbidsRetry?: boolean;
  /** The only failure is that its output was lost. That output is data, so it holds no cause. */
  onlyLostOutput?: boolean;
}

export function exited(code: number | null, signal: NodeJS.Signals | null): Ending {
  return signal
    ? { exitCode: exitCodeForSignal(signal), description: `was killed by ${signal}` }
    : { exitCode: code ?? 1 };
}

export function notStarted(error: unknown): Ending {
  if (errorCode(error) === 'ENOENT') {
    return { exitCode: 127, description: 'was not found', forbidsRetry: true };
  }
  const description = `could not be started: ${describeError(error)}`;
  return { exitCode: 126, description, forbidsRetry: true };
}

/** A command whose output was lost has failed, and a retry would only add to the broken output. */
export function lostOutput(ending: Ending, error: unknown): Ending {
  if (ending.stoppedBy) return { ...ending, forbidsRetry: true };
  // SIGPIPE is not the command's own failure, since we closed its pipe.
  const failedByItself = ending.exitCode !== 0 && ending.exitCode !== exitCodeForSignal('SIGPIPE');
  return {
    exitCode: failedByItself ? ending.exitCode : 1,
    description: `could not write its output: ${describeError(error)}`,
    forbidsRetry: true,
    onlyLostOutput: !failedByItself,
  };
}

export function timedOut(afterMs: number): Ending {
  const description = `timed out after ${formatDuration(afterMs)}`;
  return { exitCode: 124, description, stoppedBy: 'timeout' };
}

export function interruptedBy(cause: Interruption): Ending {
  const common = { exitCode: exitCodeForSignal(signalToForward(cause)), forbidsRetry: true };
  return cause === 'shell-died'
    ? { ...common, description: 'was still running when its shell was killed', stoppedBy: cause }
    : { ...common, description: `was interrupted by ${cause}`, stoppedBy: 'signal' };
}

export function wasInterrupted({ stoppedBy }: Ending): boolean {
  return stoppedBy === 'signal' || stoppedBy === 'shell-died';
}

function exitCodeForSignal(signal: NodeJS.Signals): number {
  return SIGNAL_EXIT_BASE + constants.signals[signal];
}
