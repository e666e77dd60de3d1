import { isObject, type JsonObject } from '../../base/json.js';
import type { Level } from '../../event/level.js';
import { SCALES, type Scale } from './levels.js';
import { withRenderedMessage } from './serilog.js';

export const ROLES = ['message', 'level', 'time', 'component', 'stack'] as const;
export type Role = (typeof ROLES)[number];

/**
 * The keys that a logger uses for each part of a record: in lower case, and possibly dotted paths.
 */
export interface Dialect extends Partial<Record<Role, readonly string[]>> {
  name: string;
  /**
   * A record has this dialect if it has all of these keys. A key with capitals must match exactly.
   */
  identifyingKeys: readonly string[];
  /** The scale of numeric levels. The default is pino's. */
  scale?: Scale;
  /** The level of records that have none. */
  defaultLevel?: Level;
  /** Rewrites a record so that the keys above apply to it. */
  prepare?: (fields: JsonObject) => JsonObject;
}

const words = (list: string): string[] => list.trim().split(/\s+/);

export const MESSAGE_KEYS = ['message', 'msg'];
export const LEVEL_KEYS = ['level', 'severity', 'lvl', 'levelname', 'loglevel'];
/** These hold a level only if their value says so: `status` may as well be 200, or "active". */
export const OUTCOME_KEYS = ['status', 'result', 'outcome', 'conclusion', 'state'];
export const SUCCESS_KEYS = ['ok', 'success', 'passed'];

/** Keys whose numeric levels have a fixed scale, whatever the dialect. */
export const SCALES_BY_KEY: Record<string, Scale> = {
  levelno: SCALES.python,
  level_number: SCALES.python,
  severitynumber: SCALES.openTelemetry,
  severity_number: SCALES.openTelemetry,
};

/** Keys for an error's message. It is shown under the line, unless the stack trace includes it. */
export const REASON_KEYS = words(`
  err.message error.message exception.message context.exception.message thrown.message
  attr.error.errmsg attr.error`);

/** Keys to take the message from when a log record has none, or it is not a string. */
export const FALLBACK_MESSAGE_KEYS = [
  ...MESSAGE_KEYS,
  ...REASON_KEYS,
  ...words('error err reason body text content description details detail'),
];

/** Keys for records of no known dialect. Every dialect also falls back on them. */
export const DEFAULT_DIALECT: Dialect = {
  name: 'plain',
  identifyingKeys: [],
  message: [...MESSAGE_KEYS, '@message'],
  level: [
    ...LEVEL_KEYS,
    ...words(`
      level_name log_level log-level log.level @level severitytext severity_text error_severity
      leveldisplayname entrytype level.name level.levelstr`),
    'log level',
    ...Object.keys(SCALES_BY_KEY),
  ],
  time: ['ts', 'timestamp', 'time', 'datetime', 'date', 'asctime', 'instant'],
  component: ['component', 'logger'],
  stack: words('stack stacktrace err.stack error.stack exception stack_trace exc_info'),
};

/** A record's dialect is the first row whose identifying keys it has. */
export const DIALECTS: readonly Dialect[] = [
  {
    name: 'Serilog CLEF',
    identifyingKeys: ['@t'],
    message: ['@m'],
    level: ['@l'],
    time: ['@t'],
    component: ['sourcecontext'],
    stack: ['@x'],
    defaultLevel: 'INFO',
    prepare: withRenderedMessage,
  },
  {
    name: 'Logstash',
    identifyingKeys: ['@fields'],
    time: ['@timestamp'],
    prepare: flattenKey('@fields'),
  },
  {
    name: 'hclog, Terraform',
    identifyingKeys: ['@level'],
    time: ['@timestamp'],
    component: ['@module'],
  },
  {
    name: 'ECS',
    identifyingKeys: ['@timestamp'],
    level: ['log.level'],
    time: ['@timestamp'],
    component: ['log.logger', 'service.name', 'logger_name'],
    stack: ['error.stack_trace'],
  },
  {
    name: 'Rust tracing',
    identifyingKeys: ['level', 'fields', 'target'],
    component: ['target'],
    prepare: flattenKey('fields'),
  },
  { name: 'bunyan', identifyingKeys: ['v', 'name', 'level', 'msg'], component: ['name'] },
  {
    name: 'pino',
    identifyingKeys: ['level', 'time', 'pid'],
    message: ['msg'],
    component: ['name'],
  },
  {
    name: 'Monolog',
    identifyingKeys: ['level', 'level_name'],
    component: ['channel'],
    scale: SCALES.monolog,
  },
  {
    name: 'GELF',
    identifyingKeys: ['short_message'],
    message: ['short_message'],
    stack: ['full_message'],
    scale: SCALES.syslog,
  },
  {
    name: 'journald',
    identifyingKeys: ['PRIORITY'],
    level: ['priority'],
    time: ['__realtime_timestamp'],
    component: ['syslog_identifier', '_comm'],
    prepare: withOwnFieldsFirst,
    scale: SCALES.syslog,
  },
  { name: 'syslog', identifyingKeys: ['facility', 'severity'], scale: SCALES.syslog },
  {
    name: 'MongoDB',
    identifyingKeys: ['t', 's', 'msg'],
    level: ['s'],
    time: ['t'],
    component: ['c'],
  },
  { name: 'Nextcloud', identifyingKeys: ['reqid', 'app', 'remoteaddr'], scale: SCALES.nextcloud },
  {
    name: '.NET',
    identifyingKeys: ['loglevel', 'category'],
    component: ['category'],
    scale: SCALES.dotnet,
  },
  {
    name: 'Windows events',
    identifyingKeys: ['providername', 'level'],
    time: ['timecreated'],
    component: ['providername'],
    scale: SCALES.windows,
  },
  {
    name: 'consola',
    identifyingKeys: ['level', 'tag', 'args'],
    component: ['tag'],
    scale: SCALES.consola,
  },
  {
    name: 'Log4j',
    identifyingKeys: ['level', 'loggername'],
    time: ['timemillis'],
    component: ['loggername'],
  },
  {
    name: 'loguru',
    identifyingKeys: ['text', 'record'],
    message: ['record.message'],
    level: ['record.level.name'],
    time: ['record.time.timestamp'],
    component: ['record.name'],
    prepare: withTextAsStack,
  },
  { name: 'Docker', identifyingKeys: ['log', 'stream', 'time'], message: ['log'] },
  {
    name: 'zap, in development',
    identifyingKeys: ['L', 'M'],
    message: ['m'],
    level: ['l'],
    time: ['t'],
  },
  { name: 'zap', identifyingKeys: ['ts', 'msg'], message: ['msg'] },
  { name: 'logrus, slog', identifyingKeys: ['time', 'msg'], message: ['msg'], time: ['time'] },
  { name: 'log15, Grafana', identifyingKeys: ['t', 'msg'], time: ['t'] },
  { name: 'zerolog', identifyingKeys: ['time', 'message'], time: ['time'] },
  {
    name: 'winston',
    identifyingKeys: ['level', 'message'],
    time: ['timestamp'],
    component: ['label'],
  },
  {
    name: 'structlog',
    identifyingKeys: ['event', 'level'],
    message: ['event'],
    stack: ['exception'],
  },
  {
    name: 'structlog, without levels',
    identifyingKeys: ['event', 'timestamp'],
    message: ['message', 'event'],
  },
];

/** Returns a function that moves the fields under `key` to the top level. */
function flattenKey(key: string): (record: JsonObject) => JsonObject {
  return (record) => {
    const { [key]: fields, ...rest } = record;
    if (!isObject(fields)) return record;
    const lifted = Object.entries(fields).map(([name, value]) => [
      Object.hasOwn(rest, name) ? `${key}.${name}` : name,
      value,
    ]);
    return { ...(Object.fromEntries(lifted) as JsonObject), ...rest };
  };
}

/** loguru's `text` repeats the record, and adds something only if there was an exception. */
function withTextAsStack(fields: JsonObject): JsonObject {
  const { text = '', ...rest } = fields;
  if (!isObject(rest.record) || !isObject(rest.record.level)) return fields;
  return rest.record.exception ? { ...rest, stack: text } : rest;
}

/** Moves journald's own fields, such as `__CURSOR`, to the end, or they would fill the line. */
function withOwnFieldsFirst(fields: JsonObject): JsonObject {
  const depth = ([key]: [string, unknown]): number => key.search(/[^_]/);
  return Object.fromEntries(Object.entries(fields).sort((a, b) => depth(a) - depth(b)));
}
