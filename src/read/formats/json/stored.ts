import type { ZodMiniType } from 'zod/mini';
import { isObject, stringifyJson, type Json, type JsonObject } from '../../../base/json.js';
import { MAX_DEPTH, parseJson } from '../../../base/parse-json.js';
import { eventSchema } from '../../../event/schema.js';

/** An event holds the deepest record one level further down. */
const DEPTH = MAX_DEPTH + 1;

let last: { ending: string; ci: JsonObject } | undefined;

/**
 * Parses the line of a stored event. Its context is half of it and the same on line after line,
 * so a line that ends as the one before did shares that one's object.
 */
export function parseStored(line: string): Json {
  if (last && line.endsWith(last.ending)) {
    try {
      const event = parseJson(`${line.slice(0, -last.ending.length)},"ci":0}`, DEPTH) as JsonObject;
      event.ci = last.ci;
      return event;
    } catch {
      // The whole line says why.
    }
  }
  const event = parseJson(line, DEPTH);
  if (isObject(event) && isObject(event.ci) && !(last && line.endsWith(last.ending))) {
    last = { ending: `,"ci":${stringifyJson(event.ci)}}`, ci: event.ci };
  }
  return event;
}

/** Made for the first event, since in dist/ the schema is loaded when its name is first used. */
let checks: Map<string, { schema: ZodMiniType; passed?: Json }> | undefined;

/** The first field of an event that breaks the schema. A value that has just passed is not checked again. */
export function invalidField(event: JsonObject): string | undefined {
  checks ??= new Map(Object.entries(eventSchema.shape).map(([key, schema]) => [key, { schema }]));
  for (const key in event) {
    const check = checks.get(key);
    if (!check || check.passed === event[key]) continue;
    const issue = check.schema.safeParse(event[key]).error?.issues[0];
    if (issue) return [key, ...issue.path].join('.');
    check.passed = event[key];
  }
  return undefined;
}
