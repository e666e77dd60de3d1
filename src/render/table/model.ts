import type { Json } from '../../base/json.js';
import type { Color } from './color.js';
import type { Align } from '../width.js';

/** Records laid out for any output. Every text in it is redacted, but not yet inert. */
export interface Table {
  /** A template's table has one column. */
  layout: 'table' | 'list' | 'template';
  header: boolean;
  columns: Column[];
  groups: Group[];
}

export interface Column {
  label: string;
  align: Align;
  width?: number;
  wrap?: boolean;
}

export interface Group {
  heading?: string;
  rows: Row[];
}

export interface Row {
  /** May be made anew each time that it is read. */
  readonly cells: Cell[];
  color?: Color;
}

export interface Cell {
  text: string;
  /** The field before any format, for JSON. */
  value?: Json;
  color?: Color;
  /** Left out of a list. */
  hidden?: boolean;
}

export function* rowsOf(table: Table): Generator<Row> {
  for (const group of table.groups) yield* group.rows;
}

export function countRows(table: Table): number {
  return table.groups.reduce((count, { rows }) => count + rows.length, 0);
}
