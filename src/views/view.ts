import type { StatusEvent } from '../event/event.js';
import { valueAt, type Json, type JsonObject } from '../event/json.js';
import type { Sheet } from '../render/sheet.js';
import type { Align } from '../render/width.js';
import type { Template } from './templates.js';

/** How one type of record looks. With nothing set, it is a table of all fields. */
export interface View {
  message?: Template;
  level?: Template;
  fields?: readonly string[];
  layout?: Sheet['layout'];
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

/** An event as a view sees it: its own parts, and its data beside them. */
export function recordOf(event: Partial<StatusEvent>): JsonObject {
  const { ts, level, component, message, type, task, state, durationMs, data } = event;
  const parts = Object.entries({ ts, level, component, message, type, task, state, durationMs });
  return {
    ...Object.fromEntries(parts.filter(([, value]) => value !== undefined)),
    ...data,
  } as JsonObject;
}

/** A field by its path, or else by its name in another letter case, as CSV headers come. */
export function fieldOf(record: JsonObject, path: string): Json | undefined {
  const value = valueAt(record, path);
  if (value !== undefined) return value;
  const lower = path.toLowerCase();
  for (const key in record) {
    if (key.length === path.length && key.toLowerCase() === lower) return record[key];
  }
  return undefined;
}
