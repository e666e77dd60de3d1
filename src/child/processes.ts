import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, readlinkSync, lstatSync } from 'node:fs';
import type { Host } from '../system/host.js';

export interface ProcessEntry {
  pid: number;
  name: string;
  /** `R` running, `S` asleep, `Z` ended, and so on. */
  state: string;
  parent: number;
  group: number;
  /** Zero where the system does not say. */
  session: number;
  hasTerminal: boolean;
}

/** The living processes. */
export function listProcesses(platform: NodeJS.Platform): ProcessEntry[] {
  return everyProcess(platform).filter(isLiving);
}

export function findProcess(platform: NodeJS.Platform, pid: number): ProcessEntry | undefined {
  const entry = platform === 'linux' ? fromProc(pid) : fromPs().find((each) => each.pid === pid);
  return entry && isLiving(entry) ? entry : undefined;
}

/** With those that have ended and are not yet collected. Most Linux kernels list them for us. */
export function childrenOf(platform: NodeJS.Platform, pid: number): ProcessEntry[] {
  const listed = platform === 'linux' && readProc(pid, `task/${pid}/children`).match(/\d+/g);
  if (!listed) return everyProcess(platform).filter(({ parent }) => parent === pid);
  return listed.flatMap((child) => fromProc(Number(child)) ?? []);
}

export function isLiving({ state }: ProcessEntry): boolean {
  return state !== 'Z' && state !== 'X';
}

/** Slim containers have /proc and no `ps`; macOS has the reverse. */
function everyProcess(platform: NodeJS.Platform): ProcessEntry[] {
  if (platform !== 'linux') return fromPs();
  return namesIn('/proc').flatMap((name) => (/^\d+$/.test(name) && fromProc(Number(name))) || []);
}

/** From a line such as `71 (npm test) S 70 64 64 0 …`. */
function fromProc(pid: number): ProcessEntry | undefined {
  const [, name = '', rest = ''] = /\((.*)\) (.*)/s.exec(readProc(pid, 'stat')) ?? [];
  const [state, parent, group, session, terminal] = rest.split(' ', 5);
  if (!state) return undefined;
  return {
    pid,
    name,
    state,
    parent: Number(parent),
    group: Number(group),
    session: Number(session),
    hasTerminal: terminal !== '0',
  };
}

function fromPs(): ProcessEntry[] {
  return linesOf('ps', '-A', '-o', 'pid=,state=,ppid=,pgid=,tty=,ucomm=').flatMap((line) => {
    const [pid, state, parent, group, terminal = '', ...name] = line.trim().split(/\s+/);
    if (!state) return [];
    return {
      pid: Number(pid),
      name: name.join(' '),
      state: state.charAt(0),
      parent: Number(parent),
      group: Number(group),
      session: 0,
      hasTerminal: !/^[?-]+$/.test(terminal),
    };
  });
}

/** Whether the process, or the group of a negative id, was there to be signalled. */
export function trySignal(host: Host, pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    host.kill(pid, signal);
    return true;
  } catch {
    return false;
  }
}

/** Those of the processes that were started with `text` in their environment. */
export function withInEnvironment(
  platform: NodeJS.Platform,
  pids: readonly number[],
  text: string,
): number[] {
  if (platform === 'linux') return pids.filter((pid) => readProc(pid, 'environ').includes(text));
  return linesOf('ps', '-A', '-E', '-ww', '-o', 'pid=,command=')
    .filter((line) => line.includes(text))
    .map((line) => parseInt(line));
}

/** What a process on Linux has open for reading, such as `pipe:[81]`. Nothing if it will not say. */
export function readBy(pid: number): string[] | undefined {
  const descriptors = namesIn(`/proc/${pid}/fd`).map((fd) => `/proc/${pid}/fd/${fd}`);
  const targets = descriptors.map((path) => ({ path, target: targetOf(path) }));
  if (targets.every(({ target }) => target === undefined)) return undefined;
  return targets.flatMap(({ path, target }) => (target && isReadable(path) ? [target] : []));
}

/**
 * The function of Linux in which a process sleeps. Empty if it is awake, which its state does not tell
 * for sure: that is `S` during any look for an ended child. Nothing if the system will not say.
 */
export function sleepingPlaceOf(pid: number): string | undefined {
  const placeIn = (id: number): string => readProc(id, 'wchan').replace(/^0$/, '');
  // Some kernels never say, and another user's process is hidden. Node always has threads asleep.
  const wouldSay = (): boolean =>
    targetOf(`/proc/${pid}/exe`) !== undefined &&
    namesIn('/proc/self/task').some((thread) => placeIn(Number(thread)));
  return placeIn(pid) || (wouldSay() ? '' : undefined);
}

/** Whether the descriptor at a path such as /dev/fd/63 is open for reading. */
export function isReadable(path: string): boolean {
  return orNothing(() => (lstatSync(path).mode & 0o400) !== 0) ?? false;
}

export function targetOf(path: string): string | undefined {
  return orNothing(() => readlinkSync(path));
}

/** Empty if the process has gone or is another user's. */
export function readProc(pid: number, file: string): string {
  return orNothing(() => readFileSync(`/proc/${pid}/${file}`, 'latin1')) ?? '';
}

/** What a system tool prints. Nothing if it is missing or hangs. */
export function linesOf(program: string, ...args: string[]): string[] {
  const { stdout } = spawnSync(program, args, {
    encoding: 'latin1',
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: 64 * 1024 * 1024,
    timeout: 20_000,
    windowsHide: true,
  });
  return (stdout ?? '').split('\n');
}

function namesIn(folder: string): string[] {
  return orNothing(() => readdirSync(folder)) ?? [];
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
