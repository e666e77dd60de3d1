import { fstatSync } from 'node:fs';
import type { Host } from '../system/host.js';
import {
  childrenOf,
  findProcess,
  isLiving,
  listProcesses,
  readBy,
  readProc,
  sleepingPlaceOf,
  targetOf,
  trySignal,
  type ProcessEntry,
} from './processes.js';

const EVERY_MS = 200;
/** The process that starts a job's steps. What lies above it is no part of a step. */
const RUNNER = 'Runner.Worker';
const SHELL = /^(?:a|ba|da|k|z)?sh$/;
/** Where in Linux a process sleeps that waits for a child, and one that reads a pipe. */
const IN_WAIT = /do_wait|wait4|sigsuspend/;
const IN_PIPE_READ = /pipe_(?:read|wait)/;

interface Ancestor {
  pid: number;
  name: string;
  /** Its child that is, or leads to, us. */
  towardsUs: number;
  /** Its children at a moment when it could not go on before one of them ended. */
  waitsFor?: number[];
}

/**
 * Calls `onKilled` when the step's shell is killed. A cancel or a time-out signals that shell
 * alone, which may be several processes above us. Returns the function that stops watching.
 *
 * A shell also ends by itself, after `status run … &`, and nobody tells us how it ended. But one
 * that was waiting for its children, and is gone while they all live, has not ended by itself.
 */
export function watchShell(host: Host, onKilled: () => void): () => void {
  // There, a cancel reaches every process of the step.
  if (host.platform === 'win32') return () => undefined;
  const ancestors = ancestorsOf(host);
  let timer: NodeJS.Timeout | undefined;

  function look(): void {
    for (const [index, ancestor] of ancestors.entries()) {
      // In this order, or a child that ends in between would make a normal end look like a kill.
      const isGone = !isAlive(host, ancestor.pid);
      const stillWaits = ancestor.waitsFor?.every((pid) => isAlive(host, pid));
      if (isGone && stillWaits) return onKilled();
      if (isGone) ancestors.length = index;
      else if (!stillWaits) ancestor.waitsFor = awaitedChildren(host.platform, ancestor);
    }
    timer = setTimeout(look, EVERY_MS);
  }
  // Before the command starts, so that it is never unwatched.
  look();
  return () => clearTimeout(timer);
}

/** From our parent upwards, as far as the same piece of work goes. */
function ancestorsOf({ platform, pid }: Host): Ancestor[] {
  const all = platform === 'linux' ? undefined : listProcesses(platform);
  const find = (id: number): ProcessEntry | undefined =>
    all ? all.find((entry) => entry.pid === id) : findProcess(platform, id);
  const ancestors: Ancestor[] = [];
  for (let child = find(pid); child && child.parent > 0;) {
    const parent = find(child.parent);
    if (!parent || parent.name === RUNNER || parent.session !== child.session) break;
    // A person's shell gives each job a group, and tells it of a hang-up itself.
    if (parent.hasTerminal && parent.group !== child.group) break;
    ancestors.push({ pid: parent.pid, name: parent.name, towardsUs: child.pid });
    child = parent;
  }
  return ancestors;
}

function isAlive(host: Host, pid: number): boolean {
  return host.platform === 'linux'
    ? findProcess('linux', pid) !== undefined
    : trySignal(host, pid, 0);
}

/** The children of a process, if it cannot go on before one of them ends. */
export function awaitedChildren(
  platform: NodeJS.Platform,
  ancestor: Ancestor,
): number[] | undefined {
  const { pid } = ancestor;
  const naps = napsOf(pid);
  const wait = waitOf(platform, ancestor);
  if (!wait) return undefined;
  // A child shows as ended before its parent is woken, and may be the very one that it waits for.
  // A reader of output leaves ended children lying.
  const children = childrenOf(platform, pid).filter((child) => wait === 'child' || isLiving(child));
  // If it woke while we looked, it may have collected that child. So these checks come last.
  const isAsleep = /[SI]/.test(findProcess(platform, pid)?.state ?? '');
  const slept = isAsleep && waitOf(platform, ancestor) === wait && napsOf(pid) === naps;
  return slept ? children.map((child) => child.pid) : undefined;
}

/** What a process is waiting for: a child's end, our output, or neither. */
function waitOf(platform: NodeJS.Platform, ancestor: Ancestor): 'child' | 'output' | undefined {
  const { pid, name, towardsUs } = ancestor;
  const sleepsIn = platform === 'linux' ? sleepingPlaceOf(pid) : undefined;
  // Where the system does not say what it waits for, a sleeping shell is taken to wait for a child.
  if (sleepsIn === undefined) return SHELL.test(name) && !mayBeInBackground() ? 'child' : undefined;
  if (IN_WAIT.test(sleepsIn)) return 'child';
  return IN_PIPE_READ.test(sleepsIn) && readsOutputOf(pid, towardsUs) ? 'output' : undefined;
}

/** How often a process on Linux has gone to sleep. */
function napsOf(pid: number): string | undefined {
  return /^voluntary_ctxt_switches:.*/m.exec(readProc(pid, 'status'))?.[0];
}

/** As in `v=$(status run …)`. */
function readsOutputOf(reader: number, writer: number): boolean {
  const output = targetOf(`/proc/${writer}/fd/1`) ?? '';
  return output.startsWith('pipe:') && Boolean(readBy(reader)?.includes(output));
}

/** A script gives /dev/null to what it starts with `&`, and a runner gives a step a pipe. */
function mayBeInBackground(): boolean {
  return fstatSync(0).isCharacterDevice();
}
