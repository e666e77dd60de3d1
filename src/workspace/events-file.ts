import { existsSync } from 'node:fs';
import { stringifyJson } from '../event/json.js';
import type { SafeEvent } from '../redact/redactor.js';
import { checkWrite, type WorkspacePath } from './guard.js';
import { appendLines, replaceFile } from './write.js';

/** No leading dot, since upload-artifact skips hidden folders. */
export const EVENTS_FOLDER = 'status-events';
export const DEFAULT_EVENTS_FILE = `${EVENTS_FOLDER}/{job}.jsonl`;

export function appendEvents(
  root: string,
  file: WorkspacePath,
  events: readonly SafeEvent[],
): void {
  let lines = '';
  for (const event of events) lines += `${stringifyJson(event)}\n`;
  appendLines(file, lines);

  const ignore = `${EVENTS_FOLDER}/.gitignore`;
  if (file.relative.startsWith(`${EVENTS_FOLDER}/`) && !existsSync(`${root}/${ignore}`)) {
    replaceFile(checkWrite(root, ignore), ['*\n']);
  }
}
