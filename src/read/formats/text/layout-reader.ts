import { Pattern } from '../../../base/pattern.js';
import { readTime } from '../../../base/time.js';
import type { Draft } from '../../../event/event.js';
import type { Level } from '../../../event/level.js';
import { stripAnsi } from '../../../redact/ansi.js';
import { SCALES, levelOnScale, readLevelWord } from '../../fields/levels.js';
import { AFTER_TIME, AFTER_TIME_FALLBACKS } from './after-time.js';
import type { Layout } from './layout.js';
import { LINE_STARTS } from './line-starts.js';
import { LOGGER_NAMES } from './logger-names.js';
import { ENCLOSED, TIMES } from './patterns.js';
import { TOOL_LINES } from './tool-lines.js';

interface CompiledLayout {
  layout: Layout;
  pattern: Pattern;
}

const compile = (layouts: readonly Layout[]): CompiledLayout[] =>
  layouts.map((layout) => ({ layout, pattern: new Pattern(layout.pattern) }));

const LAYOUTS_AT_START = compile([...LINE_STARTS, ...TOOL_LINES]);
const LAYOUTS_AFTER_TIME = [
  ...compile(AFTER_TIME),
  ...LAYOUTS_AT_START,
  ...compile(AFTER_TIME_FALLBACKS),
];
const LAYOUTS_AFTER_LEVEL = compile(LOGGER_NAMES);

const LEADING_TIMES = TIMES.map(
  (time) => new Pattern(String.raw`\[?(?<time>${time})(?:[\]:,|\s]+|$)`),
);
const MAY_BE_TIME = /^\[?(?:\d|[A-Z][a-z][a-z][ ,])/;
/** A complete timestamp, as opposed to the start of `[time thread]` or of a table row. */
const WHOLE_TIMESTAMP = /^(?:[^[]|\[.*\]).*\s$/;
/** The text between a level and the message, when there is no logger name. */
const SEPARATOR = new Pattern(String.raw`\]?(?:::?| {0,8}\|| {1,8}-{1,2}(?= ))?\s*`);
const FIELD = new RegExp(String.raw`${ENCLOSED}|[^\s|:,[\]]+`, 'g');
const COMMAND_ESCAPE = /%(?:0D|0A|25|3A|2C)/g;

/**
 * Creates the draft for a line of text. All such drafts have the same keys, which V8 runs faster.
 */
export function lineDraft(message: string, ts?: string, component?: string): Draft {
  return {
    ts,
    level: undefined,
    component,
    message,
    output: undefined,
    data: undefined,
    inferredFrom: undefined,
  };
}

/** Splits the lines of one text log into their time, level, component and message. */
export class LayoutReader {
  /**
   * Whether the lines of this log have a level after their time. Undefined until a line shows it.
   */
  private hasLevelAfterTime?: boolean;

  constructor(private readonly now?: number) {}

  levelIn(text: string): Level | undefined {
    const draft = lineDraft(text);
    this.hasLevelAfterTime = false;
    this.read(stripAnsi(text), draft, 'start');
    return draft.level;
  }

  /** Fills in the draft from the line, and returns the layout that matched, if any. */
  read(text: string, draft: Draft, from: 'start' | 'time'): Layout | undefined {
    const time = leadingTime(text);
    const start = time ? time[0].length : 0;
    const followsTime = time !== null || from === 'time';
    const layout = this.readLayout(
      text,
      start,
      draft,
      followsTime ? LAYOUTS_AFTER_TIME : LAYOUTS_AT_START,
    );
    if (layout) {
      if (time) this.setTime(draft, time[1] ?? '');
      return layout;
    }
    if (followsTime) this.hasLevelAfterTime ??= false;
    const ts = time && WHOLE_TIMESTAMP.test(time[0]) && readTime(time[1], this.now);
    if (typeof ts === 'string' && draft.ts === undefined && start < text.length) {
      draft.ts = ts;
      draft.message = text.slice(start);
    }
    return undefined;
  }

  /** Reads the line from `start` on, with the first of `rows` that matches there. */
  private readLayout(
    text: string,
    start: number,
    draft: Draft,
    rows: CompiledLayout[],
  ): Layout | undefined {
    for (const { layout, pattern } of rows) {
      if (layout.mayBeProse && this.hasLevelAfterTime === false) continue;
      const match = pattern.match(text, start);
      if (!match) continue;
      const levelEnd = start + match[0].length;
      const messageStart = layout.hasLoggerName ? this.readName(text, levelEnd, draft) : levelEnd;
      this.setParts(draft, layout, pattern, match);
      if (layout.mayBeProse && draft.level !== 'ERR') this.hasLevelAfterTime = true;
      const rest = text.slice(messageStart);
      const message = layout.hasLoggerName ? rest.trimEnd() : rest.trim();
      draft.message = layout.escaped ? unescapeCommand(message) : message;
      return layout;
    }
    return undefined;
  }

  /** Reads the logger's name after the level, if there is one. Returns where the message starts. */
  private readName(text: string, at: number, draft: Draft): number {
    for (const { layout, pattern } of LAYOUTS_AFTER_LEVEL) {
      const match = pattern.match(text, at);
      if (!match) continue;
      this.setParts(draft, layout, pattern, match);
      return at + match[0].length;
    }
    return at + (SEPARATOR.match(text, at)?.[0].length ?? 0);
  }

  private setParts(draft: Draft, layout: Layout, { names }: Pattern, match: RegExpExecArray): void {
    if (typeof layout.level === 'string') draft.level = layout.level;
    for (let index = 0; index < names.length; index++) {
      const value = match[index + 1];
      if (!value) continue;
      const name = names[index] as string;
      if (name === 'level') {
        draft.level = typeof layout.level === 'object' ? layout.level[value] : readLevel(value);
      } else if (value === '-') continue;
      else if (name === 'component') setComponent(draft, value);
      else if (name === 'time') this.setTime(draft, value);
      else if (name === 'fields') setFields(draft, value);
      else if (name === 'status') draft.level = levelOnScale(SCALES.http, Number(value));
      else if (name === 'properties') setProperties(draft, value);
      else if (name === 'file') draft.source = { file: value };
      else if (name === 'line' && draft.source) draft.source.line = Number(value) || undefined;
      else (draft.data ??= {})[name] = value;
    }
  }

  /**
   * A timestamp added by the runner or by Docker takes precedence, because it always has a zone.
   */
  private setTime(draft: Draft, text: string): void {
    if (draft.ts !== undefined) return;
    const isClock = text.length < 19 && /^\d\d?:/.test(text);
    const reading = isClock ? undefined : readTime(text, this.now);
    if (typeof reading === 'string') draft.ts = reading;
    else draft.data = isClock ? { clock: text, ...draft.data } : { time: text, ...draft.data };
  }
}

function leadingTime(text: string): RegExpExecArray | null {
  for (const pattern of LEADING_TIMES) {
    const match = pattern.match(text, 0);
    if (match || !MAY_BE_TIME.test(text)) return match;
  }
  return null;
}

function readLevel(text: string): Level | undefined {
  return (readLevelWord(text) ?? readLevelWord(text.slice(1, -1)))?.level;
}

/**
 * A name from Docker Compose or syslog takes precedence. The logger's name then goes into `data`.
 */
function setComponent(draft: Draft, name: string): void {
  if (draft.component === undefined) draft.component = name;
  else (draft.data ??= {}).logger = name;
}

/** The last name among the fields is the component, unless the line has one. The rest go into `data`. */
function setFields(draft: Draft, text: string): void {
  const fields = (text.match(FIELD) ?? [])
    .map((field) => (/^[[({]/.test(field) ? field.slice(1, -1).trim() : field))
    .filter((field) => field !== '' && field !== '-');
  const name = fields.at(-1) ?? '';
  if (draft.component === undefined && /^[A-Za-z_][\w.$/:-]*$/.test(name)) {
    draft.component = fields.pop();
  }
  if (fields.length === 0) return;
  const key = fields.length > 1 ? 'prefix' : /^\d+$/.test(fields[0] ?? '') ? 'pid' : 'thread';
  // Keep several fields as they were written: redaction recognises `token: x`, but not `token x`.
  (draft.data ??= {})[key] = key === 'prefix' || fields[0] !== name ? text.trim() : name;
}

function setProperties(draft: Draft, text: string): void {
  const properties = new Map<string, string>();
  for (const [, key = '', value = ''] of text.matchAll(/(\w+)=([^,]*)/g)) {
    properties.set(key.toLowerCase(), unescapeCommand(value));
  }
  const [title, file] = [properties.get('title'), properties.get('file')];
  const line = Number(properties.get('line'));
  if (title) setComponent(draft, title);
  if (file) {
    draft.source = { file, line: Number.isSafeInteger(line) && line > 0 ? line : undefined };
  }
}

function unescapeCommand(text: string): string {
  return text.replace(COMMAND_ESCAPE, decodeURIComponent);
}
