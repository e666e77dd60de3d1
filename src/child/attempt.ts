import type { ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import spawn from 'cross-spawn';
import { causeOf, codeOf } from '../event/failure.js';
import { formatDuration } from '../render/duration.js';
import type { Host } from '../system/host.js';
import { Capture } from './capture.js';
import { openPipes, releaseWriters } from './pipes.js';
import { Relay } from './relay.js';
import { ProcessTree } from './tree.js';

export interface Ending {
  exitCode: number;
  /** What happened, where the exit code is not the command's own: "timed out after 10s". */
  how?: string;
  /** Another attempt would end the same way, or is not wanted. */
  final?: boolean;
}

export interface Attempt extends Ending {
  durationMs: number;
  capture: Capture;
  /** Settles when all of the output has been passed on. */
  flushed: Promise<unknown>;
}

/** From TERM to KILL. With the wait for the last output, it fits the 7.5 seconds of a cancelled step. */
const GRACE_MS = 4000;

export function interruptedBy(signal: NodeJS.Signals): Ending {
  return {
    exitCode: 128 + constants.signals[signal],
    how: `was interrupted by ${signal}`,
    final: true,
  };
}

/** Runs the command once. `interrupt` carries the name of a signal as its reason. */
export async function attempt(
  host: Host,
  [file = '', ...args]: readonly string[],
  timeoutMs: number | undefined,
  interrupt: AbortSignal,
): Promise<Attempt> {
  const capture = new Capture();
  const pipes = await openPipes(host.platform);
  // A group of its own lets us end the whole tree, but would cut it off from a terminal's prompts.
  const detached = host.platform !== 'win32' && !host.isInteractive();
  const start = host.now();
  let child: ChildProcess;
  try {
    child = spawn(file, args, {
      detached,
      stdio: ['inherit', pipes?.[0].writer ?? 'pipe', pipes?.[1].writer ?? 'pipe'],
    });
  } catch (error) {
    return { ...notStarted(error), durationMs: 0, capture, flushed: Promise.resolve() };
  } finally {
    releaseWriters(pipes);
  }
  const relays = [
    { source: pipes?.[0].reader ?? child.stdout, sink: host.stdout },
    { source: pipes?.[1].reader ?? child.stderr, sink: host.stderr },
  ].flatMap(({ source, sink }) => (source ? [new Relay(source, sink, capture)] : []));

  const ending = await supervise(host, child, detached, timeoutMs, interrupt);
  const durationMs = host.now() - start;
  await Promise.all(relays.map((relay) => relay.drain()));
  return {
    ...ending,
    durationMs,
    capture,
    flushed: Promise.all(relays.map((relay) => relay.flushed())),
  };
}

async function supervise(
  host: Host,
  child: ChildProcess,
  detached: boolean,
  timeoutMs: number | undefined,
  interrupt: AbortSignal,
): Promise<Ending> {
  const exited = new Promise<Ending>((resolve) => {
    child.on('error', (error) => resolve(notStarted(error)));
    child.on('exit', (code, signal) =>
      resolve(
        signal
          ? { exitCode: 128 + constants.signals[signal], how: `was killed by ${signal}` }
          : { exitCode: code ?? 1 },
      ),
    );
  });
  let stopped: Promise<Ending> | undefined;
  const stop = (ending: Ending, signal?: NodeJS.Signals): void => {
    const { pid } = child;
    if (pid !== undefined) {
      stopped ??= endTree(new ProcessTree(host, pid), signal).then(() => ending);
    }
  };
  const onInterrupt = (): void => {
    const signal = interrupt.reason as NodeJS.Signals;
    // Ctrl-C has reached a command that shares our terminal already.
    stop(interruptedBy(signal), signal === 'SIGINT' && !detached ? undefined : signal);
  };
  const timer = timeoutMs
    ? setTimeout(
        () =>
          stop({ exitCode: 124, how: `timed out after ${formatDuration(timeoutMs)}` }, 'SIGTERM'),
        timeoutMs,
      )
    : undefined;
  if (interrupt.aborted) onInterrupt();
  interrupt.addEventListener('abort', onInterrupt);

  const ending = await exited;
  clearTimeout(timer);
  interrupt.removeEventListener('abort', onInterrupt);
  return stopped ?? ending;
}

async function endTree(tree: ProcessTree, signal?: NodeJS.Signals): Promise<void> {
  if (signal) tree.signal(signal);
  const deadline = AbortSignal.timeout(GRACE_MS);
  while (tree.isAlive()) {
    if (deadline.aborted) return tree.signal('SIGKILL');
    await sleep(50);
  }
}

function notStarted(error: unknown): Ending {
  return codeOf(error) === 'ENOENT'
    ? { exitCode: 127, how: 'was not found', final: true }
    : { exitCode: 126, how: `could not be started: ${causeOf(error)}`, final: true };
}
