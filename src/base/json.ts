export type Json = string | number | boolean | null | ExactNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

// Node 20 has no JSON.rawJSON, so exact numbers pass through JSON.parse and JSON.stringify as
// tagged strings. The tag is random and never printed, so no input can contain it.
export const EXACT_TAG = `exact${Math.random().toString(36).slice(2)}:`;
const TAGGED = new RegExp(`"${EXACT_TAG}([^"]+)"`, 'g');

/** A number whose digits a double would change, such as a 64-bit id or the version `1.10`. */
export class ExactNumber {
  constructor(readonly digits: string) {}

  toString(): string {
    return this.digits;
  }

  toJSON(): string {
    return EXACT_TAG + this.digits;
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

/** Sets a property, treating `__proto__` as an ordinary key. */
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

/** Whether the key is an integer, such as `2024`, which a plain object always lists first. */
export function isIndexKey(key: string): boolean {
  return key.charCodeAt(0) <= 0x39 && /^(?:0|[1-9]\d{0,9})$/.test(key);
}

/** The same object, listing its keys in the given order even if some are numbers. */
export function withKeyOrder(object: JsonObject, keys: readonly string[]): JsonObject {
  if (!keys.some(isIndexKey)) return object;
  const ownKeys = (target: JsonObject): string[] => [
    ...new Set([...keys.filter((key) => Object.hasOwn(target, key)), ...Object.keys(target)]),
  ];
  return new Proxy(object, { ownKeys });
}

/** Like `Object.fromEntries`, but the keys keep their order whatever they are. */
export function orderedObject(entries: readonly (readonly [string, Json])[]): JsonObject {
  return withKeyOrder(
    Object.fromEntries(entries),
    entries.map(([key]) => key),
  );
}

/** Looks up a dotted path. A key that itself contains dots, as in ECS logs, takes precedence. */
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

/** The value of the first key that is `name` in any letter case. */
export function getIgnoringCase(record: JsonObject, name: string): Json | undefined {
  const lower = name.toLowerCase();
  for (const key in record) {
    if (key.length === name.length && key.toLowerCase() === lower) return record[key];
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

export function toText(value: Json | undefined): string {
  if (typeof value === 'string') return value;
  if (value === undefined || value === null) return '';
  return typeof value !== 'object' || value instanceof ExactNumber
    ? value.toString()
    : stringifyJson(value);
}

/** The text of each scalar, at any depth. */
export function scalarTexts(value: Json): string[] {
  if (Array.isArray(value)) return value.flatMap(scalarTexts);
  return isObject(value) ? Object.values(value).flatMap(scalarTexts) : [toText(value)];
}

/** The value as a number, even if it is a string of digits, as in a CSV cell. */
export function toNumber(value: Json | undefined): number | undefined {
  if (typeof value === 'number') return value;
  const text = value instanceof ExactNumber ? value.digits : value;
  if (typeof text !== 'string' || !/^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text)) {
    return undefined;
  }
  return Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** `JSON.stringify` escapes a surrogate only if it has no partner. */
const MAY_NEED_REPAIR = /\\ud[89a-f]|[\x85\u2028\u2029]/;
const ESCAPE_OR_LINE_SEPARATOR = /\\(?:ud[89a-f]..|\\)|[\x85\u2028\u2029]/g;

/**
 * The only way that we write JSON. Half of a surrogate pair becomes U+FFFD, since jq would refuse the
 * whole file. The line separators of Unicode are escaped, since some readers split lines at them.
 */
export function stringifyJson(value: unknown, indent?: number): string {
  let text = JSON.stringify(value ?? null, undefined, indent);
  if (text.includes(EXACT_TAG)) text = text.replace(TAGGED, '$1');
  if (!MAY_NEED_REPAIR.test(text)) return text;
  return text.replace(ESCAPE_OR_LINE_SEPARATOR, (found) => {
    if (found.length === 1) return unicodeEscape(found);
    return found === '\\\\' ? found : '\ufffd';
  });
}

/** `\u00e9`, for one UTF-16 code unit. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
