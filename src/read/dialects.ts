import { isObject, type JsonObject } from '../event/json.js';
import { withRenderedMessage } from './serilog.js';

export const ROLES = ['message', 'level', 'time', 'component', 'stack'] as const;
export type Role = (typeof ROLES)[number];

/** Where a logger keeps each part of a record. Keys are in lower case, and may be dotted paths. */
export interface Dialect extends Partial<Record<Role, readonly string[]>> {
  name: string;
  /** A record is of this dialect when it has all of these keys. */
  marks: readonly string[];
  /** Brings a record into the shape that the keys above describe. */
  prepare?: (fields: JsonObject) => JsonObject;
}

export const MESSAGE_KEYS = ['message', 'msg'];
export const LEVEL_KEYS = ['level', 'severity', 'lvl', 'levelname', 'loglevel'];

/** Plain records. A dialect falls back on these keys where its own are missing. */
export const PLAIN: Dialect = {
  name: 'plain',
  marks: [],
  message: MESSAGE_KEYS,
  level: LEVEL_KEYS,
  time: ['ts', 'timestamp', 'time', 'datetime', 'date'],
  component: ['component', 'logger'],
  stack: ['stack', 'stacktrace', 'err.stack', 'error.stack', 'exception'],
};

/** The first row whose marks a record has is its dialect. */
export const DIALECTS: readonly Dialect[] = [
  {
    name: 'Serilog CLEF',
    marks: ['@t'],
    message: ['@m'],
    level: ['@l'],
    time: ['@t'],
    component: ['sourcecontext'],
    stack: ['@x'],
    prepare: withRenderedMessage,
  },
  {
    name: 'ECS',
    marks: ['@timestamp'],
    level: ['log.level'],
    time: ['@timestamp'],
    component: ['log.logger', 'service.name'],
    stack: ['error.stack_trace'],
  },
  {
    name: 'Rust tracing',
    marks: ['level', 'fields', 'target'],
    component: ['target'],
    prepare: withFieldsLifted,
  },
  {
    name: 'bunyan',
    marks: ['v', 'name', 'level', 'msg'],
    component: ['name'],
    stack: ['err.stack'],
  },
  {
    name: 'pino',
    marks: ['level', 'time', 'pid'],
    message: ['msg'],
    component: ['name'],
    stack: ['err.stack'],
  },
  {
    name: 'zap',
    marks: ['ts', 'msg'],
    message: ['msg'],
    component: ['logger'],
    stack: ['stacktrace'],
  },
  { name: 'logrus, slog', marks: ['time', 'msg'], message: ['msg'], time: ['time'] },
  { name: 'zerolog', marks: ['time', 'message'], time: ['time'] },
  {
    name: 'winston',
    marks: ['level', 'message'],
    time: ['timestamp'],
    component: ['label'],
    stack: ['stack'],
  },
  { name: 'structlog', marks: ['event', 'level'], message: ['event'], stack: ['exception'] },
  {
    name: 'structlog, without levels',
    marks: ['event', 'timestamp'],
    message: ['message', 'event'],
  },
];

function withFieldsLifted(record: JsonObject): JsonObject {
  const { fields, ...rest } = record;
  if (!isObject(fields)) return record;
  const lifted = Object.entries(fields).map(([key, value]) => [
    Object.hasOwn(rest, key) ? `fields.${key}` : key,
    value,
  ]);
  return { ...(Object.fromEntries(lifted) as JsonObject), ...rest };
}
