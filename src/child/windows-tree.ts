import { spawnSync, type ChildProcess } from 'node:child_process';
import { win32 } from 'node:path';
import type { Host } from '../system/host.js';
import { linesOf, trySignal } from './processes.js';

export interface WindowsProcess {
  pid: number;
  /** Windows keeps this number after the parent has gone, and may give it to another process. */
  parent: number;
  start: number;
}

/** A process, from when it started to when it ended, if it has. */
export interface Life {
  pid: number;
  start: number;
  end?: number;
}

// Prints what `wmic` does, which newer systems lack.
const POWERSHELL_LIST =
  'Get-CimInstance Win32_Process | Where-Object CreationDate | ForEach-Object { ' +
  "'{0}+000 {1} {2}' -f $_.CreationDate.ToUniversalTime().ToString('yyyyMMddHHmmss.ffffff', " +
  '[Globalization.CultureInfo]::InvariantCulture), $_.ParentProcessId, $_.ProcessId }';
const LISTERS = [
  ['wbem/wmic.exe', 'process', 'get', 'CreationDate,ParentProcessId,ProcessId'],
  ['WindowsPowerShell/v1.0/powershell.exe', '-NoProfile', '-Command', POWERSHELL_LIST],
] as const;
/** `20260301130001.250000+060  812  4420`: the start with its offset in minutes, the parent, the id. */
const ROW = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d\.\d{3})\d*([+-]\d+)\s+(\d+)\s+(\d+)\s*$/;
/** The clock that stamps a process moves in steps of some 16 ms. */
const CLOCK_STEP_MS = 20;

/** Kills a command, which may have exited, and its descendants. Returns the ids of those it found. */
export function killWindowsTree(
  host: Host,
  child: ChildProcess,
  start: number,
  end: number | undefined,
): number[] {
  const pid = child.pid as number;
  if (
    end === undefined &&
    succeeds(systemTool(host, 'taskkill.exe'), '/pid', String(pid), '/t', '/f')
  ) {
    return [];
  }
  // taskkill may refuse, and it cannot trace the children of a process that is gone.
  const descendants = descendantsOf({ pid, start, end }, listWindowsProcesses(host));
  child.kill('SIGKILL');
  for (const each of descendants) trySignal(host, each, 'SIGKILL');
  return descendants;
}

function succeeds(program: string, ...args: string[]): boolean {
  return spawnSync(program, args, { stdio: 'ignore', timeout: 20_000 }).status === 0;
}

/** By its whole path: a job may have replaced PATH, and Windows looks in the working folder first. */
function systemTool({ env }: Host, path: string): string {
  return win32.join(env.SystemRoot ?? 'C:/Windows', 'System32', path);
}

function listWindowsProcesses(host: Host): WindowsProcess[] {
  for (const [tool, ...args] of LISTERS) {
    const listed = parseProcesses(linesOf(systemTool(host, tool), ...args));
    if (listed.length > 0) return listed;
  }
  return [];
}

export function parseProcesses(lines: readonly string[]): WindowsProcess[] {
  return lines.flatMap((line) => {
    // `wmic` may print UTF-16.
    const row = ROW.exec(line.replaceAll('\0', ''));
    if (!row) return [];
    const [, year, month, day, hour, minute, second, offset, parent, pid] = row;
    const local = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`);
    return { pid: Number(pid), parent: Number(parent), start: local - Number(offset) * 60_000 };
  });
}

/** A process that started outside its parent's life is the child of an earlier or later namesake. */
export function descendantsOf(root: Life, all: readonly WindowsProcess[]): number[] {
  const found = new Map<number, Life>([[root.pid, root]]);
  for (const { pid, start, end = Infinity } of found.values()) {
    for (const each of all) {
      const inLife = each.start >= start - CLOCK_STEP_MS && each.start <= end;
      if (each.parent === pid && inLife && !found.has(each.pid)) found.set(each.pid, each);
    }
  }
  return [...found.keys()].slice(1);
}
