import { closeSync, existsSync, readSync, type Stats } from 'node:fs';
import { eventLines } from './event-lines.js';
import type { SafeEvent } from '../redact/redactor.js';
import { checkWrite, type Target } from './guard.js';
import { appendLines, openToRead, replaceFile } from './write.js';

/** No leading dot, since upload-artifact skips hidden folders. */
export const EVENTS_FOLDER = 'status-events';
export const DEFAULT_EVENTS_FILE = `${EVENTS_FOLDER}/{job}.jsonl`;

const SEARCHED_AT_ONCE = 256 * 1024;

/** Returns the file as it then is. */
export function appendEvents(target: Target, events: readonly SafeEvent[]): Stats {
  return appendLines(target, eventLines(events));
}

/** Keeps the default folder out of `git status`. */
export function ignoreFolder(root: string): void {
  const spelled = `${EVENTS_FOLDER}/.gitignore`;
  if (!existsSync(`${root}/${spelled}`)) replaceFile({ root, spelled }, ['*\n']);
}

/** Whether a short text stands in a file. One that cannot be read holds nothing. */
export function holdsText(target: Target, text: string): boolean {
  const wanted = Buffer.from(text);
  const room = Buffer.allocUnsafe(SEARCHED_AT_ONCE + wanted.length);
  let fd: number | undefined;
  try {
    fd = openToRead(checkWrite(target).real);
    for (let at = 0; ; at += SEARCHED_AT_ONCE) {
      const length = readSync(fd, room, 0, room.length, at);
      if (room.subarray(0, length).includes(wanted)) return true;
      if (length === 0) return false;
    }
  } catch {
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
