import { setOwn, type JsonObject } from '../../base/json.js';
import { tryParseJson } from '../../base/parse-json.js';
import { levelOf } from './record-level.js';
import { rolesOf } from './roles.js';

/** A level stands near the start of a record. */
const LOOKED_AT = 16 * 1024;
const LONGEST_PREFIX = 300;
/** A bracket, or a string with the scalar that it is the key of. The text may end inside either. */
const TOKEN = /[{}[\]]|"((?:[^"\\]|\\.)*)"?(?:\s*:\s*("(?:[^"\\]|\\.)*"?|[\w.+-]+))?/g;
/** What is left of `"error"`, `"fatal"` or `"failed"` where the text ends inside the word. */
const CUT_ERROR = /^"(?:e(?:r(?:r(?:or?)?)?)?|f(?:a(?:t(?:al?)?|i(?:l(?:ed?)?)?)?)?)$/i;

/** Whether a record that is cut off, malformed or too large is an error, as far as it can be read. */
export function showsError(broken: string): boolean {
  const text = broken.slice(0, LOOKED_AT);
  const start = text.search(/\{\s*"/);
  if (start < 0 || start > LONGEST_PREFIX) {
    return /\b(?:ERR(?:OR)?|FATAL|CRITICAL|SEVERE)\b/.test(text.slice(0, LONGEST_PREFIX));
  }
  const fields: JsonObject = {};
  let depth = 0;
  for (const [token, key, value] of text.slice(start).matchAll(TOKEN)) {
    if (key === undefined) depth += '{['.includes(token) ? 1 : -1;
    else if (depth === 1 && value !== undefined && !Object.hasOwn(fields, key)) {
      setOwn(fields, key, tryParseJson(value) ?? (CUT_ERROR.test(value) ? 'error' : null));
    }
  }
  return levelOf(fields, rolesOf(fields)).level === 'ERR';
}
