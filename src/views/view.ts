import type { StatusEvent } from '../event/event.js';
import {
  getIgnoringCase,
  orderedObject,
  valueAt,
  type Json,
  type JsonObject,
} from '../base/json.js';
import type { Table } from '../render/table/model.js';
import type { Align } from '../render/width.js';
import type { Template } from './templates.js';

/** How one type of record looks. With nothing set, it is a table of all fields. */
export interface View {
  message?: Template;
  level?: Template;
  fields?: readonly string[];
  /** In a table of all fields, this one comes last, wherever it first appears. */
  lastField?: string;
  layout?: Table['layout'];
  header?: boolean;
  sort?: readonly string[];
  groupBy?: string;
  columns?: readonly ViewColumn[];
  rowColor?: Template;
}

export interface ViewColumn {
  field?: string;
  value?: Template;
  label?: string;
  width?: number;
  align?: Align;
  wrap?: boolean;
  format?: string;
  color?: Template;
  when?: Template;
}

/** Flattens an event for a view, so that its own fields and those of its data are side by side. */
export function eventToRecord(event: Partial<StatusEvent>): JsonObject {
  const { ts, level, component, message, type, task, state, durationMs, data } = event;
  const parts = Object.entries({ ts, level, component, message, type, task, state, durationMs });
  const given = parts.filter((part): part is [string, string | number] => part[1] !== undefined);
  return orderedObject([...given, ...Object.entries(data ?? {})]);
}

/** Looks a field up by its path, and then ignoring case, which often differs in CSV headers. */
export function getField(record: JsonObject, path: string): Json | undefined {
  const value = valueAt(record, path);
  return value === undefined ? getIgnoringCase(record, path) : value;
}
