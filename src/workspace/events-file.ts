import { existsSync } from 'node:fs';
import type { Ci } from '../event/event.js';
import { stringifyJson } from '../event/json.js';
import type { SafeEvent } from '../redact/redactor.js';
import { checkWrite, type WorkspacePath } from './guard.js';
import { appendLines, replaceFile } from './write.js';

/** No leading dot, since upload-artifact skips hidden folders. */
export const EVENTS_FOLDER = 'status-events';
export const DEFAULT_EVENTS_FILE = `${EVENTS_FOLDER}/{job}.jsonl`;

export function appendEvents(file: WorkspacePath, events: readonly SafeEvent[]): void {
  let lines = '';
  let context: { ci?: Ci; json: string } = { json: '' };
  for (const event of events) {
    // The context is half of a line and the same on each, so it is serialised once.
    if (event.ci !== context.ci) {
      context = { ci: event.ci, json: event.ci ? `,"ci":${stringifyJson(event.ci)}` : '' };
    }
    lines += `${stringifyJson({ ...event, ci: undefined }).slice(0, -1)}${context.json}}\n`;
  }
  appendLines(file, lines);
}

/** Keeps the default folder out of `git status`. */
export function ignoreFolder(root: string, file: WorkspacePath): void {
  const ignore = `${EVENTS_FOLDER}/.gitignore`;
  if (file.relative.startsWith(`${EVENTS_FOLDER}/`) && !existsSync(`${root}/${ignore}`)) {
    replaceFile(checkWrite(root, ignore), ['*\n']);
  }
}
