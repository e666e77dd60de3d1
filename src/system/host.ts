import { fstatSync } from 'node:fs';
import { createSinks, type Sink } from './sink.js';

/** All that the code takes from the process. The entries pass it in. */
export interface Host {
  readonly env: NodeJS.ProcessEnv;
  readonly cwd: string;
  readonly platform: NodeJS.Platform;
  /** The running Node, and the script that it was started with. */
  readonly node: string;
  readonly script: string;
  readonly v8Version: string;
  readonly pid: number;
  parentPid(): number;
  readonly stdout: Sink;
  readonly stderr: Sink;
  now(): number;
  stdin(): NodeJS.ReadStream;
  /** Whether standard input is a terminal. Leaves it untouched, for a command to inherit. */
  isInteractive(): boolean;
  kill(pid: number, signal: NodeJS.Signals | 0): void;
  /** Keeps Node from printing its own warnings, as of an experimental module. */
  muteWarnings(): void;
  /** Returns the function that stops listening. */
  onSignal(signal: NodeJS.Signals, listener: () => void): () => void;
}

export function hostOf(node: NodeJS.Process): Host {
  return {
    env: node.env,
    cwd: node.cwd(),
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

/** Ends the process once nothing is left to do, without the time that Node takes to free its heap. */
export function exitWhenIdle(node: NodeJS.Process, code: number): void {
  node.exitCode = code;
  node.once('beforeExit', () => node.exit());
}
