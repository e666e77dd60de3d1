import { isObject, textOf, type Json, type JsonObject } from '../../base/json.js';
import { isSecretName } from '../../redact/names.js';
import { MARK } from '../../redact/span.js';

const HOLE = /\{\{|\}\}|\{[@$]?(\w{1,128})(?:,-?\d{1,4})?(:[^{}]{1,128})?\}/g;
/** Holes can repeat, so that a small record could otherwise fill in to gigabytes. */
const MOST_FILLED = 128 * 1024;

/** Fills in a CLEF message template. `@r` holds, in order, the text of each hole that has a format. */
export function withRenderedMessage(record: JsonObject): JsonObject {
  const { '@mt': template, '@r': renderings, ...rest } = record;
  if (typeof template !== 'string') return record;
  // Filled in already. The template goes last, where the line is least likely to show it.
  if (typeof record['@m'] === 'string') {
    return { ...rest, ...(renderings && { '@r': renderings }), '@mt': template };
  }
  let formatted = 0;
  let filled = 0;
  const message = template.replace(HOLE, (hole, name?: string, format?: string) => {
    if (name === undefined) return hole.charAt(0);
    const rendered = format && Array.isArray(renderings) ? renderings[formatted++] : undefined;
    if (filled > MOST_FILLED || (rendered === undefined && !Object.hasOwn(rest, name))) return hole;
    const text = textOf(withoutSecretKeys(name, rendered ?? rest[name] ?? 'null'));
    filled += text.length;
    return text;
  });
  return { ...rest, '@m': message };
}

/** A value that redaction will hide for its key must not show in the sentence, where it has none. */
function withoutSecretKeys(key: string, value: Json): Json {
  if (isSecretName(key)) return MARK;
  if (Array.isArray(value)) return value.map((item) => withoutSecretKeys('', item));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, withoutSecretKeys(name, item)]),
  );
}
