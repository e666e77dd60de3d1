// Notices when the step's shell is killed. When a job is cancelled or times out, the runner signals
// only that shell, which may be several processes above us.
//
// A shell can also exit normally, after `status run … &`, and we cannot get its exit status. So we
// note which children each ancestor is blocked on. An ancestor that is gone while all of those are
// still alive cannot have exited normally.
import { fstatSync } from 'node:fs';
import type { Host } from '../system/host.js';
import {
  findLiveProcess,
  isLive,
  listChildren,
  listLiveProcesses,
  trySignal,
  type ProcessEntry,
} from './processes.js';
import { contextSwitchCount, filesOpenForReading, linkTarget, waitChannel } from './procfs.js';

const POLL_INTERVAL_MS = 200;
/** The process that starts a job's steps. It and its ancestors are no part of a step. */
const RUNNER_PROCESS = 'Runner.Worker';
const SHELL_NAME = /^(?:a|ba|da|k|z)?sh$/;
/** The kernel functions in which a process sleeps while it waits for a child, or reads a pipe. */
const WAITING_FOR_CHILD = /do_wait|wait4|sigsuspend/;
const READING_PIPE = /pipe_(?:read|wait)/;

interface Ancestor {
  pid: number;
  name: string;
  /** The one of its children that is us, or another of our ancestors. */
  childPid: number;
  /** Its children at a moment when it could not go on before one of them exited. */
  blockedOn?: number[];
}

/** Calls `onKilled` when the step's shell is killed. Returns the function that stops watching. */
export function watchShell(host: Host, onKilled: () => void): () => void {
  // On Windows, a cancel reaches every process of the step.
  if (host.platform === 'win32') return () => undefined;
  const ancestors = listAncestors(host);
  let timer: NodeJS.Timeout | undefined;

  function poll(): void {
    for (const [index, ancestor] of ancestors.entries()) {
      // The ancestor is checked first. Otherwise a child that exits between the two checks would
      // make a normal exit look like a kill.
      const isGone = !isAlive(host, ancestor.pid);
      const childrenAreAlive = ancestor.blockedOn?.every((pid) => isAlive(host, pid));
      if (isGone && childrenAreAlive) return onKilled();
      // After a normal exit, this ancestor and those above it no longer matter.
      if (isGone) ancestors.length = index;
      else if (!childrenAreAlive) ancestor.blockedOn = awaitedChildren(host.platform, ancestor);
    }
    timer = setTimeout(poll, POLL_INTERVAL_MS);
  }
  // The first poll comes before the command starts, so that the command is never unwatched.
  poll();
  return () => clearTimeout(timer);
}

/** Our parent, its parent and so on, as far as they belong to the same step or shell job. */
function listAncestors({ platform, pid }: Host): Ancestor[] {
  // Outside Linux each look-up would run `ps`, so it is run once for all of them.
  const all = platform === 'linux' ? undefined : listLiveProcesses(platform);
  const find = (id: number): ProcessEntry | undefined =>
    all ? all.find((entry) => entry.pid === id) : findLiveProcess(platform, id);
  const ancestors: Ancestor[] = [];
  for (let child = find(pid); child && child.parent > 0;) {
    const parent = find(child.parent);
    if (!parent || parent.name === RUNNER_PROCESS || parent.session !== child.session) break;
    // An interactive shell gives each job its own group, and sends it SIGHUP itself.
    if (parent.hasTerminal && parent.group !== child.group) break;
    ancestors.push({ pid: parent.pid, name: parent.name, childPid: child.pid });
    child = parent;
  }
  return ancestors;
}

function isAlive(host: Host, pid: number): boolean {
  return host.platform === 'linux'
    ? findLiveProcess('linux', pid) !== undefined
    : trySignal(host, pid, 0);
}

/** The children of a process that cannot go on before one of them exits, or else undefined. */
export function awaitedChildren(
  platform: NodeJS.Platform,
  ancestor: Ancestor,
): number[] | undefined {
  const { pid } = ancestor;
  const switchesBefore = contextSwitchCount(pid);
  const reason = waitReason(platform, ancestor);
  if (!reason) return undefined;
  // A child becomes a zombie before its parent wakes, and may be the very child that the parent
  // waits for, so zombies count. A parent that is reading our output does not reap them, so there
  // they do not.
  const children = listChildren(platform, pid).filter(
    (child) => reason === 'child' || isLive(child),
  );
  // These checks come last: a parent that woke while we listed its children may have reaped one.
  const isAsleep = /[SI]/.test(findLiveProcess(platform, pid)?.state ?? '');
  const stayedAsleep =
    isAsleep &&
    waitReason(platform, ancestor) === reason &&
    contextSwitchCount(pid) === switchesBefore;
  return stayedAsleep ? children.map((child) => child.pid) : undefined;
}

/** What a process is waiting for: a child's exit, our output, or neither. */
function waitReason(
  platform: NodeJS.Platform,
  { pid, name, childPid }: Ancestor,
): 'child' | 'output' | undefined {
  const channel = platform === 'linux' ? waitChannel(pid) : undefined;
  if (channel === undefined) {
    // The system does not show what the process waits for, so a shell is taken to wait for a child.
    return SHELL_NAME.test(name) && !mayBeInBackground() ? 'child' : undefined;
  }
  if (WAITING_FOR_CHILD.test(channel)) return 'child';
  return READING_PIPE.test(channel) && readsOutputOf(pid, childPid) ? 'output' : undefined;
}

/** Whether one process reads the stdout of another, as the shell does in `v=$(status run …)`. */
function readsOutputOf(reader: number, writer: number): boolean {
  const output = linkTarget(`/proc/${writer}/fd/1`) ?? '';
  return output.startsWith('pipe:') && Boolean(filesOpenForReading(reader)?.includes(output));
}

/** What a script starts with `&` has /dev/null as its stdin, whereas a runner's step has a pipe. */
function mayBeInBackground(): boolean {
  return fstatSync(0).isCharacterDevice();
}
