import { EVENT_START, type Draft } from '../../../event/event.js';
import { isObject } from '../../../base/json.js';
import { tryParseJson } from '../../../base/parse-json.js';
import { parseLevel } from '../../../event/level.js';
import { stripAnsi } from '../../../redact/ansi.js';
import { draftOf, isLogRecord } from '../../fields/drafts.js';
import { rolesOf } from '../../fields/roles.js';
import { usualDraft } from '../../fields/usual.js';
import { LONGEST_PIECE, RecurringJson } from '../json/recurring.js';
import { addJson, addJsonText } from '../json/values.js';
import { Collector, MAX_RECORD, type InPlace, type LineParser } from '../../record.js';
import { LayoutReader, lineDraft } from './layout-reader.js';
import { logfmtFields } from './logfmt.js';
import { Traces } from './traces.js';
import { bare, unwrap, type Unwrapped } from './wrappers.js';

const STAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?Z(?: |$)/;
/** `2026-03-01 10:00:00` or `10:00:00`. Only a layout starts so, and no other format need be tried. */
const OWN_TIME = /^(?:\[?\d{4}[-/]\d\d[-/]\d\d )?\d\d:\d\d:\d\d/;
const JSON_START = /^\s*(?:\[\s*)?\{\s*(?:["}]|$)/;
const STATUS_LINE = /^(?:\[(\d\d:\d\d:\d\d)\] )?\[(DBG|INFO|SKIP|OK|WARN|ERR) {0,2}\] /;
const OF_ANOTHER_LOGGER = /^ ?(?:\[\w|\d{4}-\d\d-\d\d[ T]\d)/;
const GUTTER = /^ {8,}\|(?: |$)/;
const DELIMITED = /^ {0,8}([A-Za-z]{2,11}) {0,8};([^;]*);/;

/** The formats in which each line speaks for itself. They may be mixed in one file. */
export function logLines(out: Collector): LineParser {
  return new LogLines(out);
}

/** Whether a line belongs to one of these formats for certain, and so is no title of a table. */
export function isLogLine(text: string): boolean {
  return (
    [STAMP, JSON_START, STATUS_LINE].some((start) => start.test(text)) || Boolean(delimited(text))
  );
}

/** What a line says when it is read alone, unless it is JSON. */
export function readLine(text: string, now?: number): Draft | undefined {
  const out = new Collector('', now);
  logLines(out).line(text, 1);
  return out.records[0]?.kind === 'draft' ? out.records[0].draft : undefined;
}

class LogLines implements LineParser {
  private readonly layouts: LayoutReader;
  private readonly traces: Traces;
  /** The last record, if it is a status line, whose message may go on behind a gutter. */
  private statusLine?: Draft;
  private json?: RecurringJson;

  constructor(private readonly out: Collector) {
    this.layouts = new LayoutReader(out.now);
    this.traces = new Traces(out);
  }

  inPlace(piece: string): InPlace | undefined {
    const { out } = this;
    if (!out.isStreamed || piece.length > LONGEST_PIECE || !piece.includes('\n{"')) {
      return undefined;
    }
    if (piece.startsWith(EVENT_START)) return undefined;
    const json = (this.json ??= new RecurringJson());
    json.load(piece);
    return (start, number) => {
      if (!json.line(start)) return -1;
      const draft = usualDraft(json.members);
      if (draft) out.add({ kind: 'draft', draft });
      else addJson(json.record(), number, out);
      return json.end;
    };
  }

  line(whole: string, number: number): void {
    const { out, traces } = this;
    if (whole[0] === '{' && (whole[1] === '"' || whole.startsWith(EVENT_START, 1))) {
      return jsonLine(whole, number, out);
    }
    if (OWN_TIME.test(whole) && whole[whole.length - 1] !== '}') {
      this.statusLine = undefined;
      return this.addText(stripAnsi(whole), bare(whole));
    }
    const line = unwrap(whole, out.now);
    const { text, ts, component } = line;
    const plain = stripAnsi(text);
    if (plain.trim() === '') return traces.blank();
    if (JSON_START.test(plain) && (component === undefined || tryParseJson(plain))) {
      return jsonLine(plain, number, out, { ts, component, data: line.data });
    }
    if (this.continuesStatusLine(plain) || traces.takes(text, plain, component)) return;

    this.statusLine = statusLine(plain, line);
    const stated = this.statusLine ?? delimited(text, line);
    if (stated) traces.add(stated, text, component, {});
    else if (!prefixedJson(plain, number, line, out) && !this.addLogfmt(plain, line)) {
      this.addText(plain, line);
    }
  }

  private continuesStatusLine(plain: string): boolean {
    const above = this.statusLine;
    if (!above || this.out.unfinished !== 1 || !GUTTER.test(plain)) return false;
    if ((above.message?.length ?? 0) > MAX_RECORD) return false;
    above.message += `\n${plain.replace(GUTTER, '')}`;
    return true;
  }

  private addLogfmt(plain: string, { text, unstamped, ts, component, data }: Unwrapped): boolean {
    const fields = logfmtFields(plain);
    if (!fields || rolesOf(fields).level.length === 0 || Object.keys(fields).length < 2) {
      return false;
    }
    const draft = draftOf(fields, { ts, component, data });
    draft.inferredFrom = unstamped;
    this.traces.add(draft, text, component, {});
    return true;
  }

  private addText(plain: string, line: Unwrapped): void {
    const { text, ts, component, data } = line;
    const draft = lineDraft(text, ts, component);
    draft.data = data;
    const layout = this.layouts.read(plain, draft, line.from);
    if (layout?.continues && this.traces.continues(draft.message ?? '', component)) return;
    draft.level ??= line.level;
    if (layout || draft.message !== line.unstamped) draft.inferredFrom = line.unstamped;
    this.traces.add(draft, text, component, layout);
  }
}

function jsonLine(text: string, number: number, out: Collector, around?: Draft): void {
  addJsonText(text, number, out, around, brokenJson);
}

/** A writer may have been killed in mid-line, so that the next one's event follows its stump. */
function brokenJson(reason: string, text: string, number: number, out: Collector): void {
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
  // Other loggers have these tags too, and go on with their own time, thread or name.
  if (!match[1] && (OF_ANOTHER_LOGGER.test(rest) || (from === 'time' && !named))) return undefined;
  const name = named && rest.slice(0, dash).trim();
  const draft = lineDraft(named ? rest.slice(dash + 3) : rest, ts, name || component);
  draft.level = parseLevel(match[2] ?? '');
  // A time of day has no date, and so cannot be the event's time.
  if (match[1] && !ts) draft.data = { clock: match[1] };
  return draft;
}

function delimited(text: string, line?: Unwrapped): Draft | undefined {
  const match = DELIMITED.exec(text);
  const level = match && parseLevel(match[1] ?? '');
  if (!match || !level) return undefined;
  const message = text.slice(match[0].length).trim();
  return { ...lineDraft(message, line?.ts, match[2]?.trim() || line?.component), level };
}

function prefixedJson(text: string, number: number, line: Unwrapped, out: Collector): boolean {
  const start = text.trimEnd().endsWith('}') ? text.indexOf('{"') : -1;
  const value = start > 0 ? tryParseJson(text.slice(start)) : undefined;
  // Otherwise it is a sentence that quotes some JSON.
  if (!isObject(value) || !isLogRecord(value)) return false;
  const prefix = text.slice(0, start).trim();
  // The failure of a line counts for more than the level of what it quotes.
  if (readLine(prefix)?.level === 'ERR') return false;
  addJson(value, number, out, { ts: line.ts, component: line.component, data: { prefix } });
  return true;
}
