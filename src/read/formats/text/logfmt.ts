import { setOwn, type JsonObject } from '../../../base/json.js';
import { tryParseJson } from '../../../base/parse-json.js';

/** `key=value` or `key="a value"`. */
const PAIR = /([\w.@/-]{1,120})=(?:"([^"\\]*(?:\\.[^"\\]*)*)"|([^\s"]*))(?: +|$)/y;
/** Millions of escapes in one value would overflow the stack of the regular expression engine. */
const MAX_LINE_LENGTH = 1024 * 1024;

/** Parses a line that consists only of pairs, such as `level=error msg="db down"`. */
export function logfmtFields(text: string): JsonObject | undefined {
  if (text.length > MAX_LINE_LENGTH) return undefined;
  let fields: JsonObject | undefined;
  for (PAIR.lastIndex = 0; PAIR.lastIndex < text.length;) {
    const match = PAIR.exec(text);
    if (!match) return undefined;
    const [, key = '', quoted, bare = ''] = match;
    let name = key;
    fields ??= {};
    for (let n = 2; Object.hasOwn(fields, name); n++) {
      if (n > 9) return undefined;
      name = `${key} (${n})`;
    }
    setOwn(fields, name, quoted === undefined ? bare : unescapeValue(quoted));
  }
  return fields;
}

function unescapeValue(text: string): string {
  return text.includes('\\') ? ((tryParseJson(`"${text}"`) as string | undefined) ?? text) : text;
}
