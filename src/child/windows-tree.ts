import { spawnSync, type ChildProcess } from 'node:child_process';
import { win32 } from 'node:path';
import type { Host } from '../system/host.js';
import { runForLines, trySignal } from './processes.js';

export interface WindowsProcess {
  pid: number;
  /** Windows keeps this number after the parent has gone, and may give it to another process. */
  parent: number;
  start: number;
}

/** When a process started, and when it ended if it has. */
interface Lifetime {
  pid: number;
  start: number;
  end?: number;
}

/** Prints the same rows as `wmic`, which newer versions of Windows lack. */
const POWERSHELL_LIST_SCRIPT =
  'Get-CimInstance Win32_Process | Where-Object CreationDate | ForEach-Object { ' +
  "'{0}+000 {1} {2}' -f $_.CreationDate.ToUniversalTime().ToString('yyyyMMddHHmmss.ffffff', " +
  '[Globalization.CultureInfo]::InvariantCulture), $_.ParentProcessId, $_.ProcessId }';
const LIST_COMMANDS = [
  ['wbem/wmic.exe', 'process', 'get', 'CreationDate,ParentProcessId,ProcessId'],
  ['WindowsPowerShell/v1.0/powershell.exe', '-NoProfile', '-Command', POWERSHELL_LIST_SCRIPT],
] as const;
/** `20260301130001.250000+060  812  4420`: start time, UTC offset in minutes, parent id, id. */
const PROCESS_ROW = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d\.\d{3})\d*([+-]\d+)\s+(\d+)\s+(\d+)\s*$/;
/** The clock that gives a process its start time moves in steps of about 16 ms. */
const CLOCK_RESOLUTION_MS = 20;

/**
 * Kills a command, which may have exited already, and its descendants. Returns the ids of those
 * that it had to kill one by one.
 */
export function killWindowsTree(
  host: Host,
  child: ChildProcess,
  start: number,
  end: number | undefined,
): number[] {
  const pid = child.pid as number;
  if (
    end === undefined &&
    succeeds(systemToolPath(host, 'taskkill.exe'), '/pid', String(pid), '/t', '/f')
  ) {
    return [];
  }
  // taskkill may refuse, and it cannot trace the children of a process that is gone.
  const descendants = findDescendants({ pid, start, end }, listWindowsProcesses(host));
  child.kill('SIGKILL');
  for (const each of descendants) trySignal(host, each, 'SIGKILL');
  return descendants;
}

function succeeds(program: string, ...args: string[]): boolean {
  return spawnSync(program, args, { stdio: 'ignore', timeout: 20_000 }).status === 0;
}

/** A full path, since a job may have replaced PATH, and Windows tries the working folder first. */
function systemToolPath({ env }: Host, path: string): string {
  return win32.join(env.SystemRoot ?? 'C:/Windows', 'System32', path);
}

function listWindowsProcesses(host: Host): WindowsProcess[] {
  for (const [tool, ...args] of LIST_COMMANDS) {
    const listed = parseProcesses(runForLines(systemToolPath(host, tool), ...args));
    if (listed.length > 0) return listed;
  }
  return [];
}

export function parseProcesses(lines: readonly string[]): WindowsProcess[] {
  return lines.flatMap((line) => {
    // `wmic` may print UTF-16.
    const row = PROCESS_ROW.exec(line.replaceAll('\0', ''));
    if (!row) return [];
    const [, year, month, day, hour, minute, second, offset, parent, pid] = row;
    const local = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`);
    return { pid: Number(pid), parent: Number(parent), start: local - Number(offset) * 60_000 };
  });
}

/**
 * Windows reuses process ids. A process that started outside its parent's lifetime is really the
 * child of another process that had the same id.
 */
export function findDescendants(root: Lifetime, all: readonly WindowsProcess[]): number[] {
  const found = new Map<number, Lifetime>([[root.pid, root]]);
  // The loop also visits the entries that it adds.
  for (const { pid, start, end = Infinity } of found.values()) {
    for (const each of all) {
      const startedInLifetime = each.start >= start - CLOCK_RESOLUTION_MS && each.start <= end;
      if (each.parent === pid && startedInLifetime && !found.has(each.pid)) {
        found.set(each.pid, each);
      }
    }
  }
  return [...found.keys()].slice(1);
}
