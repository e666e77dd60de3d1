import { EVENT_START, type Draft } from '../event/event.js';
import { isObject, tryParseJson } from '../event/json.js';
import { parseLevel } from '../event/level.js';
import { readTime } from '../event/time.js';
import { stripAnsi } from '../redact/ansi.js';
import { isLogRecord } from './drafts.js';
import { addJson, addJsonText } from './json-values.js';
import { MAX_RECORD, type Collector, type LineParser } from './record.js';

const STAMP = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?Z)(?: |$)/;
const JSON_START = /^\s*(?:\[\s*)?\{\s*(?:["}]|$)/;
const STATUS_LINE = /^(?:\[(\d\d:\d\d:\d\d)\] )?\[(DBG|INFO|SKIP|OK|WARN|ERR) {0,2}\] /;
const GUTTER = /^ {8,}\|(?: |$)/;
const DELIMITED = /^ {0,8}([A-Za-z]{2,11}) {0,8};([^;]*);/;
const SERVICE = /^([\w.-]{1,64}) +\| +(?:(\S{20,35}) )?$/;

/** The formats in which each line speaks for itself. They may be mixed in one file. */
export function logLines(out: Collector): LineParser {
  return {
    line(whole, number) {
      if (whole.startsWith('{"') || whole.startsWith(`{${EVENT_START}`)) {
        return jsonLine(whole, number, out);
      }
      const stamp = STAMP.exec(whole);
      const ts = timeOf(stamp?.[1]);
      const text = stamp && ts ? whole.slice(stamp[0].length) : whole;
      if (text.trim() === '') return;
      if (JSON_START.test(text)) return jsonLine(text, number, out, { ts });

      const plain = stripAnsi(text);
      if (continues(plain, out) || statusLine(plain, ts, out)) return;
      if (!prefixedJson(plain, number, ts, out)) {
        out.add({ kind: 'draft', draft: { ts, ...(delimited(text) ?? { message: text }) } });
      }
    },
  };
}

/** Whether a line belongs to one of these formats for certain, and so is no title of a table. */
export function isLogLine(text: string): boolean {
  return (
    [STAMP, JSON_START, STATUS_LINE].some((start) => start.test(text)) || Boolean(delimited(text))
  );
}

function timeOf(text: string | undefined): string | undefined {
  const reading = text && readTime(text);
  return typeof reading === 'string' ? reading : undefined;
}

function jsonLine(text: string, number: number, out: Collector, around?: Draft): void {
  addJsonText(text, number, out, around, (cause) => {
    // A writer was killed in mid-line, and the next one's event follows its stump.
    const start = text.lastIndexOf(EVENT_START);
    const rest = start > 0 ? tryParseJson(text.slice(start)) : undefined;
    out.problem(cause, number, rest === undefined ? text : text.slice(0, start));
    if (rest !== undefined) addJson(rest, number, out);
  });
}

function statusLine(text: string, ts: string | undefined, out: Collector): boolean {
  const match = STATUS_LINE.exec(text);
  if (!match) return false;
  const rest = text.slice(match[0].length);
  const dash = `${rest} `.indexOf(' - ');
  const named = dash >= 0 && (dash <= 64 || !rest.slice(0, dash).includes(' '));
  const draft: Draft = {
    ts,
    level: parseLevel(match[2] ?? ''),
    component: (named && rest.slice(0, dash).trim()) || undefined,
    message: named ? rest.slice(dash + 3) : rest,
    // A time of day has no date, and so cannot be the event's time.
    data: match[1] && !ts ? { clock: match[1] } : undefined,
  };
  out.add({ kind: 'draft', draft });
  out.open = draft;
  return true;
}

function continues(text: string, { open }: Collector): boolean {
  if (!open || !GUTTER.test(text) || (open.message?.length ?? 0) > MAX_RECORD) return false;
  open.message += `\n${text.replace(GUTTER, '')}`;
  return true;
}

function delimited(text: string): Draft | undefined {
  const match = DELIMITED.exec(text);
  const level = match && parseLevel(match[1] ?? '');
  if (!match || !level) return undefined;
  return {
    level,
    component: match[2]?.trim() || undefined,
    message: text.slice(match[0].length).trim(),
  };
}

function prefixedJson(
  text: string,
  number: number,
  ts: string | undefined,
  out: Collector,
): boolean {
  const start = text.trimEnd().endsWith('}') ? text.indexOf('{"') : -1;
  const value = start > 0 ? tryParseJson(text.slice(start)) : undefined;
  if (!isObject(value)) return false;
  const prefix = text.slice(0, start);
  const service = SERVICE.exec(prefix);
  if (service && (service[2] === undefined || timeOf(service[2]))) {
    addJson(value, number, out, { ts: timeOf(service[2]) ?? ts, component: service[1] });
  } else if (isLogRecord(value)) {
    addJson(value, number, out, { ts, data: { prefix: prefix.trim() } });
  }
  // Otherwise it is a sentence that quotes some JSON.
  else return false;
  return true;
}
