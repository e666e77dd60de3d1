import { isObject, toText, type Json, type JsonObject } from '../../base/json.js';
import { isSecretName } from '../../redact/names.js';
import { REDACTED } from '../../redact/span.js';

const PLACEHOLDER = /\{\{|\}\}|\{[@$]?(\w{1,128})(?:,-?\d{1,4})?(:[^{}]{1,128})?\}/g;
/** Placeholders can repeat, so without a limit a small record could expand to gigabytes. */
const MAX_RENDERED_LENGTH = 128 * 1024;

/** Renders a CLEF message template. `@r` lists the text of each placeholder that has a format. */
export function withRenderedMessage(record: JsonObject): JsonObject {
  const { '@mt': template, '@r': renderings, ...rest } = record;
  if (typeof template !== 'string') return record;
  // Already rendered. Move the template to the end, where it is least likely to be printed.
  if (typeof record['@m'] === 'string') {
    return { ...rest, ...(renderings && { '@r': renderings }), '@mt': template };
  }
  let formatted = 0;
  let renderedLength = 0;
  const message = template.replace(PLACEHOLDER, (placeholder, name?: string, format?: string) => {
    if (name === undefined) return placeholder.charAt(0);
    const rendered = format && Array.isArray(renderings) ? renderings[formatted++] : undefined;
    if (
      renderedLength > MAX_RENDERED_LENGTH ||
      (rendered === undefined && !Object.hasOwn(rest, name))
    ) {
      return placeholder;
    }
    const text = toText(withoutSecretKeys(name, rendered ?? rest[name] ?? 'null'));
    renderedLength += text.length;
    return text;
  });
  return { ...rest, '@m': message };
}

/** Hides values whose keys mark them as secrets. Once in the message, they have no key to go by. */
function withoutSecretKeys(key: string, value: Json): Json {
  if (isSecretName(key)) return REDACTED;
  if (Array.isArray(value)) return value.map((item) => withoutSecretKeys('', item));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, withoutSecretKeys(name, item)]),
  );
}
