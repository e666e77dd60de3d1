import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Host } from '../system/host.js';
import { listProcesses, trySignal, withInEnvironment, type ProcessEntry } from './processes.js';
import { killWindowsTree } from './windows-tree.js';

/** From TERM to KILL. With the wait for the last output, it fits the 7.5 seconds of a cancelled step. */
const GRACE_MS = 4000;
/** A killed process holds its ports until the system has taken it down. */
const KILL_MS = 1000;

export interface Origin {
  /** When the command was started. */
  start: number;
  /** A text in its environment, which its descendants inherit. */
  mark?: string;
}

/** A command and all that it started: its process group, its descendants, and what bears its mark. */
export class ProcessTree {
  private readonly root: number;
  /** Remembered, since a process whose parent has died can no longer be traced to the command. */
  private readonly known = new Set<number>();
  private exitedAt?: number;

  constructor(
    private readonly host: Host,
    private readonly child: ChildProcess,
    private readonly origin: Origin,
  ) {
    this.root = child.pid as number;
    this.known.add(this.root);
    child.once('exit', () => {
      this.exitedAt = host.now();
      this.known.delete(this.root);
    });
  }

  /** Sends the signal, if any, and kills what is still there after a grace. */
  async end(signal?: NodeJS.Signals): Promise<void> {
    if (this.host.platform === 'win32') {
      const { child, origin, exitedAt } = this;
      for (const pid of killWindowsTree(this.host, child, origin.start, exitedAt)) {
        this.known.add(pid);
      }
      await this.whileAlive(KILL_MS);
      return;
    }
    if (signal) this.signal(signal);
    await this.whileAlive(GRACE_MS);
    // Again and again, since a process may start another as it is killed.
    await this.whileAlive(KILL_MS, () => this.signal('SIGKILL'));
  }

  private async whileAlive(limitMs: number, work?: () => void): Promise<void> {
    const deadline = AbortSignal.timeout(limitMs);
    while (this.isAlive() && !deadline.aborted) {
      work?.();
      await sleep(50);
    }
  }

  private signal(signal: NodeJS.Signals): void {
    const members = this.members();
    const reachedGroup = this.send(-this.root, signal);
    if (!members && !reachedGroup) this.child.kill(signal);
    for (const { pid, group } of members ?? []) if (group !== this.root) this.send(pid, signal);
  }

  private isAlive(): boolean {
    const members = this.host.platform === 'win32' ? undefined : this.members();
    if (members) return members.length > 0;
    const group = this.host.platform === 'win32' ? [] : [-this.root];
    return [...group, ...this.known].some((pid) => this.send(pid, 0));
  }

  /** Nothing where the processes cannot be listed. */
  private members(): ProcessEntry[] | undefined {
    const { known, host, origin } = this;
    const all = listProcesses(host.platform);
    if (all.length === 0) return undefined;
    const pids = all.map(({ pid }) => pid);
    // An id that has fallen free may go to a stranger.
    for (const pid of known) if (!pids.includes(pid)) known.delete(pid);
    const marked = origin.mark ? withInEnvironment(host.platform, pids, origin.mark) : [];
    for (const pid of marked) known.add(pid);
    for (let size = -1; size !== known.size;) {
      size = known.size;
      for (const { pid, parent, group } of all) {
        if (known.has(parent) || group === this.root) known.add(pid);
      }
    }
    return all.filter(({ pid }) => known.has(pid));
  }

  private send(pid: number, signal: NodeJS.Signals | 0): boolean {
    return trySignal(this.host, pid, signal);
  }
}
