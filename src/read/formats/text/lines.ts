import { EVENT_START, type Draft } from '../../../event/event.js';
import { isObject } from '../../../base/json.js';
import { tryParseJson } from '../../../base/parse-json.js';
import { parseLevel } from '../../../event/level.js';
import { stripAnsi } from '../../../redact/ansi.js';
import { fieldsToDraft, isLogRecord } from '../../fields/drafts.js';
import { findRoles } from '../../fields/roles.js';
import { addJson, addJsonText } from '../json/values.js';
import { Collector, MAX_RECORD, type LineParser } from '../../record.js';
import { prefixEnds, findPrefix, withoutTimes } from '../prefix.js';
import { LayoutReader, lineDraft } from './layout-reader.js';
import type { Layout } from './layout.js';
import { logfmtFields } from './logfmt.js';
import { PowerShellErrors } from './powershell.js';
import { TraceJoiner } from './traces.js';
import { withoutWrapper, unwrap, type Unwrapped } from './wrappers.js';

/** A line that starts with `2026-03-01 10:00:00` or `10:00:00` is matched against layouts only. */
const STARTS_WITH_TIME = /^(?:\[?\d{4}[-/]\d\d[-/]\d\d )?\d\d:\d\d:\d\d/;
const JSON_START = /^\s*(?:\[\s*)?\{\s*(?:["}]|$)/;
const STATUS_LINE = /^(?:\[(\d\d:\d\d:\d\d)\] )?\[(DBG|INFO|SKIP|OK|WARN|ERR) {0,2}\] /;
const OTHER_LOGGER_FIELD = /^ ?(?:\[\w|\d{4}-\d\d-\d\d[ T]\d)/;
const GUTTER = /^ {8,}\|(?: |$)/;
const DELIMITED = /^ {0,8}([A-Za-z]{2,11}) {0,8};([^;]*);/;

/** Parses the formats that have one record per line. One file may mix them. */
export function logLines(out: Collector): LineParser {
  return new LogLines(out);
}

/** Whether a line is certainly a log record, and so cannot be the title of a table. */
export function isLogLine(text: string): boolean {
  return (
    [JSON_START, STATUS_LINE].some((start) => start.test(text)) || Boolean(readDelimited(text))
  );
}

/** Parses a single line without any context. Returns undefined for a line of JSON. */
export function readLine(text: string, now?: number): Draft | undefined {
  const out = new Collector('', now);
  logLines(out).line(text, 1);
  return out.records[0]?.kind === 'draft' ? out.records[0].draft : undefined;
}

/** A parsed line. `layout` is empty for formats that name their parts, such as logfmt. */
interface ParsedLine {
  draft: Draft;
  layout?: Partial<Layout>;
}

class LogLines implements LineParser {
  private readonly layouts: LayoutReader;
  private readonly traces: TraceJoiner;
  private readonly powerShell: PowerShellErrors;
  /**
   * The last record, if it is one of our status lines. Its message may continue after a `|` below.
   */
  private statusLine?: Draft;
  /** The last line that produced a record, and the name by which `TraceJoiner` knows its program. */
  private lastLine = '';
  private lastWriter?: string;

  constructor(private readonly out: Collector) {
    this.layouts = new LayoutReader(out.now);
    this.traces = new TraceJoiner(out);
    this.powerShell = new PowerShellErrors(out);
  }

  line(whole: string, number: number): void {
    const { out, traces, powerShell } = this;
    if (whole[0] === '{' && (whole[1] === '"' || whole.startsWith(EVENT_START, 1))) {
      return addJsonLine(whole, number, out);
    }
    if (STARTS_WITH_TIME.test(whole) && whole[whole.length - 1] !== '}') {
      this.statusLine = undefined;
      const [plain, line] = [stripAnsi(whole), withoutWrapper(whole)];
      return this.add(this.readByLayout(plain, line), plain, line);
    }
    const line = unwrap(whole, out.now);
    const { text, ts, component } = line;
    const plain = stripAnsi(text);
    if (plain.trim() === '') {
      powerShell.endError();
      return traces.noteBlankLine();
    }
    if (JSON_START.test(plain) && (component === undefined || tryParseJson(plain))) {
      return addJsonLine(plain, number, out, { ts, component, data: line.data });
    }
    if (powerShell.take(plain, line)) return;
    this.readText(plain, line, number);
    powerShell.noteOtherLine(plain);
  }

  private readText(plain: string, line: Unwrapped, number: number): void {
    const { out, traces } = this;
    const { text, component } = line;
    if (this.continuesStatusLine(plain) || traces.tryAttach(text, plain, component)) return;

    this.statusLine = statusLine(plain, line);
    const structured = this.statusLine ?? readDelimited(text, line);
    if (structured) this.add({ draft: structured, layout: {} }, plain, line);
    else if (!addPrefixedJson(plain, number, line, out)) {
      this.add(readLogfmt(plain, line) ?? this.readByLayout(plain, line), plain, line);
    }
  }

  private continuesStatusLine(plain: string): boolean {
    const above = this.statusLine;
    const last = this.out.records.at(-1);
    if (!above || last?.kind !== 'draft' || last.draft !== above || !GUTTER.test(plain)) {
      return false;
    }
    if ((above.message?.length ?? 0) > MAX_RECORD) return false;
    above.message += `\n${plain.replace(GUTTER, '')}`;
    return true;
  }

  private readByLayout(plain: string, line: Unwrapped): ParsedLine {
    const draft = lineDraft(line.text, line.ts, line.component);
    draft.data = line.data;
    const layout = this.layouts.read(plain, draft, line.from);
    draft.level ??= line.level;
    if (layout || draft.message !== line.withoutTimestamp) {
      draft.inferredFrom = line.withoutTimestamp;
    }
    return { draft, layout };
  }

  private add({ draft, layout }: ParsedLine, plain: string, line: Unwrapped): void {
    const { traces } = this;
    if (layout?.continues && traces.attachContinuation(draft.message ?? '', line.component)) return;
    if (!draft.level && this.addWithoutPrefix(plain, { ...line, ts: draft.ts })) return;
    traces.add(draft, line.text, line.component, layout);
    this.lastLine = plain;
    this.lastWriter = line.component;
  }

  /**
   * Parses a line that has no level again, without its prefix. Returns false if that finds nothing.
   */
  private addWithoutPrefix(plain: string, line: Unwrapped): boolean {
    const { traces } = this;
    // Also try shorter prefixes, since the last part may be the line's own timestamp.
    for (const end of prefixEnds(plain).reverse()) {
      const text = plain.slice(end);
      if (text.trim() === '') continue;
      const name = withoutTimes(plain.slice(0, end)).trim();
      if (
        traces.isTraceLine(text) &&
        traces.tryAttach(text, text, this.identifyWriter(line, name))
      ) {
        return true;
      }
      const own = { ...withPrefix(line, name), text };
      const structured = statusLine(text, own) ?? readDelimited(text, own);
      const { draft, layout } = structured
        ? { draft: structured, layout: {} }
        : (readLogfmt(text, own) ?? this.readByLayout(text, own));
      if (!draft.level) continue;
      this.lastWriter = this.identifyWriter(line, name);
      this.lastLine = plain;
      traces.add(draft, text, this.lastWriter, layout);
      return true;
    }
    return false;
  }

  /**
   * Names the program that wrote a line: the previous line's, if wrapper and prefix are the same.
   */
  private identifyWriter({ component = '' }: Unwrapped, name: string): string | undefined {
    const isSame =
      (this.lastWriter?.split('\n', 1)[0] ?? '') === component &&
      withoutTimes(findPrefix(this.lastLine)).trim().startsWith(name);
    return isSame ? this.lastWriter : `${component}\n${name}`;
  }
}

/** A prefix such as `[api]` is the component, unless the line has one. Any other is kept in `data`. */
function withPrefix(line: Unwrapped, name: string): Unwrapped {
  const tag = line.component === undefined ? /^\[([\w.-]+)\]$/.exec(name)?.[1] : undefined;
  const data = tag || !/\w/.test(name) ? line.data : { ...line.data, prefix: name };
  return { ...line, component: tag ?? line.component, data, from: 'start' };
}

function readLogfmt(plain: string, line: Unwrapped): ParsedLine | undefined {
  const { withoutTimestamp, ts, component, data } = line;
  const fields = logfmtFields(plain);
  if (!fields || findRoles(fields).level.length === 0 || Object.keys(fields).length < 2) {
    return undefined;
  }
  const draft = fieldsToDraft(fields, { ts, component, data });
  draft.inferredFrom = withoutTimestamp;
  return { draft, layout: {} };
}

function addJsonLine(text: string, number: number, out: Collector, around?: Draft): void {
  addJsonText(text, number, out, around, addBrokenJson);
}

/** A process may have been killed in mid-line, so a complete event may follow the truncated one. */
function addBrokenJson(reason: string, text: string, number: number, out: Collector): void {
  const start = text.lastIndexOf(EVENT_START);
  const rest = start > 0 ? tryParseJson(text.slice(start)) : undefined;
  out.unreadable(reason, number, rest === undefined ? text : text.slice(0, start));
  if (rest !== undefined) addJson(rest, number, out);
}

function statusLine(text: string, { ts, component, from }: Unwrapped): Draft | undefined {
  const match = STATUS_LINE.exec(text);
  if (!match) return undefined;
  const rest = text.slice(match[0].length);
  const dash = `${rest} `.indexOf(' - ');
  const named = dash >= 0 && (dash <= 64 || !rest.slice(0, dash).includes(' '));
  // Other loggers use the same tags, but follow them with their own time, thread or name.
  if (!match[1] && (OTHER_LOGGER_FIELD.test(rest) || (from === 'time' && !named))) return undefined;
  const name = named && rest.slice(0, dash).trim();
  const draft = lineDraft(named ? rest.slice(dash + 3) : rest, ts, name || component);
  draft.level = parseLevel(match[2] ?? '');
  // A time of day has no date, and so cannot be the event's time.
  if (match[1] && !ts) draft.data = { clock: match[1] };
  return draft;
}

function readDelimited(text: string, line?: Unwrapped): Draft | undefined {
  const match = DELIMITED.exec(text);
  const level = match && parseLevel(match[1] ?? '');
  if (!match || !level) return undefined;
  const message = text.slice(match[0].length).trim();
  return { ...lineDraft(message, line?.ts, match[2]?.trim() || line?.component), level };
}

function addPrefixedJson(text: string, number: number, line: Unwrapped, out: Collector): boolean {
  const start = text.trimEnd().endsWith('}') ? text.indexOf('{"') : -1;
  const value = start > 0 ? tryParseJson(text.slice(start)) : undefined;
  // Otherwise it is a sentence that quotes some JSON.
  if (!isObject(value)) return false;
  const prefix = text.slice(0, start).trim();
  const hasLevel = (): boolean =>
    findPrefix(text).length === start && Boolean(fieldsToDraft(value).level);
  if (!isLogRecord(value) && !(hasLevel() && !readLine(`${prefix} …`)?.level)) return false;
  // If the text before the JSON reports an error, that takes precedence over the JSON's level.
  if (readLine(prefix)?.level === 'ERR') return false;
  addJson(value, number, out, { ts: line.ts, component: line.component, data: { prefix } });
  return true;
}
