import { isObject, stringifyJson, type Json, type JsonObject } from '../../../base/json.js';
import { MAX_DEPTH, parseJson } from '../../../base/parse-json.js';

/** A stored event holds the deepest allowed record one level further down, under `data`. */
const MAX_EVENT_DEPTH = MAX_DEPTH + 1;

/** The `ci` of the previous event, and the text with which it ends a line. */
let cached: { ci: JsonObject; ending: string } | undefined;

/**
 * Parses the line of a stored event. Its `ci` is about half of the line and rarely changes, so the
 * previous line's object is reused when the text is the same. A large report depends on this.
 */
export function parseStoredEvent(line: string): Json {
  if (cached && line.slice(-cached.ending.length) === cached.ending) {
    const withoutCi = `${line.slice(0, -cached.ending.length)},"ci":0}`;
    try {
      const event = parseJson(withoutCi, MAX_EVENT_DEPTH) as JsonObject;
      event.ci = cached.ci;
      return event;
    } catch {
      // Parsing the whole line gives the right error.
    }
  }
  const event = parseJson(line, MAX_EVENT_DEPTH);
  if (isObject(event) && isObject(event.ci)) {
    cached = { ci: event.ci, ending: `,"ci":${stringifyJson(event.ci)}}` };
  }
  return event;
}
