import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Host } from '../system/host.js';
import { findByEnvironment, listLiveProcesses, trySignal, type ProcessEntry } from './processes.js';
import { killWindowsTree } from './windows-tree.js';

/**
 * The time from SIGTERM to SIGKILL. Together with the wait for the last output, it fits into the
 * 7.5 seconds that the runner gives a cancelled step.
 */
const GRACE_MS = 4000;
/** How long we wait for killed processes to go. They hold their ports until then. */
const KILL_WAIT_MS = 1000;
const POLL_INTERVAL_MS = 50;

interface SpawnInfo {
  /** When the command was started. */
  start: number;
  /** A text in its environment, which its descendants inherit. */
  attemptId?: string;
}

/**
 * A command and all that it started: its process group, its descendants, and any process that has
 * the attempt's id in its environment.
 */
export class ProcessTree {
  private readonly rootPid: number;
  /** Remembered, since a process whose parent has died cannot be traced to the command. */
  private readonly knownPids = new Set<number>();
  private exitedAt?: number;

  constructor(
    private readonly host: Host,
    private readonly child: ChildProcess,
    private readonly spawnInfo: SpawnInfo,
  ) {
    this.rootPid = child.pid as number;
    this.knownPids.add(this.rootPid);
    child.once('exit', () => {
      this.exitedAt = host.now();
      this.knownPids.delete(this.rootPid);
    });
  }

  /** Sends the signal, if any, and kills whatever is still running after the grace period. */
  async stop(signal?: NodeJS.Signals): Promise<void> {
    if (this.host.platform === 'win32') {
      const killed = killWindowsTree(this.host, this.child, this.spawnInfo.start, this.exitedAt);
      for (const pid of killed) this.knownPids.add(pid);
      await this.waitUntilGone(KILL_WAIT_MS);
      return;
    }
    if (signal) this.signalAll(signal);
    await this.waitUntilGone(GRACE_MS);
    // SIGKILL is repeated, since a process may start another just before it is killed.
    await this.waitUntilGone(KILL_WAIT_MS, () => this.signalAll('SIGKILL'));
  }

  private async waitUntilGone(limitMs: number, onEachPoll?: () => void): Promise<void> {
    const deadline = AbortSignal.timeout(limitMs);
    while (this.isAlive() && !deadline.aborted) {
      onEachPoll?.();
      await sleep(POLL_INTERVAL_MS);
    }
  }

  private signalAll(signal: NodeJS.Signals): void {
    const members = this.listMembers();
    const reachedGroup = trySignal(this.host, -this.rootPid, signal);
    if (!members && !reachedGroup) this.child.kill(signal);
    for (const { pid, group } of members ?? []) {
      if (group !== this.rootPid) trySignal(this.host, pid, signal);
    }
  }

  private isAlive(): boolean {
    const exists = (pid: number): boolean => trySignal(this.host, pid, 0);
    if (this.host.platform === 'win32') return [...this.knownPids].some(exists);
    const members = this.listMembers();
    return members ? members.length > 0 : [-this.rootPid, ...this.knownPids].some(exists);
  }

  /** Returns undefined where the processes cannot be listed. */
  private listMembers(): ProcessEntry[] | undefined {
    const { knownPids, host } = this;
    const all = listLiveProcesses(host.platform);
    if (all.length === 0) return undefined;
    const livePids = all.map(({ pid }) => pid);
    // The id of a process that has gone may be given to an unrelated one.
    for (const pid of knownPids) if (!livePids.includes(pid)) knownPids.delete(pid);
    const { attemptId } = this.spawnInfo;
    if (attemptId) {
      for (const pid of findByEnvironment(host.platform, livePids, attemptId)) knownPids.add(pid);
    }
    // A child may be listed before its parent, so this repeats until it finds no more.
    let sizeBefore: number;
    do {
      sizeBefore = knownPids.size;
      for (const { pid, parent, group } of all) {
        if (knownPids.has(parent) || group === this.rootPid) knownPids.add(pid);
      }
    } while (knownPids.size > sizeBefore);
    return all.filter(({ pid }) => knownPids.has(pid));
  }
}
