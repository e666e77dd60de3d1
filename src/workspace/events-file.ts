import { existsSync } from 'node:fs';
import { eventLines } from './event-lines.js';
import type { SafeEvent } from '../redact/redactor.js';
import { checkWrite, type WorkspacePath } from './guard.js';
import { appendLines, replaceFile } from './write.js';

/** No leading dot, since upload-artifact skips hidden folders. */
export const EVENTS_FOLDER = 'status-events';
export const DEFAULT_EVENTS_FILE = `${EVENTS_FOLDER}/{job}.jsonl`;

export function appendEvents(file: WorkspacePath, events: readonly SafeEvent[]): void {
  appendLines(file, eventLines(events));
}

/** Keeps the default folder out of `git status`. */
export function ignoreFolder(root: string, file: WorkspacePath): void {
  const ignore = `${EVENTS_FOLDER}/.gitignore`;
  if (file.relative.startsWith(`${EVENTS_FOLDER}/`) && !existsSync(`${root}/${ignore}`)) {
    replaceFile(checkWrite(root, ignore), ['*\n']);
  }
}
