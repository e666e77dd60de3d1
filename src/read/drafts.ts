import type { Draft } from '../event/event.js';
import {
  isObject,
  numberOf,
  setOwn,
  textOf,
  valueAt,
  type Json,
  type JsonObject,
} from '../event/json.js';
import { readTime } from '../event/time.js';
import { layoutOf, type Layout } from './layout.js';
import { readLevel } from './levels.js';
import type { LogRecord } from './record.js';

type Fields = Extract<LogRecord, { kind: 'fields' }>;
type OddTime = (record: Fields, value: Json, cause: string) => void;

export function isLogRecord(fields: JsonObject): boolean {
  const { paths } = layoutOf(fields);
  return paths.message.length > 0 && paths.level.length > 0;
}

/** Returns the function that says what a record means. It warns once a file of times it cannot read. */
export function createDrafter(warn: (message: string) => void): (record: LogRecord) => Draft {
  const warned = new Set<string>();
  const oddTime: OddTime = ({ file, line }, value, cause) => {
    if (warned.has(file)) return;
    warned.add(file);
    warn(
      `${file}:${line}: the time "${textOf(value)}" ${cause}. Such times stay in data, and their ` +
        'events get the time of reading. Use ISO 8601, such as 2026-03-04T12:00:00Z.',
    );
  };
  return (record) => (record.kind === 'fields' ? draftOf(record, oddTime) : record.draft);
}

/** A field that gives the event a part leaves the record. All the others become `data`. */
function draftOf(record: Fields, oddTime: OddTime): Draft {
  let { fields } = record;
  let layout = layoutOf(fields);
  if (layout.dialect.prepare) {
    layout = layoutOf((fields = layout.dialect.prepare(fields)), layout.dialect);
  }
  const { paths, named } = layout;
  const used: string[] = [];

  const message = takeText(fields, paths.message, used);
  const levelPath = paths.level[0];
  const levelValue = levelPath === undefined ? undefined : valueAt(fields, levelPath);
  const level = readLevel(levelValue);
  if (levelPath !== undefined && (level?.exact || levelValue === null)) used.push(levelPath);

  // In a record that is no log line, such as a row of measurements, a time is one of its data.
  const isLog = message !== undefined || level !== undefined;
  const ts = takeTime(record, fields, paths.time, isLog ? used : [], isLog ? oddTime : undefined);
  const durationMs =
    named.durationMs === undefined ? undefined : numberOf(fields[named.durationMs]);
  const timed = named.durationMs !== undefined && durationMs !== undefined && durationMs >= 0;
  if (timed) used.push(named.durationMs as string);

  return {
    ts: ts ?? record.around?.ts,
    level: level?.level,
    component: takeText(fields, paths.component, used)?.trim() || record.around?.component,
    message,
    type: named.type === undefined ? undefined : takeText(fields, [named.type], used),
    durationMs: timed ? durationMs : undefined,
    source: sourceOf(fields, layout),
    output: takeText(fields, paths.stack, used),
    data: dataOf(fields, layout, used, record.around?.data),
  };
}

function takeText(
  fields: JsonObject,
  paths: readonly string[],
  used: string[],
): string | undefined {
  for (const path of paths) {
    const value = valueAt(fields, path);
    if (value === null) used.push(path);
    if (typeof value !== 'string' && typeof value !== 'number') continue;
    used.push(path);
    if (value !== '') return String(value);
  }
  return undefined;
}

function takeTime(
  record: Fields,
  fields: JsonObject,
  paths: readonly string[],
  used: string[],
  oddTime?: OddTime,
): string | undefined {
  let odd: [Json, string] | undefined;
  for (const path of paths) {
    const value = fields[path] ?? '';
    const reading = readTime(value);
    if (typeof reading === 'string' || value === '') used.push(path);
    if (typeof reading === 'string') return reading;
    // `time: 250` is a measurement, not a moment.
    if (value !== '' && !(/^time$/i.test(path) && /^[\d.]+ ?[a-zµ]*$/.test(textOf(value)))) {
      odd ??= [value, reading.cause];
    }
  }
  if (odd) oddTime?.(record, ...odd);
  return undefined;
}

function sourceOf(fields: JsonObject, { named }: Layout): Draft['source'] {
  if (named.file === undefined || named.line === undefined) return undefined;
  const file = fields[named.file];
  const line = numberOf(fields[named.line]) ?? 0;
  return typeof file === 'string' && Number.isSafeInteger(line) && line > 0
    ? { file, line }
    : undefined;
}

function dataOf(
  fields: JsonObject,
  { named }: Layout,
  used: readonly string[],
  extra?: JsonObject,
): JsonObject | undefined {
  let data: JsonObject | undefined;
  for (const key in fields) {
    if (!used.includes(key)) setOwn((data ??= {}), key, fields[key] as Json);
  }
  // A record that already keeps its fields under `data` is not wrapped a second time.
  const inner = named.data === undefined ? undefined : data?.[named.data];
  if (data && isObject(inner) && Object.keys(data).length === 1) data = inner;
  return extra ? { ...extra, ...data } : data;
}
