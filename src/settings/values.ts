import { isObject, setOwn, type JsonObject } from '../base/json.js';
import { parseJson, tryParseJson } from '../base/parse-json.js';
import { parseLevel } from '../event/level.js';
import type { State } from '../event/task.js';
import { oneOf } from '../base/words.js';

/** What an input or variable holds, or the values of a repeated flag. */
export type Raw = string | readonly string[];

/** The part of a value that is wrong, and the end of the sentence that starts with it. */
export interface Objection {
  part: string;
  reason: string;
}

/** With objections there is no value. */
export type Value<T> = (raw: Raw) => { value?: T; objections: Objection[] };

/** Returns, so that every wrong part of a value is named. What the conversion then makes is dropped. */
type Reject = (reason: string, part?: string) => never;

// A setting is a text and one conversion. A schema library would add only start-up time to that.
function value<T>(convert: (text: string, reject: Reject, raw: Raw) => T): Value<T> {
  return (raw) => {
    const text = typeof raw === 'string' ? raw : raw.join('\n');
    const objections: Objection[] = [];
    const reject: Reject = (reason, part = text) => objections.push({ part, reason }) as never;
    const converted = convert(text, reject, raw);
    return objections.length > 0 ? { objections } : { value: converted, objections };
  };
}

function linesOf(raw: Raw): string[] {
  const parts = typeof raw === 'string' ? raw.split(/[\r\n]+/) : raw;
  return parts.map((line) => line.trim()).filter(Boolean);
}

export const text = value((text) => text);
export const name = value((text) => text.trim());
export const lines = value((_text, _reject, raw) => linesOf(raw));

function lookup<T>(table: Record<string, T>, reason: string): Value<T> {
  return value((text, reject) => {
    const word = text.trim().toLowerCase();
    return Object.hasOwn(table, word) ? (table[word] as T) : reject(reason);
  });
}

export function choice<const T extends string>(...words: T[]): Value<T> {
  const table = Object.fromEntries(words.map((word) => [word, word]));
  return lookup(table, `is not a choice. Use ${oneOf(words)}.`);
}

export const boolean = lookup(
  { true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false },
  'is not a boolean. Use true or false.',
);

export const threshold = lookup<'warn' | 'err' | 'never'>(
  { warn: 'warn', warning: 'warn', err: 'err', error: 'err', never: 'never' },
  'is not a choice. Use warn, err or never.',
);

export const state = lookup<State>(
  { pending: 'pending', new: 'pending', running: 'running', processing: 'running', done: 'done' },
  'is not a state. Use pending, running or done.',
);

export const level = value(
  (text, reject) =>
    parseLevel(text) ?? reject('is not a level. Use ok, info, skip, warn, err or debug.'),
);

export function integer(least: number, most = 2 ** 31 - 1): Value<number> {
  const range = most === 2 ** 31 - 1 ? `of ${least} or more` : `from ${least} to ${most}`;
  return value((text, reject) => {
    const number = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
    return number >= least && number <= most ? number : reject(`is not a whole number ${range}.`);
  });
}

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const DURATION_PART = /(\d{1,12}(?:\.\d{1,9})?) ?(ms|s|m|h|$) ?/gy;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Milliseconds, from `500ms`, `1.5s`, `1h30m` or a bare number of seconds. */
function toDuration(text: string, reject: Reject): number {
  let ms = 0;
  let parts = 0;
  let bare = false;
  const rest = text
    .trim()
    .toLowerCase()
    .replace(DURATION_PART, (_part, amount: string, unit: string) => {
      ms += Number(amount) * (UNIT_MS[unit] ?? 1000);
      bare ||= unit === '';
      parts++;
      return '';
    });
  if (rest !== '' || parts === 0 || (bare && parts > 1)) {
    return reject('is not a duration. Use a number and ms, s, m or h, such as 30s or 1h30m.', text);
  }
  return ms <= LONGEST_TIMER_MS ? Math.ceil(ms) : reject('is too long. Use at most 596h.', text);
}

export const duration = value(toDuration);

export const durations = value((text, reject) => {
  const parts = text.split(',').map((part) => part.trim());
  return parts.includes('')
    ? reject('has an empty item. Use durations with commas between, such as 5s,30s,2m.')
    : parts.map((part) => toDuration(part, reject));
});

export type RetryCondition = number | 'timeout' | RegExp;

/** `/connection reset/i`: a pattern and its flags. */
const SLASHED_PATTERN = /^\/(.+)\/([imsu]*)$/s;

export const retryConditions = value((_text, reject, raw) =>
  linesOf(raw).flatMap((item): RetryCondition[] => {
    const [, source, flags = ''] = SLASHED_PATTERN.exec(item) ?? [];
    if (source) return [toPattern(source, flags, (reason) => reject(reason, item))];
    const words = item.toLowerCase().split(/\s*,\s*/);
    return words.every((word) => /^(?:[1-9]\d{0,9}|timeout)$/.test(word))
      ? words.map((word) => (word === 'timeout' ? word : Number(word)))
      : reject('is not a failure. Use an exit code of 1 or more, timeout, or a /pattern/.', item);
  }),
);

export const fields = value((text) =>
  text.trim().toLowerCase() === 'none' ? [] : linesOf(text.split(/[,\n]/)),
);

export const data = value((text, reject, raw): JsonObject => {
  const result: JsonObject = {};
  const isJson = typeof raw === 'string' && /^\s*[{[]/.test(text);
  for (const part of isJson ? [text.trim()] : linesOf(raw)) {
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
export const matrix = value((text, reject) => {
  const parsed = tryParseJson(text);
  if (isObject(parsed)) return Object.keys(parsed).length > 0 ? parsed : undefined;
  return parsed === null ? undefined : reject('is not a JSON object. Leave this input alone.');
});

/** `^` and `$` match at each line, and a leading `(?i)` ignores case. */
function toPattern(source: string, flags: string, reject: (reason: string) => never): RegExp {
  try {
    const plain = source.replace(/^\(\?i\)/, '');
    return new RegExp(plain, [...new Set(`${flags}m${plain === source ? '' : 'i'}`)].join(''));
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1)?.toLowerCase();
    return reject(`is not a JavaScript regular expression: ${reason}.`);
  }
}

export const patterns = value((_text, reject, raw) =>
  linesOf(raw).map((source) => toPattern(source, 'g', (reason) => reject(reason, source))),
);

export const baseline = value((text, reject) => {
  const word = text.trim().toLowerCase();
  return /^(?:auto|none|\d{1,15})$/.test(word)
    ? word
    : reject("is not a baseline. Use auto, none or a run's id.");
});

/** A path, or whether to store in the usual file. */
export const eventsFile = value((text): string | boolean => {
  const path = text.trim();
  if (/^(?:none|false|no|off)$/i.test(path)) return false;
  return /^(?:true|yes|on)$/i.test(path) || path;
});

export const exportPaths = value((_text, reject, raw) =>
  linesOf(raw).map((path) =>
    /\.(?:md|json|csv|html)$/i.test(path)
      ? path
      : reject('names no format. End it with .md, .json, .csv or .html.', path),
  ),
);

/** A run. What it does not name is the current run's. */
export interface RunName {
  server?: string;
  repository?: string;
  id?: string;
  attempt?: number;
}

const RUN_URL =
  /^(https?:\/\/[\w.:-]+)\/([\w-]+\/(?!\.\.?\/)[\w.-]+)\/actions\/runs\/(\d{1,15})(?:\/attempts\/([1-9]\d{0,5}))?(?:[/?#]\S*)?$/;

export const run = value((text, reject): RunName => {
  const word = text.trim();
  if (word.toLowerCase() === 'current') return {};
  if (/^\d{1,15}$/.test(word)) return { id: word };
  const [, server, repository, id, attempt] = RUN_URL.exec(word) ?? [];
  if (!id) return reject("is not a run. Use current, a run's id, or its URL.");
  return { server, repository, id, attempt: attempt ? Number(attempt) : undefined };
});
