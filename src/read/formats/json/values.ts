import { isStoredEventLine, type Draft } from '../../../event/event.js';
import {
  ExactNumber,
  isObject,
  stringifyJson,
  toText,
  type Json,
  type JsonObject,
} from '../../../base/json.js';
import { parseJson } from '../../../base/parse-json.js';
import { LEVELS, type Level } from '../../../event/level.js';
import { findInvalidField } from '../../../event/schema.js';
import { otlpRecords } from './otlp.js';
import { addOutcomes } from './outcomes.js';
import { parseStoredEvent } from './stored.js';
import type { Collector } from '../../record.js';

export function addJsonText(
  text: string,
  line: number,
  out: Collector,
  around?: Draft,
  onInvalid = asUnreadable,
): void {
  let value: Json;
  out.found.add('JSON');
  try {
    value = isStoredEventLine(text) ? parseStoredEvent(text) : parseJson(text);
  } catch (error) {
    return onInvalid((error as Error).message, text, line, out);
  }
  addJson(value, line, out, around);
}

function asUnreadable(reason: string, text: string, line: number, out: Collector): void {
  out.unreadable(reason, line, text);
}

/** Adds the records that a JSON value stands for. */
export function addJson(value: Json, line: number, out: Collector, around?: Draft): void {
  out.found.add('JSON');
  if (Array.isArray(value)) for (const item of value) addJson(item, line, out, around);
  else if (!isObject(value)) {
    out.add({ kind: 'draft', draft: { message: toText(value ?? 'null') } });
  } else if (value.v !== undefined && looksLikeStoredEvent(value)) addEvent(value, line, out);
  else if (!addOutcomes(value, out)) {
    const records = value.resourceLogs && otlpRecords(value.resourceLogs);
    if (!records) out.fields(value, line, around);
    else for (const fields of records) out.fields(fields, line, around);
  }
}

/** Other loggers also write `v`, so a stored event is recognised by all of its required fields. */
function looksLikeStoredEvent({ v, id, ts, level, component, message }: JsonObject): boolean {
  if (typeof v !== 'number' || typeof id !== 'string' || typeof ts !== 'string') return false;
  return (
    v >= 1 && LEVELS.includes(level as Level) && component !== undefined && message !== undefined
  );
}

function addEvent(event: JsonObject, line: number, out: Collector): void {
  if (event.v !== 1) {
    const reason = `the event has format version ${toText(event.v)}, and this release reads version 1. Update status-action`;
    return out.unreadable(reason, line, stringifyJson(event));
  }
  if (event.durationMs instanceof ExactNumber) event.durationMs = Number(event.durationMs.digits);
  const error = findInvalidField(event);
  if (error) out.unreadable(`the event's "${error}" is not valid`, line, stringifyJson(event));
  else out.add({ kind: 'draft', draft: event });
}
