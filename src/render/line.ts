import { ExactNumber, toText, valueAt, type Json } from '../base/json.js';
import { StringCache } from '../base/string-cache.js';
import type { Cause } from '../event/event.js';
import type { Level } from '../event/level.js';
import type { SafeEvent } from '../redact/redactor.js';
import { causeLine } from './cause.js';
import { LEVEL_COLORS, type Palette } from './color.js';
import { formatDuration } from '../base/duration.js';
import { escapeInline, isInert, splitLines } from './inert.js';
import type { Measurer } from './measurer.js';
import { truncate } from './width.js';

export const TAGS: Record<Level, string> = {
  DEBUG: '[DBG ]',
  INFO: '[INFO]',
  SKIP: '[SKIP]',
  OK: '[OK  ]',
  WARN: '[WARN]',
  ERR: '[ERR ]',
};

const MAX_COMPONENT_WIDTH = 32;
const DEFAULT_FIELD_COUNT = 5;
/** Fields that explain a failure are always shown, even beyond the default count. */
const REASON = /^(?:err|error|reason|cause|exception)$/i;
/** Fields that may have supplied the message of a record that had none. */
const FALLBACK_MESSAGE = /^(?:err|error|reason|body|text|content|description|details?)$/i;
const MAX_SHOWN_CAUSES = 3;
const MAX_CACHED_HEADS = 256;

export interface LineStyle {
  palette: Palette;
  measurer: Measurer;
  timestamps: boolean;
  maxLength: number;
  componentWidth: number;
  /** The data paths to print for an event. If undefined, its first scalar fields are printed. */
  fields: (event: SafeEvent) => readonly string[] | undefined;
  /** Whether `output` is printed under the line. If not, an error's causes are printed there. */
  withOutput: boolean;
}

/** The width of the component column for a batch: at least `minWidth`, and wider if needed. */
export function fitComponentColumn(
  events: readonly SafeEvent[],
  minWidth: number,
  measurer: Measurer,
): number {
  let column = minWidth;
  const measured = new Set<string>();
  for (const { component } of events) {
    if (measured.has(component)) continue;
    measured.add(component);
    column = Math.max(
      column,
      Math.min(measurer.width(escapeInline(component)), MAX_COMPONENT_WIDTH),
    );
  }
  return column;
}

/** The start of a line: the level tag and the padded component. */
interface Head {
  text: string;
  /** `text` followed by a space. */
  spaced: string;
  width: number;
}

/** Returns the function that renders an event as its status line, with any lines under it. */
export function lineRenderer(style: LineStyle): (event: SafeEvent) => string {
  const { palette, measurer } = style;
  const heads = new StringCache<Partial<Record<Level, Head>>>(() => ({}), MAX_CACHED_HEADS);

  function cachedHead({ level, component }: SafeEvent): Head {
    return (heads.get(component)[level] ??= newHead(level, escapeInline(component)));
  }

  function newHead(level: Level, name: string): Head {
    const gap = ' '.repeat(Math.max(0, style.componentWidth - measurer.width(name)));
    // `join` gives a flat string, which V8 copies into each line faster than a concatenation.
    const text = [palette[LEVEL_COLORS[level]](TAGS[level]), palette.blue(name) + gap, '-'].join(
      ' ',
    );
    return {
      text,
      spaced: [text, ''].join(' '),
      width: TAGS[level].length + measurer.width(name) + gap.length + 2,
    };
  }

  return (event) => {
    const { message, durationMs } = event;
    const columns = event.level === 'ERR' ? 0 : style.maxLength;
    const head = cachedHead(event);
    const stamp = style.timestamps ? `[${event.ts.slice(11, 19)}] ` : '';

    // Only a message that needs splitting or escaping loses the white space at its end.
    let below = isInert(message) ? [message] : splitLines(message.trimEnd()).map(escapeInline);
    const first = truncate(below.shift() ?? '', columns, measurer);
    if (style.withOutput && event.output) {
      below = below.concat(splitLines(event.output.trimEnd()).map(escapeInline));
    } else if (event.causes && event.level === 'ERR') {
      below = below.concat(causeLines(event.causes));
    }

    let text = first ? head.spaced + first : head.text;
    if (stamp) text = palette.dim(stamp) + text;
    if (durationMs !== undefined) text += ` ${palette.dim(`(${formatDuration(durationMs)})`)}`;
    const fields = renderFields(event, style.fields(event), columns, measurer);
    if (fields) text += palette.isColorSupported ? palette.dim(fields) : fields;

    for (const whole of below) {
      const line = truncate(whole, columns, measurer);
      text += `\n${' '.repeat(stamp.length + head.width)}${palette.dim('|')}${line && ` ${line}`}`;
    }
    return text;
  };
}

function causeLines(causes: readonly Cause[]): string[] {
  const lines = causes.slice(0, MAX_SHOWN_CAUSES).map((cause) => escapeInline(causeLine(cause)));
  const more = causes.length - lines.length;
  return more > 0 ? [...lines, `… and ${more} more`] : lines;
}

/** Renders ` key=value` for each field. Without `paths`, it adds a count of the omitted fields. */
export function renderFields(
  event: SafeEvent,
  paths: readonly string[] | undefined,
  columns: number,
  measurer: Measurer,
): string {
  const { data } = event;
  if (!data) return '';
  let text = '';
  if (paths) {
    for (const path of paths) {
      const value = valueAt(data, path);
      if (value !== undefined) text += fieldText(path, value, columns, measurer);
    }
    return text;
  }
  // Only errors and warnings are likely to repeat their message or output in a field.
  const mayRepeat =
    event.output !== undefined ||
    event.level === 'WARN' ||
    event.level === 'ERR' ||
    event.message[0] === '{';
  let shown = 0;
  let omitted = 0;
  for (const key in data) {
    const value = data[key] as Json;
    if (typeof value === 'object' && !(value instanceof ExactNumber)) {
      if (mayRepeat ? isShownAlready(value, event) : isEmpty(value)) continue;
      // An error without a message may have its reason nowhere else.
      if (event.message !== '' || event.level !== 'ERR' || shown++ >= DEFAULT_FIELD_COUNT) {
        omitted++;
      } else text += fieldText(key, value, columns, measurer);
    } else if (value === event.message && FALLBACK_MESSAGE.test(key)) continue;
    else if (shown++ < DEFAULT_FIELD_COUNT || REASON.test(key)) {
      text += fieldText(key, value, columns, measurer);
    } else omitted++;
  }
  return omitted > 0 ? `${text} (+${omitted} more)` : text;
}

function isEmpty(value: object | null): boolean {
  return value === null || (Array.isArray(value) ? value : Object.keys(value)).length === 0;
}

/**
 * Whether everything in the value is already in the message or the output, as is common for `err`.
 */
function isShownAlready(value: Json, event: SafeEvent): boolean {
  if (value === null || value === '') return true;
  if (typeof value !== 'object' || value instanceof ExactNumber) {
    if (typeof value !== 'string') return false;
    return value === event.message || (event.output?.includes(value) ?? false);
  }
  if ('[{'.includes(event.message[0] ?? ' ') && toText(value) === event.message) {
    return true;
  }
  return (Array.isArray(value) ? value : Object.values(value)).every((item) =>
    isShownAlready(item, event),
  );
}

const labels = new StringCache((key) => ` ${escapeInline(key)}=`);

function fieldText(key: string, value: Json, columns: number, measurer: Measurer): string {
  return labels.get(key) + renderValue(value, columns, measurer);
}

function renderValue(value: Json, columns: number, measurer: Measurer): string {
  if (typeof value !== 'string') {
    return typeof value === 'object' && value
      ? truncate(escapeInline(toText(value)), columns, measurer)
      : `${value}`;
  }
  const text = truncate(escapeInline(value), columns, measurer);
  return /^$|\s/.test(value) ? `"${text}"` : text;
}
