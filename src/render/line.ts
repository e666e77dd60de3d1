import { ExactNumber, textOf, valueAt, type Json } from '../event/json.js';
import type { Level } from '../event/level.js';
import type { SafeEvent } from '../redact/redactor.js';
import { LEVEL_COLORS, type Palette } from './color.js';
import { formatDuration } from './duration.js';
import { disarm, inline, splitLines, visible } from './inert.js';
import { cut, type Ruler } from './width.js';

export const TAGS: Record<Level, string> = {
  DEBUG: '[DBG ]',
  INFO: '[INFO]',
  SKIP: '[SKIP]',
  OK: '[OK  ]',
  WARN: '[WARN]',
  ERR: '[ERR ]',
};

const WIDEST_COLUMN = 32;
const DEFAULT_FIELD_COUNT = 5;

export interface LineStyle {
  palette: Palette;
  ruler: Ruler;
  timestamps: boolean;
  maxLength: number;
  componentWidth: number;
  /** The data paths to print for an event; with none named, its first scalar fields. */
  fields: (event: SafeEvent) => readonly string[] | undefined;
  withOutput: boolean;
}

/** The width of the component column for a batch: at least `least`, wider to fit. */
export function columnFor(events: readonly SafeEvent[], least: number, ruler: Ruler): number {
  let column = least;
  let last: string | undefined;
  for (const { component } of events) {
    if (component === last) continue;
    last = component;
    column = Math.max(column, Math.min(ruler.width(inline(component)), WIDEST_COLUMN));
  }
  return column;
}

/** Returns the function that renders an event as its status line, with any lines under it. */
export function lineRenderer(style: LineStyle): (event: SafeEvent) => string {
  const { palette, ruler } = style;
  const heads = new Map<string, { text: string; width: number }>();

  function headOf(component: string): { text: string; width: number } {
    let head = heads.get(component);
    if (!head) {
      const name = inline(component);
      const gap = Math.max(0, style.componentWidth - ruler.width(name));
      head = { text: ` ${palette.blue(name)}${' '.repeat(gap)} -`, width: ruler.width(name) + gap };
      heads.set(component, head);
    }
    return head;
  }

  return (event) => {
    const { level, message, durationMs } = event;
    const columns = level === 'ERR' ? 0 : style.maxLength;
    const head = headOf(event.component);
    const stamp = style.timestamps ? `[${event.ts.slice(11, 19)}] ` : '';
    const lines = /[\r\n]/.test(message) ? splitLines(message.trimEnd()) : [message];
    if (style.withOutput && event.output) {
      for (const line of splitLines(event.output.trimEnd())) lines.push(line);
    }

    let text = stamp && palette.dim(stamp);
    text += palette[LEVEL_COLORS[level]](TAGS[level]) + head.text;
    if (lines[0]) text += ` ${cut(inline(lines[0]), columns, ruler)}`;
    if (durationMs !== undefined) text += ` ${palette.dim(`(${formatDuration(durationMs)})`)}`;
    const fields = renderFields(event, style.fields(event), columns, ruler);
    if (fields) text += palette.dim(fields);

    for (let index = 1; index < lines.length; index++) {
      const line = cut(inline(lines[index] ?? ''), columns, ruler);
      const indent = ' '.repeat(stamp.length + TAGS[level].length + head.width + 2);
      text += `\n${indent}${palette.dim('|')}${line && ` ${line}`}`;
    }
    return text;
  };
}

/** ` key=value` for each field shown. */
export function renderFields(
  { data }: SafeEvent,
  paths: readonly string[] | undefined,
  columns: number,
  ruler: Ruler,
): string {
  if (!data) return '';
  let text = '';
  if (paths) {
    for (const path of paths) {
      const value = valueAt(data, path);
      if (value !== undefined) text += renderField(path, value, columns, ruler);
    }
  } else {
    let shown = 0;
    for (const key in data) {
      const value = data[key] as Json;
      if (typeof value === 'object' && !(value instanceof ExactNumber)) continue;
      text += renderField(key, value, columns, ruler);
      if (++shown === DEFAULT_FIELD_COUNT) break;
    }
  }
  return disarm(visible(text));
}

function renderField(key: string, value: Json, columns: number, ruler: Ruler): string {
  if (typeof value !== 'string' && typeof value !== 'object') return ` ${key}=${value}`;
  const text = cut(value === null ? 'null' : textOf(value), columns, ruler);
  return typeof value === 'string' && /^$|\s/.test(text) ? ` ${key}="${text}"` : ` ${key}=${text}`;
}
