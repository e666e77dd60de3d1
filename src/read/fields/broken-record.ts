import { setOwn, type JsonObject } from '../../base/json.js';
import { tryParseJson } from '../../base/parse-json.js';
import { readRecordLevel } from './record-level.js';
import { findRoles } from './roles.js';

/** Only the start of a record is searched for its level. */
const MAX_SEARCHED_LENGTH = 16 * 1024;
const MAX_PREFIX_LENGTH = 300;
/**
 * A bracket, or a string and, if that is a key, its scalar value. Both strings may be truncated.
 */
const TOKEN = /[{}[\]]|"((?:[^"\\]|\\.)*)"?(?:\s*:\s*("(?:[^"\\]|\\.)*"?|[\w.+-]+))?/g;
/** A truncated `"error"`, `"fatal"` or `"failed"`. */
const TRUNCATED_ERROR = /^"(?:e(?:r(?:r(?:or?)?)?)?|f(?:a(?:t(?:al?)?|i(?:l(?:ed?)?)?)?)?)$/i;

/** Whether the readable part of a truncated, malformed or oversized record shows an error. */
export function showsError(broken: string): boolean {
  const text = broken.slice(0, MAX_SEARCHED_LENGTH);
  const start = text.search(/\{\s*"/);
  if (start < 0 || start > MAX_PREFIX_LENGTH) {
    return /\b(?:ERR(?:OR)?|FATAL|CRITICAL|SEVERE)\b/.test(text.slice(0, MAX_PREFIX_LENGTH));
  }
  const fields: JsonObject = {};
  let depth = 0;
  for (const [token, key, value] of text.slice(start).matchAll(TOKEN)) {
    if (key === undefined) depth += '{['.includes(token) ? 1 : -1;
    else if (depth === 1 && value !== undefined && !Object.hasOwn(fields, key)) {
      setOwn(fields, key, tryParseJson(value) ?? (TRUNCATED_ERROR.test(value) ? 'error' : null));
    }
  }
  return readRecordLevel(fields, findRoles(fields)).level === 'ERR';
}
