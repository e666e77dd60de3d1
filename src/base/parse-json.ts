// JSON.parse loses two things that we must keep: the digits of a number such as `1.10` or a 64-bit
// id, and the position of a key such as "2024", which an object moves to the front. Where a text has
// either, it is wrapped in a tagged string before parsing and restored afterwards.
import {
  EXACT_TAG,
  ExactNumber,
  isObject,
  orderedObject,
  setOwn,
  type Json,
  type JsonObject,
} from './json.js';

/** Deeper values could overflow the stack of the recursive code that redacts and prints them. */
export const MAX_DEPTH = 100;

const { raw } = String;

/** A number that may not survive a round trip through a double. */
const FRAGILE_NUMBER = [
  raw`\d+\.\d*0`, // 1.10
  raw`[\d.]+[eE][+-]?\d+`, // 1e3
  raw`[\d.]{16,}`, // 9007199254740993
  raw`0\.0{6}\d+`, // 0.0000001, which JavaScript writes as 1e-7
].join('|');
/** Quickly rules out digits that are not a whole value, such as the minutes of a time. */
const ANY_NUMBER = raw`(?=-?\d[\d.eE+-]*\s*[,\]}])`;
/** A fragile number (group 1) or a numeric key. A match inside a string only costs time. */
const FRAGILE = new RegExp(
  raw`[:,[{]\s*(?:${ANY_NUMBER}(-?(?:${FRAGILE_NUMBER})|-0)(?=\s*[,\]}])|"\d{1,10}"\s*:)`,
  'g',
);

/** Splits JSON far enough to tell the numbers from the digits inside strings. */
const TOKEN = new RegExp(
  [
    raw`("\d{1,10}"(?=\s*:))`, // Group 1: a numeric key.
    raw`"[^"\\]*(?:\\.[^"\\]*)*"?`, // Any other string.
    raw`(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity)(?=\s*(?:[,\]}]|$))`, // Group 2.
    raw`\d+`, // Malformed digits, skipped whole so that their tail is not taken for a number.
  ].join('|'),
  'g',
);

/**
 * Parses JSON, keeping the digits of every number and the order of all keys. Python's bare NaN and
 * Infinity become strings. Errors never quote the input: those of JSON.parse do, and they may cut a
 * secret short so that redaction cannot match it.
 */
export function parseJson(text: string, maxDepth = MAX_DEPTH): Json {
  if (isDeeperThan(text, maxDepth)) {
    throw new SyntaxError(`nested more than ${MAX_DEPTH} levels deep`);
  }
  try {
    const value = JSON.parse(text) as Json;
    // FRAGILE only finds numbers inside an array or an object.
    if (typeof value !== 'number' && !hasFragileParts(text)) return value;
  } catch {
    // The text may be valid apart from a NaN or an Infinity.
  }
  try {
    return restoreTagged(JSON.parse(tagFragileParts(text)) as Json);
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

function survivesDouble(digits: string): boolean {
  return String(Number(digits)) === digits;
}

function hasFragileParts(text: string): boolean {
  FRAGILE.lastIndex = 0;
  for (let match; (match = FRAGILE.exec(text));) {
    const [, number] = match;
    if (number === undefined || !survivesDouble(number)) return true;
  }
  return false;
}

function tagFragileParts(text: string): string {
  let tagged = '';
  let copiedTo = 0;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const [, numericKey, number] = match;
    const replacement = numericKey ? `"${EXACT_TAG}${numericKey.slice(1)}` : quoteNumber(number);
    if (replacement === undefined) continue;
    tagged += text.slice(copiedTo, match.index) + replacement;
    copiedTo = TOKEN.lastIndex;
  }
  return tagged + text.slice(copiedTo);
}

/** Returns undefined if the number can stay as it is. */
function quoteNumber(number: string | undefined): string | undefined {
  if (number === undefined) return undefined;
  if (number === 'NaN' || number.endsWith('Infinity')) return `"${number}"`;
  return survivesDouble(number) ? undefined : `"${EXACT_TAG}${number}"`;
}

function restoreTagged(value: Json): Json {
  if (typeof value === 'string' && value.startsWith(EXACT_TAG)) {
    return new ExactNumber(value.slice(EXACT_TAG.length));
  }
  if (Array.isArray(value)) return value.map(restoreTagged);
  return isObject(value) ? restoreObject(value) : value;
}

function restoreObject(object: JsonObject): JsonObject {
  let hasTaggedKey = false;
  for (const key in object) {
    const item = object[key] as Json;
    const restored = restoreTagged(item);
    if (restored !== item) setOwn(object, key, restored);
    hasTaggedKey ||= key.startsWith(EXACT_TAG);
  }
  if (!hasTaggedKey) return object;
  return orderedObject(
    Object.entries(object).map(([key, item]) => [key.replace(EXACT_TAG, ''), item]),
  );
}

function isDeeperThan(text: string, limit: number): boolean {
  // Most texts are too short, or have too few brackets, to be worth scanning.
  if (text.length <= 2 * limit) return false;
  if (countUpTo(limit, text, '{') + countUpTo(limit, text, '[') < limit) return false;
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length && depth <= limit; i++) {
    const char = text[i];
    if (char === '"') inString = !inString;
    else if (inString) i += char === '\\' ? 1 : 0;
    else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
  }
  return depth > limit;
}

function countUpTo(max: number, text: string, char: string): number {
  let count = 0;
  for (let at = text.indexOf(char); at >= 0 && count < max; at = text.indexOf(char, at + 1)) {
    count++;
  }
  return count;
}
