import * as z from 'zod/mini';
import {
  isObject,
  leavesOf,
  parseJson,
  setOwn,
  tryParseJson,
  type JsonObject,
} from '../event/json.js';
import { parseLevel } from '../event/level.js';
import type { State } from '../event/task.js';
import { oneOf } from '../render/words.js';

/** What an input or variable holds, or the values of a repeated flag. */
export type Raw = string | readonly string[];
export type Value<T> = z.ZodMiniType<T, Raw>;

type Reject = (reason: string, part?: string) => never;

/** A schema from a conversion. `reject` ends the sentence that starts with the bad value. */
function value<T>(convert: (text: string, reject: Reject, raw: Raw) => T): Value<T> {
  return z.transform((raw: Raw, context) => {
    const text = typeof raw === 'string' ? raw : raw.join('\n');
    const reject: Reject = (message, part = text) => {
      context.issues.push({ code: 'custom', message, input: raw, params: { part } });
      return z.NEVER;
    };
    return convert(text, reject, raw);
  });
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
export const duration = value((text, reject) => {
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
    return reject('is not a duration. Use a number and ms, s, m or h, such as 30s or 1h30m.');
  }
  return ms <= LONGEST_TIMER_MS ? Math.ceil(ms) : reject('is too long. Use at most 596h.');
});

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

/** Never rejects, since an error would have to quote a secret. */
export const secrets = value((text) => {
  const secretsIn = (part: string): string[] => {
    const parsed = part.trimStart().startsWith('{') ? tryParseJson(part) : undefined;
    return isObject(parsed) ? leavesOf(parsed) : [];
  };
  const inJson = secretsIn(text);
  if (inJson.length > 0) return [...inJson, ...(text.trim().includes('\n') ? [] : [text])];
  return [text, ...linesOf(text).flatMap((line) => [line, ...secretsIn(line)])];
});

export const patterns = value((_text, reject, raw) =>
  linesOf(raw).map((source) => {
    try {
      const plain = source.replace(/^\(\?i\)/, '');
      return new RegExp(plain, plain === source ? 'gm' : 'gim');
    } catch (error) {
      const cause = (error as Error).message.split(': ').at(-1)?.toLowerCase();
      return reject(`is not a JavaScript regular expression: ${cause}.`, source);
    }
  }),
);

export const exportPaths = value((_text, reject, raw) =>
  linesOf(raw).map((path) =>
    /\.(?:md|json|csv)$/i.test(path)
      ? path
      : reject('names no format. End it with .md, .json or .csv.', path),
  ),
);
