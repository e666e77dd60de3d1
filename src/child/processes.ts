// Lists and signals processes. Linux is asked through /proc, since slim containers have no `ps`,
// and macOS through `ps`, since it has no /proc.
import { spawnSync } from 'node:child_process';
import type { Host } from '../system/host.js';
import { listFolder, readProcFile } from './procfs.js';

export interface ProcessEntry {
  pid: number;
  name: string;
  /** `R` for running, `S` for sleeping, `Z` for a zombie, and so on. */
  state: string;
  parent: number;
  group: number;
  /** Zero where the system does not show it. */
  session: number;
  hasTerminal: boolean;
}

export function listLiveProcesses(platform: NodeJS.Platform): ProcessEntry[] {
  return listAllProcesses(platform).filter(isLive);
}

export function findLiveProcess(platform: NodeJS.Platform, pid: number): ProcessEntry | undefined {
  const entry =
    platform === 'linux' ? readProcStat(pid) : listWithPs().find((each) => each.pid === pid);
  return entry && isLive(entry) ? entry : undefined;
}

/** Includes zombies. Most Linux kernels list the children for us, but that is a build option. */
export function listChildren(platform: NodeJS.Platform, pid: number): ProcessEntry[] {
  const listed = platform === 'linux' && readProcFile(pid, `task/${pid}/children`).match(/\d+/g);
  if (!listed) return listAllProcesses(platform).filter(({ parent }) => parent === pid);
  return listed.flatMap((child) => readProcStat(Number(child)) ?? []);
}

export function isLive({ state }: ProcessEntry): boolean {
  return state !== 'Z' && state !== 'X';
}

function listAllProcesses(platform: NodeJS.Platform): ProcessEntry[] {
  if (platform !== 'linux') return listWithPs();
  return listFolder('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => readProcStat(Number(pid)) ?? []);
}

/** Parses a line such as `71 (npm test) S 70 64 64 0 …`. */
function readProcStat(pid: number): ProcessEntry | undefined {
  const [, name = '', rest = ''] = /\((.*)\) (.*)/s.exec(readProcFile(pid, 'stat')) ?? [];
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

function listWithPs(): ProcessEntry[] {
  return runForLines('ps', '-A', '-o', 'pid=,state=,ppid=,pgid=,tty=,ucomm=').flatMap((line) => {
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

/** Returns whether the signal could be sent. A negative id stands for a process group. */
export function trySignal(host: Host, pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    host.kill(pid, signal);
    return true;
  } catch {
    return false;
  }
}

/** Finds the processes that were started with `text` in their environment. */
export function findByEnvironment(
  platform: NodeJS.Platform,
  pids: readonly number[],
  text: string,
): number[] {
  if (platform === 'linux') {
    return pids.filter((pid) => readProcFile(pid, 'environ').includes(text));
  }
  return runForLines('ps', '-A', '-E', '-ww', '-o', 'pid=,command=')
    .filter((line) => line.includes(text))
    .map((line) => parseInt(line));
}

/** Runs a system tool and returns the lines that it prints. A missing or hung tool is no error. */
export function runForLines(program: string, ...args: string[]): string[] {
  const { stdout } = spawnSync(program, args, {
    encoding: 'latin1',
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: 64 * 1024 * 1024,
    timeout: 20_000,
    windowsHide: true,
  });
  return (stdout ?? '').split('\n');
}
