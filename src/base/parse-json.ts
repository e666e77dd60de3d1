import { isCompactJson } from './compact-json.js';
import {
  ExactNumber,
  TAG,
  isIndexKey,
  isObject,
  objectOf,
  setOwn,
  type Json,
  type JsonObject,
} from './json.js';

export const MAX_DEPTH = 100;

// These run on each line of a log, and V8 skips ahead best when they are apart and spelled out.
/** The end of a number that a double may change: `1.10`, `0.0000001`, `1e3`, `-0`. */
const UNUSUAL = /[.eE-][-+]?\d+[\s,\]}](?<=(?:\.\d*0|\d{7}|\d{9}\.\d+|[eE][-+]?\d+|-0)[^])/;
const LONG = new RegExp('\\d'.repeat(16));
/** The end of a key that is a number, which an object would move to the front. */
const INDEX_KEY = /\d"[\s:]/;
/** A closer look at both, outside of strings as far as a pattern can tell. */
const DOUBTFUL = /[:,[{]\s*(?:(-?\d+[.eE][\d.eE+-]+|-0|-?\d{16,})(?=\s*[,\]}])|"\d{1,10}"\s*:)/g;
const STRING_OR_NUMBER =
  /("\d{1,10}"(?=\s*:))|"[^"\\]*(?:\\.[^"\\]*)*"?|(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity)(?=\s*(?:[,\]}]|$))|\d+/g;

/**
 * Parses JSON with every number digit for digit, and every key in its place.
 * Python's bare NaN and Infinity become text.
 * Its errors never quote the input: the engine's own do, cut off where no redaction can match.
 */
export function parseJson(text: string, maxDepth = MAX_DEPTH): Json {
  if (isDeeperThan(text, maxDepth)) {
    throw new SyntaxError(`nested more than ${MAX_DEPTH} levels deep`);
  }
  try {
    const value = JSON.parse(text) as Json;
    if (isExact(value, text)) return value;
  } catch {
    // It may hold a NaN.
  }
  try {
    return parseExactly(text);
  } catch {
    throw new SyntaxError('not valid JSON');
  }
}

export function tryParseJson(text: string): Json | undefined {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** Whether the engine's own parser is sure to have kept every digit, and the order of the keys. */
function isExact(value: Json, text: string): boolean {
  if (typeof value !== 'object') return typeof value !== 'number';
  if (isCompactJson(text, value)) return true;
  if (!UNUSUAL.test(text) && !LONG.test(text) && !mayHaveIndexKey(value, text)) return true;
  DOUBTFUL.lastIndex = 0;
  for (let match; (match = DOUBTFUL.exec(text));) {
    if (match[1] === undefined || String(Number(match[1])) !== match[1]) return false;
  }
  return true;
}

function mayHaveIndexKey(value: Json, text: string): boolean {
  if (text.includes('{', 1)) return INDEX_KEY.test(text);
  // In a flat object it has come first.
  for (const key in value as JsonObject) return isIndexKey(key);
  return false;
}

function parseExactly(text: string): Json {
  let tagged = '';
  let done = 0;
  STRING_OR_NUMBER.lastIndex = 0;
  for (let match; (match = STRING_OR_NUMBER.exec(text));) {
    const [, key, number = ''] = match;
    const isKept = number === '' || (String(Number(number)) === number && /\d$/.test(number));
    if (key === undefined && isKept) continue;
    const quoted = key ? `"${TAG}${key.slice(1)}` : `"${/\d$/.test(number) ? TAG : ''}${number}"`;
    tagged += text.slice(done, match.index) + quoted;
    done = STRING_OR_NUMBER.lastIndex;
  }
  return done === 0
    ? (JSON.parse(text) as Json)
    : revive(JSON.parse(tagged + text.slice(done)) as Json);
}

function revive(value: Json): Json {
  if (typeof value === 'string' && value.startsWith(TAG)) {
    return new ExactNumber(value.slice(TAG.length));
  }
  if (Array.isArray(value)) return value.map(revive);
  if (!isObject(value)) return value;
  let hasIndexKey = false;
  for (const key in value) {
    const item = value[key] as Json;
    const revived = revive(item);
    if (revived !== item) setOwn(value, key, revived);
    hasIndexKey ||= key.startsWith(TAG);
  }
  if (!hasIndexKey) return value;
  return objectOf(Object.entries(value).map(([key, item]) => [key.replace(TAG, ''), item]));
}

function isDeeperThan(text: string, limit: number): boolean {
  if (text.length <= 2 * limit || count(text, '{', limit) + count(text, '[', limit) < limit) {
    return false;
  }
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < text.length && depth <= limit; i++) {
    const char = text[i];
    if (char === '"') quoted = !quoted;
    else if (quoted) i += char === '\\' ? 1 : 0;
    else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
  }
  return depth > limit;
}

function count(text: string, char: string, most: number): number {
  let found = 0;
  for (let at = text.indexOf(char); at >= 0 && found < most; at = text.indexOf(char, at + 1)) {
    found++;
  }
  return found;
}
