import { closeSync, existsSync, readSync, type Stats } from 'node:fs';
import { eventLines } from './event-lines.js';
import type { SafeEvent } from '../redact/redactor.js';
import { eventsFile as parseEventsFile } from '../settings/values.js';
import { whySpellingIsRefused } from './rules.js';
import { checkWrite, type Target } from './guard.js';
import { appendLines, openToRead, replaceFile } from './write.js';

/** It has no leading dot, since upload-artifact skips hidden folders. */
export const EVENTS_FOLDER = 'status-events';
export const DEFAULT_EVENTS_FILE = `${EVENTS_FOLDER}/{job}.jsonl`;

const SEARCH_BLOCK_BYTES = 256 * 1024;

/** Returns the file's stats after the write. */
export function appendEvents(target: Target, events: readonly SafeEvent[]): Stats {
  return appendLines(target, eventLines(events));
}

/** The value of the setting `events-file` that names this file, or no file if it is undefined. */
export function eventsFileSetting(file: string | undefined): string {
  if (file === undefined) return 'none';
  // Without `./`, a file named `false` or `~x` would be taken for something else.
  return parseEventsFile(file).value === file && !whySpellingIsRefused(file) ? file : `./${file}`;
}

/** Keeps the default folder out of `git status`. */
export function gitignoreEventsFolder(root: string): void {
  const file = `${EVENTS_FOLDER}/.gitignore`;
  if (!existsSync(`${root}/${file}`)) replaceFile({ root, givenPath: file }, ['*\n']);
}

/** Whether a file contains a short text. Returns false if the file cannot be read. */
export function containsText(target: Target, text: string): boolean {
  const wanted = Buffer.from(text);
  // The blocks overlap by the length of the text, which may lie across two of them.
  const buffer = Buffer.allocUnsafe(SEARCH_BLOCK_BYTES + wanted.length);
  let fd: number | undefined;
  try {
    fd = openToRead(checkWrite(target).real);
    for (let offset = 0; ; offset += SEARCH_BLOCK_BYTES) {
      const length = readSync(fd, buffer, 0, buffer.length, offset);
      if (buffer.subarray(0, length).includes(wanted)) return true;
      if (length === 0) return false;
    }
  } catch {
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
