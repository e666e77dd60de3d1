import type { Json } from '../../base/json.js';
import type { Align } from '../width.js';
import type { Color } from './color.js';

/** Records laid out for any output format. Every text in it is redacted, but not yet escaped. */
export interface Table {
  /** With the layout `template` there is one column, which holds the template's result. */
  layout: 'table' | 'list' | 'template';
  /** Whether to show the labels of the columns. */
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
  /** This may be a getter that builds the cells each time, so read it once and do not change them. */
  readonly cells: Cell[];
  color?: Color;
}

export interface Cell {
  text: string;
  /** The field's value before it was formatted, for JSON output. */
  value?: Json;
  color?: Color;
  /** Whether a list or a template leaves it out. */
  hidden?: boolean;
}

export function* allRows(table: Table): Generator<Row> {
  for (const group of table.groups) yield* group.rows;
}

export function countRows(table: Table): number {
  return table.groups.reduce((count, { rows }) => count + rows.length, 0);
}
