import type { Draft } from '../../event/event.js';
import {
  withKeyOrder,
  isObject,
  toNumber,
  setOwn,
  toText,
  type Json,
  type JsonObject,
} from '../../base/json.js';
import { readTime } from '../../base/time.js';
import { truncateToLimit } from '../../redact/cap.js';
import { LayoutReader } from '../formats/text/layout-reader.js';
import type { LogRecord } from '../record.js';
import { readRecordLevel } from './record-level.js';
import { findRoles, fieldValue, type FieldRef, type Roles } from './roles.js';

/** Called for a time that cannot be parsed. */
type OnBadTime = (value: string, reason: string) => void;

export function isLogRecord(fields: JsonObject): boolean {
  const { message, level } = findRoles(fields);
  return message.length > 0 && level.length > 0;
}

/**
 * Returns a function that turns a record into a draft. It warns of bad times once for each file.
 */
export function createDraftReader(warn: (message: string) => void): (record: LogRecord) => Draft {
  const layouts = new LayoutReader();
  const warned = new Set<string>();
  let current = { file: '', line: 0 };
  const onBadTime: OnBadTime = (value, reason) => {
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
    const draft = fieldsToDraft(record.fields, record.fromPrefix, onBadTime);
    if (!draft.level && draft.message && !draft.unknownLevel?.isLevelKey) {
      // A collector, such as Docker's, wraps a line of text that has a level of its own.
      draft.level = layouts.levelIn(draft.message);
      if (draft.level) draft.inferredFrom = record.fields;
    }
    return draft;
  };
}

/** Turns a record's fields into a draft. Fields that supply no part of the event become `data`. */
export function fieldsToDraft(written: JsonObject, around?: Draft, onBadTime?: OnBadTime): Draft {
  let fields = written;
  let roles = findRoles(fields);
  if (roles.dialect.prepare) {
    roles = findRoles((fields = roles.dialect.prepare(fields)), roles.dialect);
  }
  const { level, isExplicit, used, unknown } = readRecordLevel(fields, roles);
  const reader = new FieldReader(fields, used);
  const message = reader.text(roles.message);
  // If the record is not a log line, such as a row of measurements, its time also stays in `data`.
  const isLog =
    message !== undefined || isExplicit || (level !== undefined && roles.level.length > 0);
  const ts = reader.time(roles, isLog ? onBadTime : undefined);
  if (isLog) reader.used |= reader.timeBits;
  const fallbackMessage =
    message === undefined && level ? findFallbackMessage(fields, roles) : undefined;

  return {
    ts: ts ?? around?.ts,
    level,
    component: reader.text(roles.component)?.trim() || around?.component,
    message,
    type: roles.fixed.type && reader.text([roles.fixed.type]),
    durationMs: roles.fixed.durationMs && reader.duration(roles.fixed.durationMs),
    source: readSource(fields, roles),
    output: withReason(reader.text(roles.stack), fields, roles, fallbackMessage),
    data: remainingData(fields, roles, reader.used, around?.data),
    inferredFrom: level && !isExplicit ? fields : undefined,
    unknownLevel: unknown,
    derive: fallbackMessage && messageFrom(fallbackMessage),
  };
}

/** Takes the message from the redacted data, where nested secrets were recognised by their keys. */
function messageFrom(field: FieldRef): Draft['derive'] {
  return ({ data = {} }) => ({ message: truncateToLimit(toText(fieldValue(data, field))) });
}

/** Reads parts from a record, and tracks the keys that it has used in a bit set. */
class FieldReader {
  /** The bits of the keys that supplied the time. */
  timeBits = 0;

  constructor(
    private readonly fields: JsonObject,
    public used: number,
  ) {}

  text(candidates: readonly FieldRef[]): string | undefined {
    for (const field of candidates) {
      const value = fieldValue(this.fields, field);
      if (value === null) this.used |= field.bit;
      if (typeof value !== 'string' && typeof value !== 'number') continue;
      this.used |= field.bit;
      if (value !== '') return typeof value === 'string' ? value : String(value);
    }
    return undefined;
  }

  duration(field: FieldRef): number | undefined {
    const ms = toNumber(fieldValue(this.fields, field));
    if (ms === undefined || ms < 0) return undefined;
    this.used |= field.bit;
    return ms;
  }

  time(
    { time: candidates, fixed: { date, time } }: Roles,
    onBadTime?: OnBadTime,
  ): string | undefined {
    let badTime: [string, string] | undefined;
    for (const field of candidates) {
      const joined =
        date && time && (field.bit === date.bit || field.bit === time.bit)
          ? joinDateAndTime(this.fields[date.key], this.fields[time.key])
          : undefined;
      const value = joined ?? fieldValue(this.fields, field) ?? '';
      const reading = readTime(value);
      if (typeof reading === 'string' || value === '') this.timeBits |= field.bit;
      if (typeof reading === 'string') {
        if (joined && date && time) this.timeBits |= date.bit | time.bit;
        return reading;
      }
      // `time: 250` is a duration, so it gets no warning.
      if (value !== '' && !(/^t(?:ime)?$/.test(field.name) && MEASUREMENT.test(toText(value)))) {
        badTime ??= [toText(value), reading.reason];
      }
    }
    if (badTime) onBadTime?.(...badTime);
    return undefined;
  }
}

const MEASUREMENT = /^[\d.]+ ?[a-zµ]*$/;
/** What a spreadsheet adds to a date: `T00:00:00.000Z`, ` 12:00:00 AM`. */
const AT_MIDNIGHT = /[T ](?:0?0:00[:0.]*Z?|12:00[:0]* AM)$/;

/** Joins the cells of a `Date` and a `Time` column. */
function joinDateAndTime(day: Json | undefined, clock: Json | undefined): string | undefined {
  if (typeof day !== 'string' || typeof clock !== 'string') return undefined;
  const date = day.trim().replace(AT_MIDNIGHT, '');
  return /^\s*\d\d?:\d\d/.test(clock) && /^[^:]+$/.test(date)
    ? `${date} ${clock.trim()}`
    : undefined;
}

function findFallbackMessage(fields: JsonObject, { fallbackMessage }: Roles): FieldRef | undefined {
  return fallbackMessage.find((field) => {
    const value = fieldValue(fields, field) ?? '';
    if (field.name === 'message' || field.name === 'msg') return value !== '';
    return typeof value === 'object'
      ? /^err|^body/.test(field.name)
      : typeof value === 'string' && value !== '';
  });
}

/** The stack trace, preceded by the error's message unless that is already shown. */
function withReason(
  stack: string | undefined,
  fields: JsonObject,
  roles: Roles,
  fallbackMessage: FieldRef | undefined,
): string | undefined {
  for (const field of roles.reason) {
    const reason = fieldValue(fields, field);
    if (typeof reason !== 'string' || reason === '') continue;
    const message = roles.message[0] && fieldValue(fields, roles.message[0]);
    if (field.name === fallbackMessage?.name || reason === message || stack?.includes(reason)) {
      break;
    }
    return stack === undefined ? reason : `${reason}\n${stack}`;
  }
  return stack;
}

function readSource(fields: JsonObject, { fixed }: Roles): Draft['source'] {
  if (fixed.file === undefined || fixed.line === undefined) return undefined;
  const file = fields[fixed.file.key];
  const line = toNumber(fields[fixed.line.key]) ?? 0;
  return typeof file === 'string' && Number.isSafeInteger(line) && line > 0
    ? { file, line }
    : undefined;
}

function remainingData(
  fields: JsonObject,
  { keys, bits, fixed, hasIndexKey }: Roles,
  used: number,
  extra?: JsonObject,
): JsonObject | undefined {
  let data: JsonObject | undefined;
  let index = 0;
  for (const key in fields) {
    if (((bits[index++] as number) & used) === 0) setOwn((data ??= {}), key, fields[key] as Json);
  }
  // A record that already keeps its fields under `data` is not wrapped a second time.
  const inner = fixed.data && data?.[fixed.data.key];
  if (data && isObject(inner) && Object.keys(data).length === 1) data = inner;
  else if (data && hasIndexKey) data = withKeyOrder(data, keys);
  return extra ? { ...extra, ...data } : data;
}
