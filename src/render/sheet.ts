import type { Json } from '../event/json.js';
import type { Tint } from './tint.js';
import type { Align } from './width.js';

/** Records laid out for any output. Every text in it is redacted, but not yet inert. */
export interface Sheet {
  /** A template's sheet has one column. */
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
  cells: Cell[];
  tint?: Tint;
}

export interface Cell {
  text: string;
  /** The field before any format, for JSON. */
  value?: Json;
  tint?: Tint;
  /** Left out of a list. */
  hidden?: boolean;
}

export function rowsOf(sheet: Sheet): Row[] {
  return sheet.groups.flatMap((group) => group.rows);
}
