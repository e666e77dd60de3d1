// Reads Linux's /proc. A process can exit at any moment or belong to another user, so none of these
// functions throws.
import { lstatSync, readFileSync, readdirSync, readlinkSync } from 'node:fs';

const OWNER_READ_BIT = 0o400;

/** Returns an empty string if the file cannot be read. */
export function readProcFile(pid: number, file: string): string {
  return undefinedOnError(() => readFileSync(`/proc/${pid}/${file}`, 'latin1')) ?? '';
}

/** What a process has open for reading, such as `pipe:[81]`. Undefined if we may not see that. */
export function filesOpenForReading(pid: number): string[] | undefined {
  const descriptors = listFolder(`/proc/${pid}/fd`).map((fd) => `/proc/${pid}/fd/${fd}`);
  const links = descriptors.map((path) => ({ path, target: linkTarget(path) }));
  if (links.every(({ target }) => target === undefined)) return undefined;
  return links.flatMap(({ path, target }) => (target && isOpenForReading(path) ? [target] : []));
}

/**
 * The kernel function in which a process sleeps. It is an empty string if the process is awake, and
 * undefined if the kernel does not show it. The state `S` is no substitute, since a process also
 * has that state while it merely checks whether a child has exited.
 */
export function waitChannel(pid: number): string | undefined {
  const read = (id: number): string => readProcFile(id, 'wchan').replace(/^0$/, '');
  const channel = read(pid);
  if (channel) return channel;
  // Another user's process is hidden, and some kernels never show the channel. Node always has
  // threads that sleep, so our own show which kind of kernel this is.
  const isShown =
    linkTarget(`/proc/${pid}/exe`) !== undefined &&
    listFolder('/proc/self/task').some((thread) => read(Number(thread)));
  return isShown ? '' : undefined;
}

/** How often a process has gone to sleep. */
export function contextSwitchCount(pid: number): number | undefined {
  const count = /^voluntary_ctxt_switches:\s*(\d+)/m.exec(readProcFile(pid, 'status'))?.[1];
  return count === undefined ? undefined : Number(count);
}

/** Whether the descriptor at a path such as /dev/fd/63 is open for reading. */
export function isOpenForReading(path: string): boolean {
  return undefinedOnError(() => (lstatSync(path).mode & OWNER_READ_BIT) !== 0) ?? false;
}

export function linkTarget(path: string): string | undefined {
  return undefinedOnError(() => readlinkSync(path));
}

export function listFolder(folder: string): string[] {
  return undefinedOnError(() => readdirSync(folder)) ?? [];
}

function undefinedOnError<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
