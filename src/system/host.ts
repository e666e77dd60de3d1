import { fstatSync } from 'node:fs';
import { UserError, errorMessages } from '../base/errors.js';
import { createSinks, type Sink } from './sink.js';

/** What the code needs from `process`. Only the entry points touch that, and they pass this on. */
export interface Host {
  readonly env: NodeJS.ProcessEnv;
  /** Undefined if the working folder has been deleted. */
  readonly cwd: string | undefined;
  readonly platform: NodeJS.Platform;
  /** The paths of the running Node and of the script that it was started with. */
  readonly node: string;
  readonly script: string;
  readonly v8Version: string;
  readonly pid: number;
  parentPid(): number;
  readonly stdout: Sink;
  readonly stderr: Sink;
  now(): number;
  stdin(): NodeJS.ReadStream;
  /** Whether stdin is a terminal. A pipe or a file is not opened, so a command can inherit it. */
  isInteractive(): boolean;
  kill(pid: number, signal: NodeJS.Signals | 0): void;
  /** Keeps Node from printing its own warnings, such as the one about an experimental module. */
  muteWarnings(): void;
  /** Returns the function that stops listening. */
  onSignal(signal: NodeJS.Signals, listener: () => void): () => void;
}

function createHost(node: NodeJS.Process): Host {
  return {
    env: node.env,
    cwd: tryGetCwd(node),
    platform: node.platform,
    node: node.execPath,
    v8Version: node.versions.v8,
    script: node.argv[1] ?? '',
    pid: node.pid,
    parentPid: () => node.ppid,
    ...createSinks(node),
    now: Date.now,
    stdin: () => node.stdin,
    isInteractive: () => fstatSync(0).isCharacterDevice() && Boolean(node.stdin.isTTY),
    kill: (pid, signal) => node.kill(pid, signal),
    muteWarnings: () => void node.removeAllListeners('warning'),
    onSignal(signal, listener) {
      node.on(signal, listener);
      return () => node.off(signal, listener);
    },
  };
}

function tryGetCwd(node: NodeJS.Process): string | undefined {
  try {
    return node.cwd();
  } catch {
    return undefined;
  }
}

export function requireCwd({ cwd }: Pick<Host, 'cwd'>): string {
  if (cwd !== undefined) return cwd;
  throw new UserError('The working folder has been deleted. Change to one that exists.');
}

/**
 * Runs the program and sets the exit code. The process then ends by itself: `process.exit()` can
 * deadlock with V8's compiler threads (https://github.com/nodejs/node/issues/54918).
 */
export async function runMain(
  node: NodeJS.Process,
  program: (host: Host) => Promise<number>,
): Promise<void> {
  const host = createHost(node);
  const fail = (error: unknown): void => {
    node.exitCode = 1;
    for (const message of errorMessages(error)) host.stderr.write(`status: ${message}\n`);
  };
  // Node exits with code 0 when a program waits for something that can no longer happen. That must
  // not look like a pass.
  const onEarlyExit = (): void => fail(new Error('the work stopped before its end.'));
  node.once('beforeExit', onEarlyExit);
  try {
    node.exitCode = await program(host);
  } catch (error) {
    fail(error);
  }
  node.off('beforeExit', onEarlyExit);
}
