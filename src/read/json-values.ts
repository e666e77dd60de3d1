import { EVENT_START, type Draft } from '../event/event.js';
import {
  ExactNumber,
  isObject,
  parseJson,
  stringifyJson,
  textOf,
  type Json,
  type JsonObject,
} from '../event/json.js';
import { LEVELS, type Level } from '../event/level.js';
import { addOutcomes } from './outcomes.js';
import type { Collector } from './record.js';
import { faultyField, parseStored } from './stored.js';

export function addJsonText(
  text: string,
  line: number,
  out: Collector,
  around?: Draft,
  invalid = (cause: string): void => out.problem(cause, line, text),
): void {
  let value: Json;
  try {
    value = text.startsWith(EVENT_START) ? parseStored(text) : parseJson(text);
  } catch (error) {
    return invalid((error as Error).message);
  }
  addJson(value, line, out, around);
}

/** Adds the records that a JSON value stands for. */
export function addJson(value: Json, line: number, out: Collector, around?: Draft): void {
  if (Array.isArray(value)) for (const item of value) addJson(item, line, out, around);
  else if (!isObject(value)) {
    out.add({ kind: 'draft', draft: { message: textOf(value ?? 'null') } });
  } else if (isOurs(value)) addEvent(value, line, out);
  else if (!addOutcomes(value, out)) out.fields(value, line, around);
}

/** Other loggers have a `v` too, so it takes all of the required fields to mark an event as ours. */
function isOurs({ v, id, ts, level, component, message }: JsonObject): boolean {
  if (typeof v !== 'number' || typeof id !== 'string' || typeof ts !== 'string') return false;
  return (
    v >= 1 && LEVELS.includes(level as Level) && component !== undefined && message !== undefined
  );
}

function addEvent(event: JsonObject, line: number, out: Collector): void {
  if (event.v !== 1) {
    const cause = `the event has format version ${textOf(event.v)}, and this release reads version 1. Update status-action`;
    return out.problem(cause, line, stringifyJson(event));
  }
  if (event.durationMs instanceof ExactNumber) event.durationMs = Number(event.durationMs.digits);
  const fault = faultyField(event);
  if (fault) out.problem(`the event's "${fault}" is not valid`, line, stringifyJson(event));
  else out.add({ kind: 'draft', draft: event });
}
