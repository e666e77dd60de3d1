import type { Draft } from '../../event/event.js';
import {
  inOrder,
  isObject,
  numberOf,
  setOwn,
  textOf,
  type Json,
  type JsonObject,
} from '../../base/json.js';
import { readTime } from '../../base/time.js';
import { cap } from '../../redact/cap.js';
import { LayoutReader } from '../formats/text/layout-reader.js';
import type { LogRecord } from '../record.js';
import { levelOf } from './record-level.js';
import { rolesOf, valueIn, type Place, type Roles } from './roles.js';

/** Called for a time that cannot be parsed. */
type OddTime = (value: string, reason: string) => void;

export function isLogRecord(fields: JsonObject): boolean {
  const { message, level } = rolesOf(fields);
  return message.length > 0 && level.length > 0;
}

/**
 * Returns a function that turns a record into a draft. It warns of bad times once for each file.
 */
export function createDrafter(warn: (message: string) => void): (record: LogRecord) => Draft {
  const layouts = new LayoutReader();
  const warned = new Set<string>();
  let current = { file: '', line: 0 };
  const oddTime: OddTime = (value, reason) => {
    const { file, line } = current;
    if (warned.has(file)) return;
    warned.add(file);
    warn(
      `${file}:${line}: the time "${value}" ${reason}. Such times stay in data, and their ` +
        'events get the time of reading. Use ISO 8601, such as 2026-03-04T12:00:00Z.',
    );
  };
  return (record) => {
    if (record.kind !== 'fields') return record.draft;
    current = record;
    const draft = draftOf(record.fields, record.around, oddTime);
    if (!draft.level && draft.message && !draft.unknownLevel?.sure) {
      // A collector, such as Docker's, wraps a line of text that has a level of its own.
      draft.level = layouts.levelIn(draft.message);
      if (draft.level) draft.inferredFrom = record.fields;
    }
    return draft;
  };
}

/** Turns a record's fields into a draft. Fields that supply no part of the event become `data`. */
export function draftOf(written: JsonObject, around?: Draft, oddTime?: OddTime): Draft {
  let fields = written;
  let roles = rolesOf(fields);
  if (roles.dialect.prepare) {
    roles = rolesOf((fields = roles.dialect.prepare(fields)), roles.dialect);
  }
  const { level, stated, used, unknown } = levelOf(fields, roles);
  const taker = new Taker(fields, used);
  const message = taker.text(roles.message);
  // If the record is not a log line, such as a row of measurements, its time also stays in `data`.
  const isLog = message !== undefined || stated || (level !== undefined && roles.level.length > 0);
  const ts = taker.time(roles, isLog ? oddTime : undefined);
  if (isLog) taker.used |= taker.timeBits;
  const standIn = message === undefined && level ? standInOf(fields, roles) : undefined;

  return {
    ts: ts ?? around?.ts,
    level,
    component: taker.text(roles.component)?.trim() || around?.component,
    message,
    type: roles.named.type && taker.text([roles.named.type]),
    durationMs: roles.named.durationMs && taker.duration(roles.named.durationMs),
    source: sourceOf(fields, roles),
    output: withReason(taker.text(roles.stack), fields, roles, standIn),
    data: dataOf(fields, roles, taker.used, around?.data),
    inferredFrom: level && !stated ? fields : undefined,
    unknownLevel: unknown,
    derive: standIn && messageFrom(standIn),
  };
}

/** Takes the message from the redacted data, where nested secrets were recognised by their keys. */
function messageFrom(place: Place): Draft['derive'] {
  return ({ data = {} }) => ({ message: cap(textOf(valueIn(data, place))) });
}

/** Reads parts from a record, and tracks the keys that it has used in a bit set. */
class Taker {
  /** The bits of the keys that supplied the time. */
  timeBits = 0;

  constructor(
    private readonly fields: JsonObject,
    public used: number,
  ) {}

  text(places: readonly Place[]): string | undefined {
    for (const place of places) {
      const value = valueIn(this.fields, place);
      if (value === null) this.used |= place.bit;
      if (typeof value !== 'string' && typeof value !== 'number') continue;
      this.used |= place.bit;
      if (value !== '') return typeof value === 'string' ? value : String(value);
    }
    return undefined;
  }

  duration(place: Place): number | undefined {
    const ms = numberOf(valueIn(this.fields, place));
    if (ms === undefined || ms < 0) return undefined;
    this.used |= place.bit;
    return ms;
  }

  time({ time: places, named: { date, time } }: Roles, oddTime?: OddTime): string | undefined {
    let odd: [string, string] | undefined;
    for (const place of places) {
      const joined =
        date && time && (place.bit === date.bit || place.bit === time.bit)
          ? dayAndClock(this.fields[date.key], this.fields[time.key])
          : undefined;
      const value = joined ?? valueIn(this.fields, place) ?? '';
      const reading = readTime(value);
      if (typeof reading === 'string' || value === '') this.timeBits |= place.bit;
      if (typeof reading === 'string') {
        if (joined && date && time) this.timeBits |= date.bit | time.bit;
        return reading;
      }
      // `time: 250` is a duration, so it gets no warning.
      if (value !== '' && !(/^t(?:ime)?$/.test(place.name) && MEASUREMENT.test(textOf(value)))) {
        odd ??= [textOf(value), reading.reason];
      }
    }
    if (odd) oddTime?.(...odd);
    return undefined;
  }
}

const MEASUREMENT = /^[\d.]+ ?[a-zµ]*$/;
/** What a spreadsheet adds to a date: `T00:00:00.000Z`, ` 12:00:00 AM`. */
const AT_MIDNIGHT = /[T ](?:0?0:00[:0.]*Z?|12:00[:0]* AM)$/;

/** Joins the cells of a `Date` and a `Time` column. */
function dayAndClock(day: Json | undefined, clock: Json | undefined): string | undefined {
  if (typeof day !== 'string' || typeof clock !== 'string') return undefined;
  const date = day.trim().replace(AT_MIDNIGHT, '');
  return /^\s*\d\d?:\d\d/.test(clock) && /^[^:]+$/.test(date)
    ? `${date} ${clock.trim()}`
    : undefined;
}

function standInOf(fields: JsonObject, { standIn }: Roles): Place | undefined {
  return standIn.find((place) => {
    const value = valueIn(fields, place) ?? '';
    if (place.name === 'message' || place.name === 'msg') return value !== '';
    return typeof value === 'object'
      ? /^err|^body/.test(place.name)
      : typeof value === 'string' && value !== '';
  });
}

/** The stack trace, preceded by the error's message unless that is already shown. */
function withReason(
  stack: string | undefined,
  fields: JsonObject,
  roles: Roles,
  standIn: Place | undefined,
): string | undefined {
  for (const place of roles.reason) {
    const reason = valueIn(fields, place);
    if (typeof reason !== 'string' || reason === '') continue;
    const message = roles.message[0] && valueIn(fields, roles.message[0]);
    if (place.name === standIn?.name || reason === message || stack?.includes(reason)) break;
    return stack === undefined ? reason : `${reason}\n${stack}`;
  }
  return stack;
}

function sourceOf(fields: JsonObject, { named }: Roles): Draft['source'] {
  if (named.file === undefined || named.line === undefined) return undefined;
  const file = fields[named.file.key];
  const line = numberOf(fields[named.line.key]) ?? 0;
  return typeof file === 'string' && Number.isSafeInteger(line) && line > 0
    ? { file, line }
    : undefined;
}

function dataOf(
  fields: JsonObject,
  { keys, bits, named, hasIndexKey }: Roles,
  used: number,
  extra?: JsonObject,
): JsonObject | undefined {
  let data: JsonObject | undefined;
  let index = 0;
  for (const key in fields) {
    if (((bits[index++] as number) & used) === 0) setOwn((data ??= {}), key, fields[key] as Json);
  }
  // A record that already keeps its fields under `data` is not wrapped a second time.
  const inner = named.data && data?.[named.data.key];
  if (data && isObject(inner) && Object.keys(data).length === 1) data = inner;
  else if (data && hasIndexKey) data = inOrder(data, keys);
  return extra ? { ...extra, ...data } : data;
}
