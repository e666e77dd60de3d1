export type Json = string | number | boolean | null | ExactNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

export const MAX_DEPTH = 100;

// Node 20 has no JSON.rawJSON, so exact numbers cross JSON.parse and JSON.stringify as tagged
// strings. The tag is random and never printed, so that no input can hold it.
const TAG = `exact${Math.random().toString(36).slice(2)}:`;
const TAGGED = new RegExp(`"${TAG}([^"]+)"`, 'g');

/** A number whose digits a double would change, such as a 64-bit id or the version `1.10`. */
export class ExactNumber {
  constructor(readonly digits: string) {}

  toString(): string {
    return this.digits;
  }

  toJSON(): string {
    return TAG + this.digits;
  }
}

export function isObject(value: unknown): value is JsonObject {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof ExactNumber)
  );
}

/** Assigns so that `__proto__` is a key like any other. */
export function setOwn<T>(target: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') target[key] = value;
  else {
    Object.defineProperty(target, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}

/** Looks up a dotted path. A key that itself holds dots, as in ECS, comes first. */
export function valueAt(value: Json | undefined, path: string): Json | undefined {
  if (Array.isArray(value)) value = Object.fromEntries(value.entries());
  if (!isObject(value)) return undefined;
  if (Object.hasOwn(value, path)) return value[path];
  for (let dot = path.indexOf('.'); dot > 0; dot = path.indexOf('.', dot + 1)) {
    const head = path.slice(0, dot);
    const found = Object.hasOwn(value, head)
      ? valueAt(value[head], path.slice(dot + 1))
      : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

export function isSameJson(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) {
    return typeof a === 'object' && stringifyJson(a) === stringifyJson(b ?? '');
  }
  for (const key in a) if (!isSameJson(a[key], b[key])) return false;
  return Object.keys(a).length === Object.keys(b).length;
}

export function textOf(value: Json | undefined): string {
  if (typeof value === 'string') return value;
  if (value === undefined || value === null) return '';
  return typeof value !== 'object' || value instanceof ExactNumber
    ? value.toString()
    : stringifyJson(value);
}

/** The text of each scalar, at any depth. */
export function leavesOf(value: Json): string[] {
  if (Array.isArray(value)) return value.flatMap(leavesOf);
  return isObject(value) ? Object.values(value).flatMap(leavesOf) : [textOf(value)];
}

/** The value as a number, also when it is spelled as text, as every CSV cell is. */
export function numberOf(value: Json | undefined): number | undefined {
  if (typeof value === 'number') return value;
  const text = value instanceof ExactNumber ? value.digits : value;
  if (typeof text !== 'string' || !/^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text)) {
    return undefined;
  }
  return Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function stringifyJson(value: unknown, indent?: number): string {
  const text = JSON.stringify(value, undefined, indent);
  return text.includes(TAG) ? text.replace(TAGGED, '$1') : text;
}

// Only these numbers can come out changed. The tests run on each line of a log, and V8 skips ahead
// best when they are apart and the digits are spelled out.
const NOT_WHOLE = /[.eE-][-+]?\d+[\s,\]}]/;
const LONG = new RegExp('\\d'.repeat(16));
const STRING_OR_NUMBER =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|-?Infinity)(?=\s*(?:[,\]}]|$))|\d+/g;

/**
 * Parses JSON with every number digit for digit. Python's bare NaN and Infinity become text.
 * Its errors never quote the input: the engine's own do, cut off where no redaction can match.
 */
export function parseJson(text: string, maxDepth = MAX_DEPTH): Json {
  if (isDeeperThan(text, maxDepth)) {
    throw new SyntaxError(`nested more than ${MAX_DEPTH} levels deep`);
  }
  try {
    if (!NOT_WHOLE.test(text) && !LONG.test(text)) return JSON.parse(text) as Json;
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

function parseExactly(text: string): Json {
  let tagged = '';
  let done = 0;
  STRING_OR_NUMBER.lastIndex = 0;
  for (let match; (match = STRING_OR_NUMBER.exec(text));) {
    const number = match[1];
    if (number === undefined || (String(Number(number)) === number && /\d$/.test(number))) continue;
    const end = STRING_OR_NUMBER.lastIndex;
    tagged += `${text.slice(done, end - number.length)}"${/\d$/.test(number) ? TAG : ''}${number}"`;
    done = end;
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
  if (isObject(value)) for (const key in value) setOwn(value, key, revive(value[key] as Json));
  return value;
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
