import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import type { Host } from '../system/host.js';

interface Entry {
  pid: number;
  parent: number;
  group: number;
}

/** A command and all that it started: its process group, and descendants that have left the group. */
export class ProcessTree {
  /** Remembered, since a process whose parent has died can no longer be traced to the command. */
  private readonly known = new Set<number>();

  constructor(
    private readonly host: Host,
    private readonly root: number,
  ) {
    this.known.add(root);
  }

  signal(signal: NodeJS.Signals): void {
    if (this.host.platform === 'win32') {
      spawnSync('taskkill', ['/pid', String(this.root), '/t', '/f'], { stdio: 'ignore' });
      return;
    }
    const members = this.members();
    const targets = members
      ? members.filter(({ group }) => group !== this.root).map(({ pid }) => pid)
      : [];
    const reachedGroup = this.send(-this.root, signal);
    for (const pid of members || reachedGroup ? targets : [this.root]) this.send(pid, signal);
  }

  isAlive(): boolean {
    if (this.host.platform === 'win32') return this.send(this.root, 0);
    const members = this.members();
    return members ? members.length > 0 : this.send(-this.root, 0);
  }

  private members(): Entry[] | undefined {
    const all = listProcesses(this.host.platform);
    if (all.length === 0) return undefined;
    const { known } = this;
    // An id that has fallen free may go to a stranger.
    for (const pid of known) if (!all.some((entry) => entry.pid === pid)) known.delete(pid);
    for (let size = -1; size !== known.size;) {
      size = known.size;
      for (const { pid, parent, group } of all) {
        if (known.has(parent) || group === this.root) known.add(pid);
      }
    }
    return all.filter(({ pid }) => known.has(pid));
  }

  private send(pid: number, signal: NodeJS.Signals | 0): boolean {
    try {
      this.host.kill(pid, signal);
      return true;
    } catch {
      return false;
    }
  }
}

/** The living processes. Slim containers have /proc and no `ps`; macOS has the reverse. */
function listProcesses(platform: NodeJS.Platform): Entry[] {
  const rows =
    platform === 'linux'
      ? rowsFromProc()
      : (
          spawnSync('ps', ['-A', '-o', 'pid=,state=,ppid=,pgid='], { encoding: 'utf8' }).stdout ??
          ''
        ).split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, state]) => state !== undefined && !state.startsWith('Z'))
    .map(([pid, , parent, group]) => ({
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
    }));
}

function rowsFromProc(): string[] {
  const attempt = <T>(read: () => T[]): T[] => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  return attempt(() => readdirSync('/proc'))
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) =>
      attempt(() => [readFileSync(`/proc/${pid}/stat`, 'latin1').replace(/\(.*\)/s, '')]),
    );
}
