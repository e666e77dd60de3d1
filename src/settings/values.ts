// The parsers for the values of settings. A schema library would only add start-up time here.
import { isObject, setOwn, type JsonObject } from '../base/json.js';
import { parseJson, tryParseJson } from '../base/parse-json.js';
import { parseLevel } from '../event/level.js';
import type { State } from '../event/task.js';
import { joinWithOr } from '../base/words.js';

/** What an input or variable holds, or the values of a repeated flag. */
export type RawValue = string | readonly string[];

/** A message is made of these as `"<part>" <reason>`. */
export interface Problem {
  /** The part of the value that is wrong, which may be all of it. */
  part: string;
  reason: string;
}

interface ParseResult<T> {
  /** Undefined if there are any problems. */
  value?: T;
  problems: Problem[];
}

export type Parser<T> = (raw: RawValue) => ParseResult<T>;

/**
 * Records a problem. Despite its type it does return, so that a conversion can go on to find every
 * wrong part. The type lets it stand in for any value, which is safe since the result is then
 * dropped.
 */
type Reject = (reason: string, part?: string) => never;

function parser<T>(convert: (text: string, reject: Reject, raw: RawValue) => T): Parser<T> {
  return (raw) => {
    const text = typeof raw === 'string' ? raw : raw.join('\n');
    const problems: Problem[] = [];
    const reject: Reject = (reason, part = text) => problems.push({ part, reason }) as never;
    const converted = convert(text, reject, raw);
    return problems.length > 0 ? { problems } : { value: converted, problems };
  };
}

/** The items of a list: the lines of an input, or the values of a repeated flag. */
function splitItems(raw: RawValue): string[] {
  const parts = typeof raw === 'string' ? raw.split(/[\r\n]+/) : raw;
  return parts.map((line) => line.trim()).filter(Boolean);
}

export const text = parser((text) => text);
export const name = parser((text) => text.trim());
export const lines = parser((_text, _reject, raw) => splitItems(raw));

function oneOfTable<T>(table: Record<string, T>, reason: string): Parser<T> {
  return parser((text, reject) => {
    const word = text.trim().toLowerCase();
    return Object.hasOwn(table, word) ? (table[word] as T) : reject(reason);
  });
}

export function choice<const T extends string>(...words: T[]): Parser<T> {
  const table = Object.fromEntries(words.map((word) => [word, word]));
  return oneOfTable(table, `is not a choice. Use ${joinWithOr(words)}.`);
}

export const boolean = oneOfTable(
  { true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false },
  'is not a boolean. Use true or false.',
);

export const threshold = oneOfTable<'warn' | 'err' | 'never'>(
  { warn: 'warn', warning: 'warn', err: 'err', error: 'err', never: 'never' },
  'is not a choice. Use warn, err or never.',
);

export const state = oneOfTable<State>(
  { pending: 'pending', new: 'pending', running: 'running', processing: 'running', done: 'done' },
  'is not a state. Use pending, running or done.',
);

export const level = parser(
  (text, reject) =>
    parseLevel(text) ?? reject('is not a level. Use ok, info, skip, warn, err or debug.'),
);

const MAX_INT32 = 2 ** 31 - 1;

export function integer(min: number, max = MAX_INT32): Parser<number> {
  const range = max === MAX_INT32 ? `of ${min} or more` : `from ${min} to ${max}`;
  return parser((text, reject) => {
    const number = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
    return number >= min && number <= max ? number : reject(`is not a whole number ${range}.`);
  });
}

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const DURATION_PART = /(\d{1,12}(?:\.\d{1,9})?) ?(ms|s|m|h|$) ?/gy;
/** `setTimeout` cannot wait any longer. */
const MAX_TIMER_MS = MAX_INT32;

/** Returns milliseconds, for `500ms`, `1.5s`, `1h30m` or a bare number of seconds. */
function parseDuration(text: string, reject: Reject): number {
  let ms = 0;
  let parts = 0;
  let hasBareNumber = false;
  const rest = text
    .trim()
    .toLowerCase()
    .replace(DURATION_PART, (_part, amount: string, unit: string) => {
      ms += Number(amount) * (UNIT_MS[unit] ?? 1000);
      hasBareNumber ||= unit === '';
      parts++;
      return '';
    });
  if (rest !== '' || parts === 0 || (hasBareNumber && parts > 1)) {
    return reject('is not a duration. Use a number and ms, s, m or h, such as 30s or 1h30m.', text);
  }
  if (ms > MAX_TIMER_MS) return reject('is too long. Use at most 596h.', text);
  // In floating point, 1.1 × 1000 is a little more than 1100.
  return Math.ceil(Number(ms.toPrecision(13)));
}

export const duration = parser(parseDuration);

export const durations = parser((text, reject) => {
  const parts = text.split(',').map((part) => part.trim());
  return parts.includes('')
    ? reject('has an empty item. Use durations with commas between, such as 5s,30s,2m.')
    : parts.map((part) => parseDuration(part, reject));
});

export type RetryCondition = number | 'timeout' | RegExp;

/** `/connection reset/i`: a pattern and its flags. */
const SLASHED_PATTERN = /^\/(.+)\/([imsu]*)$/s;

export const retryConditions = parser((_text, reject, raw) =>
  splitItems(raw).flatMap((item): RetryCondition[] => {
    const [, source, flags = ''] = SLASHED_PATTERN.exec(item) ?? [];
    if (source) return [parsePattern(source, flags, (reason) => reject(reason, item))];
    const words = item.toLowerCase().split(/\s*,\s*/);
    return words.every((word) => /^(?:[1-9]\d{0,9}|timeout)$/.test(word))
      ? words.map((word) => (word === 'timeout' ? word : Number(word)))
      : reject('is not a failure. Use an exit code of 1 or more, timeout, or a /pattern/.', item);
  }),
);

export const fields = parser((text) =>
  text.trim().toLowerCase() === 'none' ? [] : splitItems(text.split(/[,\n]/)),
);

export const data = parser((text, reject, raw): JsonObject => {
  const result: JsonObject = {};
  const isJson = typeof raw === 'string' && /^\s*[{[]/.test(text);
  for (const part of isJson ? [text.trim()] : splitItems(raw)) {
    const advice = 'Use a JSON object or key=value.';
    const equals = part.indexOf('=');
    if (part.startsWith('{')) {
      try {
        const object = parseJson(part) as JsonObject;
        for (const [key, item] of Object.entries(object)) setOwn(result, key, item);
      } catch (error) {
        reject(`is ${(error as Error).message}. ${advice}`, part);
      }
    } else if (equals > 0 && !isJson) {
      setOwn(result, part.slice(0, equals).trim(), part.slice(equals + 1).trim());
    } else reject(`has no key. ${advice}`, part);
  }
  return result;
});

/** Outside a matrix, `toJSON(matrix)` is the text `null`. */
export const matrix = parser((text, reject) => {
  const parsed = tryParseJson(text);
  if (isObject(parsed)) return Object.keys(parsed).length > 0 ? parsed : undefined;
  return parsed === null ? undefined : reject('is not a JSON object. Leave this input alone.');
});

/** `^` and `$` match at each line, and a leading `(?i)` ignores case. */
function parsePattern(source: string, flags: string, reject: (reason: string) => never): RegExp {
  try {
    const ignoresCase = source.startsWith('(?i)');
    const uniqueFlags = new Set(`${flags}m${ignoresCase ? 'i' : ''}`);
    return new RegExp(
      ignoresCase ? source.slice('(?i)'.length) : source,
      [...uniqueFlags].join(''),
    );
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1)?.toLowerCase();
    return reject(`is not a JavaScript regular expression: ${reason}.`);
  }
}

export const patterns = parser((_text, reject, raw) =>
  splitItems(raw).map((source) => parsePattern(source, 'g', (reason) => reject(reason, source))),
);

export const baseline = parser((text, reject) => {
  const word = text.trim().toLowerCase();
  return /^(?:auto|none|\d{1,15})$/.test(word)
    ? word
    : reject("is not a baseline. Use auto, none or a run's id.");
});

/** Gives a path, true for the default file, or false for no file. */
export const eventsFile = parser((text): string | boolean => {
  const path = text.trim();
  if (/^(?:none|false|no|off)$/i.test(path)) return false;
  return /^(?:true|yes|on)$/i.test(path) || path;
});

export const exportPaths = parser((_text, reject, raw) =>
  splitItems(raw).map((path) =>
    /\.(?:md|jsonl?|csv|html)$/i.test(path)
      ? path
      : reject('names no format. End it with .md, .json, .jsonl, .csv or .html.', path),
  ),
);

/** Identifies a workflow run. A part that is missing is taken from the current run. */
export interface RunReference {
  server?: string;
  repository?: string;
  id?: string;
  attempt?: number;
}

const RUN_URL =
  /^(https?:\/\/[\w.:-]+)\/([\w-]+\/(?!\.\.?\/)[\w.-]+)\/actions\/runs\/(\d{1,15})(?:\/attempts\/([1-9]\d{0,5}))?(?:[/?#]\S*)?$/;

export const run = parser((text, reject): RunReference => {
  const word = text.trim();
  if (word.toLowerCase() === 'current') return {};
  if (/^\d{1,15}$/.test(word)) return { id: word };
  const [, server, repository, id, attempt] = RUN_URL.exec(word) ?? [];
  if (!id) return reject("is not a run. Use current, a run's id, or its URL.");
  return { server, repository, id, attempt: attempt ? Number(attempt) : undefined };
});
