import type { ChildProcess } from 'node:child_process';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import spawn from 'cross-spawn';
import type { Host } from '../system/host.js';
import { Capture } from './capture.js';
import {
  exited,
  interruptedBy,
  notStarted,
  signalFor,
  timedOut,
  undelivered,
  type Ending,
  type Interruption,
} from './ending.js';
import { environmentFor } from './environment.js';
import type { Stdin } from './input/input.js';
import { Relay } from './relay.js';
import { openStreams } from './streams.js';
import { ProcessTree } from './tree.js';

export interface Plan {
  command: readonly string[];
  stdin: Stdin;
  timeoutMs?: number;
  /** Goes into the command's environment, by which its daemons can be told from others. */
  mark?: string;
  /** Its reason is an `Interruption`. */
  interrupt: AbortSignal;
  /** Gets the values of the command's `add-mask` lines as they pass. */
  onMasks: (values: readonly string[]) => void;
}

export interface Attempt extends Ending {
  durationMs: number;
  capture: Capture;
  /** Settles when the command has ended. Only one that was interrupted may still be running. */
  ended: Promise<unknown>;
  /** Settles when all of the output has been passed on. */
  flushed: Promise<unknown>;
  /** Why some of the output was lost. With a slow reader, that is known only once it is `flushed`. */
  outputError(): unknown;
  /** Ends what the command left running. */
  endLeftovers(): Promise<void>;
}

/**
 * How long an interrupted command's last words are waited for. Its event must be stored by the
 * time the next step starts, which may be five seconds after the shell has died.
 */
const LAST_WORDS_MS = 1000;
/** How long a signal that has ended the command may take to reach us too. */
const SAME_SIGNAL_MS = 50;

/** Runs the command once. */
export async function attempt(host: Host, plan: Plan): Promise<Attempt> {
  const [file = '', ...args] = plan.command;
  const capture = new Capture(plan.onMasks);
  const streams = await openStreams(host, plan.stdin);
  // A group of its own lets us end the whole tree, but would cut it off from a terminal's prompts.
  const detached = host.platform !== 'win32' && !host.isInteractive();
  const env = environmentFor(host.env, plan.mark);
  const start = host.now();
  let child: ChildProcess | undefined;
  let refusal: unknown;
  try {
    child = spawn(file, args, { detached, env, stdio: streams.stdio });
  } catch (error) {
    refusal = error;
  }
  const { input, outputs } = streams.takeOver(child);
  const relays = outputs.map(({ source, sink }) => new Relay(source, sink, capture.open()));
  if (input && typeof plan.stdin === 'function') plan.stdin(input.on('error', () => undefined));

  const tree = child?.pid ? new ProcessTree(host, child, { start, mark: plan.mark }) : undefined;
  const { ending, signal } = child ? await outcomeOf(child, plan) : { ending: notStarted(refusal) };
  // Ctrl-C has reached a command that shares our terminal already.
  const toSend = signal === 'SIGINT' && !detached ? undefined : signal;
  let end: number | undefined;
  const ended = (async () => {
    if (ending.stopped) await tree?.end(toSend);
    end = host.now();
    input?.destroy();
    await Promise.all(relays.map((relay) => relay.drain()));
  })();
  await withPatience(ended, plan.interrupt);
  capture.flush();
  const outputError = (): unknown => relays.find(({ error }) => error)?.error;
  return {
    ...(outputError() ? undelivered(ending, outputError()) : ending),
    outputError,
    durationMs: (end ?? host.now()) - start,
    capture,
    ended,
    flushed: ended.then(() => Promise.all(relays.map((relay) => relay.flushed()))),
    endLeftovers: async () => tree?.end('SIGTERM'),
  };
}

interface Outcome {
  ending: Ending;
  /** What to stop the command with, if it is still running. */
  signal?: NodeJS.Signals;
}

/** Whichever comes first: the command's own end, its time-out or an interruption. */
function outcomeOf(child: ChildProcess, { timeoutMs, interrupt }: Plan): Promise<Outcome> {
  return new Promise((resolve) => {
    const finish = (ending: Ending, signal?: NodeJS.Signals): void => {
      clearTimeout(timer);
      stopListening();
      // A command that we may not signal, as under sudo, must not hold us for ever.
      child.unref();
      resolve({ ending, signal });
    };
    const timer = timeoutMs
      ? setTimeout(() => finish(timedOut(timeoutMs), 'SIGTERM'), timeoutMs)
      : undefined;
    const stopListening = onInterrupt(interrupt, (cause) =>
      finish(interruptedBy(cause), signalFor(cause)),
    );
    child.on('error', (error) => finish(notStarted(error)));
    child.on('exit', (code, signal) => {
      clearTimeout(timer);
      const ending = exited(code, signal);
      void hearSignals(ending).then(() => finish(ending));
    });
  });
}

/** Ctrl-C and its like go to us and the command alike, and its end can be the first that we hear. */
async function hearSignals({ exitCode }: Ending): Promise<void> {
  if (exitCode > 128) await sleep(SAME_SIGNAL_MS);
  // Only between two turns is Node sure to have looked for signals.
  await nextTurn();
  await nextTurn();
}

/** Waits for the work, but only briefly once there has been an interruption. */
function withPatience(work: Promise<void>, interrupt: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const stopListening = onInterrupt(interrupt, () =>
      resolve(Promise.race([work, sleep(LAST_WORDS_MS, undefined, { ref: false })])),
    );
    work.finally(stopListening).then(resolve, reject);
  });
}

/** Also tells of one that has happened already. Returns the function that stops listening. */
function onInterrupt(interrupt: AbortSignal, listener: (cause: Interruption) => void): () => void {
  const tell = (): void => listener(interrupt.reason as Interruption);
  if (interrupt.aborted) queueMicrotask(tell);
  interrupt.addEventListener('abort', tell);
  return () => interrupt.removeEventListener('abort', tell);
}
