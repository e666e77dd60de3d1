import { ExactNumber, textOf, valueAt, type Json } from '../event/json.js';
import type { Level } from '../event/level.js';
import type { SafeEvent } from '../redact/redactor.js';
import { LEVEL_COLORS, type Palette } from './color.js';
import { formatDuration } from './duration.js';
import { inline, isInert, splitLines } from './inert.js';
import type { Ruler } from './ruler.js';
import { cut } from './width.js';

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
  let head = { level: '', component: '', text: '', width: 0 };

  /** The tag and the column, which neighbouring lines mostly share. */
  function headOf({ level, component }: SafeEvent): typeof head {
    if (level === head.level && component === head.component) return head;
    const name = inline(component);
    const gap = ' '.repeat(Math.max(0, style.componentWidth - ruler.width(name)));
    const text = `${palette[LEVEL_COLORS[level]](TAGS[level])} ${palette.blue(name)}${gap} -`;
    return (head = {
      level,
      component,
      text,
      width: TAGS[level].length + ruler.width(name) + gap.length + 2,
    });
  }

  return (event) => {
    const { message, durationMs } = event;
    const columns = event.level === 'ERR' ? 0 : style.maxLength;
    const { text: start, width } = headOf(event);
    const stamp = style.timestamps ? `[${event.ts.slice(11, 19)}] ` : '';
    const lines = isInert(message) ? [message] : splitLines(message.trimEnd()).map(inline);
    if (style.withOutput && event.output) {
      for (const line of splitLines(event.output.trimEnd())) lines.push(inline(line));
    }

    let text = stamp ? palette.dim(stamp) + start : start;
    if (lines[0]) text += ` ${cut(lines[0], columns, ruler)}`;
    if (durationMs !== undefined) text += ` ${palette.dim(`(${formatDuration(durationMs)})`)}`;
    const fields = renderFields(event, style.fields(event), columns, ruler);
    if (fields) text += palette.isColorSupported ? palette.dim(fields) : fields;

    for (let index = 1; index < lines.length; index++) {
      const line = cut(lines[index] ?? '', columns, ruler);
      text += `\n${' '.repeat(stamp.length + width)}${palette.dim('|')}${line && ` ${line}`}`;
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
      if (value !== undefined) text += labelOf(path) + renderValue(value, columns, ruler);
    }
    return text;
  }
  let shown = 0;
  for (const key in data) {
    const value = data[key] as Json;
    if (typeof value === 'object' && !(value instanceof ExactNumber)) continue;
    text += labelOf(key) + renderValue(value, columns, ruler);
    if (++shown === DEFAULT_FIELD_COUNT) break;
  }
  return text;
}

const labels = new Map<string, string>();

function labelOf(key: string): string {
  let label = labels.get(key);
  if (label === undefined) {
    label = ` ${inline(key)}=`;
    if (labels.size < 1000 && key.length < 100) labels.set(key, label);
  }
  return label;
}

function renderValue(value: Json, columns: number, ruler: Ruler): string {
  if (typeof value !== 'string') {
    return typeof value === 'object' && value
      ? cut(inline(textOf(value)), columns, ruler)
      : `${value}`;
  }
  if (value.length <= columns && /^[!"$-~]+$/.test(value)) return value;
  const text = cut(inline(value), columns, ruler);
  return /^$|\s/.test(value) ? `"${text}"` : text;
}
