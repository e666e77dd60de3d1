// Runs a command once, passes its output on, and stops it on a time-out or an interruption.
import type { ChildProcess } from 'node:child_process';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import spawn from 'cross-spawn';
import type { Host } from '../system/host.js';
import { Capture } from './capture.js';
import {
  SIGNAL_EXIT_BASE,
  exited,
  interruptedBy,
  lostOutput,
  notStarted,
  timedOut,
  type Ending,
} from './ending.js';
import { commandEnvironment } from './environment.js';
import type { Stdin } from './input/input.js';
import { onInterrupt, signalToForward } from './interruption.js';
import { Relay } from './relay.js';
import { openStreams } from './streams.js';
import { ProcessTree } from './tree.js';

export interface AttemptOptions {
  command: readonly string[];
  stdin: Stdin;
  timeoutMs?: number;
  /** Goes into the command's environment, so that the daemons that it starts can be found. */
  attemptId?: string;
  /** Its reason is an `Interruption`. */
  interrupt: AbortSignal;
  /** Gets the values of the command's `add-mask` lines as they pass. */
  onMasks: (values: readonly string[]) => void;
}

export interface Attempt extends Ending {
  durationMs: number;
  capture: Capture;
  /** Settles when the command has ended. Only an interrupted command may still be running. */
  ended: Promise<unknown>;
  /** Settles when all of the output has been passed on. */
  flushed: Promise<unknown>;
  /** Why some of the output was lost. With a slow reader, that is known only after `flushed`. */
  outputError(): unknown;
  /** Stops the processes that the command left running. */
  stopLeftovers(): Promise<void>;
}

/**
 * How long we wait for an interrupted command's last output. Its event must be stored by the time
 * the next step starts, which may be five seconds after the shell has died.
 */
const INTERRUPTED_WAIT_MS = 1000;
/** How long a signal that has killed the command may take to reach us too. */
const SIGNAL_DELAY_MS = 50;

export async function runAttempt(host: Host, options: AttemptOptions): Promise<Attempt> {
  const { command, stdin, attemptId, interrupt } = options;
  const [file = '', ...args] = command;
  const capture = new Capture(options.onMasks);
  const streams = await openStreams(host, stdin);
  // In a process group of its own the whole tree can be signalled, but it cannot prompt on a
  // terminal.
  const detached = host.platform !== 'win32' && !host.isInteractive();
  const env = commandEnvironment(host.env, attemptId);
  const start = host.now();
  let child: ChildProcess | undefined;
  let spawnError: unknown;
  try {
    child = spawn(file, args, { detached, env, stdio: streams.stdio });
  } catch (error) {
    spawnError = error;
  }
  const { input, outputs } = streams.afterSpawn(child);
  const relays = outputs.map(({ source, sink }) => new Relay(source, sink, capture.open()));
  if (input && typeof stdin === 'function') {
    // The command is free to close its input early.
    input.on('error', () => undefined);
    stdin(input);
  }

  const tree = child?.pid ? new ProcessTree(host, child, { start, attemptId }) : undefined;
  const { ending, stopSignal }: Outcome = child
    ? await awaitOutcome(child, options)
    : { ending: notStarted(spawnError) };
  // A command that shares our terminal has already got the SIGINT of Ctrl-C.
  const signal = stopSignal === 'SIGINT' && !detached ? undefined : stopSignal;
  let end: number | undefined;
  const ended = (async () => {
    if (ending.stoppedBy) await tree?.stop(signal);
    end = host.now();
    input?.destroy();
    await Promise.all(relays.map((relay) => relay.drain()));
  })();
  await awaitUnlessInterrupted(ended, interrupt);
  capture.flush();
  const outputError = (): unknown => relays.find(({ error }) => error)?.error;
  return {
    ...(outputError() ? lostOutput(ending, outputError()) : ending),
    outputError,
    durationMs: (end ?? host.now()) - start,
    capture,
    ended,
    flushed: ended.then(() => Promise.all(relays.map((relay) => relay.flushed()))),
    stopLeftovers: async () => tree?.stop('SIGTERM'),
  };
}

interface Outcome {
  ending: Ending;
  /** What to stop the command with, if it is still running. */
  stopSignal?: NodeJS.Signals;
}

/** Waits for whichever comes first: the command's exit, its time-out or an interruption. */
function awaitOutcome(
  child: ChildProcess,
  { timeoutMs, interrupt }: AttemptOptions,
): Promise<Outcome> {
  return new Promise((resolve) => {
    const finish = (ending: Ending, stopSignal?: NodeJS.Signals): void => {
      clearTimeout(timer);
      stopListening();
      // A command that we may not signal, as under sudo, must not keep our process alive for ever.
      child.unref();
      resolve({ ending, stopSignal });
    };
    const timer = timeoutMs
      ? setTimeout(() => finish(timedOut(timeoutMs), 'SIGTERM'), timeoutMs)
      : undefined;
    const stopListening = onInterrupt(interrupt, (cause) =>
      finish(interruptedBy(cause), signalToForward(cause)),
    );
    child.on('error', (error) => finish(notStarted(error)));
    child.on('exit', (code, signal) => {
      clearTimeout(timer);
      const ending = exited(code, signal);
      void awaitPendingSignals(ending).then(() => finish(ending));
    });
  });
}

/**
 * A signal such as Ctrl-C goes to both us and the command, and the command may exit before ours
 * arrives. Without this wait, an interruption would look like a failure to retry.
 */
async function awaitPendingSignals({ exitCode }: Ending): Promise<void> {
  if (exitCode > SIGNAL_EXIT_BASE) await sleep(SIGNAL_DELAY_MS);
  // Node is sure to have checked for signals only between two turns of the event loop.
  await nextTurn();
  await nextTurn();
}

/** Waits for the work, but for no more than `INTERRUPTED_WAIT_MS` after an interruption. */
function awaitUnlessInterrupted(work: Promise<void>, interrupt: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const stopListening = onInterrupt(interrupt, () =>
      resolve(Promise.race([work, sleep(INTERRUPTED_WAIT_MS, undefined, { ref: false })])),
    );
    work.finally(stopListening).then(resolve, reject);
  });
}
