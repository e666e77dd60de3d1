import { existsSync } from 'node:fs';
import { EVENT_START, type Ci } from '../event/event.js';
import type { Level } from '../event/level.js';
import { stringifyJson } from '../base/json.js';
import type { SafeEvent } from '../redact/redactor.js';
import { checkWrite, type WorkspacePath } from './guard.js';
import { appendLines, replaceFile } from './write.js';

/** No leading dot, since upload-artifact skips hidden folders. */
export const EVENTS_FOLDER = 'status-events';
export const DEFAULT_EVENTS_FILE = `${EVENTS_FOLDER}/{job}.jsonl`;

const REQUIRED_PARTS = 6;
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

/** Each piece of a line costs time, so what many lines share is made once, and joined to be flat. */
export function appendEvents(file: WorkspacePath, events: readonly SafeEvent[]): void {
  const middles = new Map<string, Partial<Record<Level, string>>>();
  let context: { ci?: Ci; ending: string } = { ending: '}\n' };
  let lines = '';
  for (const event of events) {
    const { id, ts, level, component, message, data, ci } = event;
    if (ci !== context.ci) {
      context = { ci, ending: ci ? [',"ci":', stringifyJson(ci), '}\n'].join('') : '}\n' };
    }
    if (!isPlain(event)) {
      lines += stringifyJson({ ...event, ci: undefined }).slice(0, -1) + context.ending;
      continue;
    }
    let byLevel = middles.get(component);
    if (!byLevel) middles.set(component, (byLevel = {}));
    const middle = (byLevel[level] ??= middleOf(event));
    const rest = data ? `","data":${stringifyJson(data)}` : '"';
    lines += `${EVENT_START}${escaped(id)}","ts":"${ts}${middle}${escaped(message)}${rest}${context.ending}`;
  }
  appendLines(file, lines);
}

/** Nearly every line of a log has only the required parts, data and a context. */
function isPlain(event: SafeEvent): boolean {
  let others = -REQUIRED_PARTS - (event.data ? 1 : 0) - (event.ci ? 1 : 0);
  for (const key in event) if (event[key as keyof SafeEvent] !== undefined) others++;
  return others === 0;
}

/** What stands between an event's time and its message. */
function middleOf({ level, component }: SafeEvent): string {
  return ['","level":"', level, '","component":"', escaped(component), '","message":"'].join('');
}

function escaped(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

/** Keeps the default folder out of `git status`. */
export function ignoreFolder(root: string, file: WorkspacePath): void {
  const ignore = `${EVENTS_FOLDER}/.gitignore`;
  if (file.relative.startsWith(`${EVENTS_FOLDER}/`) && !existsSync(`${root}/${ignore}`)) {
    replaceFile(checkWrite(root, ignore), ['*\n']);
  }
}
