import { UserError } from '../base/errors.js';
import { isObject, toNumber, toText, type JsonObject } from '../base/json.js';
import type { Redacted, Redactor } from '../redact/redactor.js';
import type { Cell, Column, Group, Row, Table } from '../render/table/model.js';
import { COLOR_NAMES, parseColor, type Color } from '../render/table/color.js';
import { joinWithOr } from '../base/words.js';
import { checkMemory } from '../system/memory.js';
import { applyFormat } from './formats.js';
import { sortRecords } from './sort.js';
import type { Template } from './templates.js';
import { getField, type View, type ViewColumn } from './view.js';

const MAX_COLUMNS = 1000;
const REDACTION_BATCH_SIZE = 10_000;

/**
 * Cells take several times the memory of their record. So a row stores only those that a template or
 * a format produced, and builds the others from the record each time they are read.
 */
class RecordRow implements Row {
  constructor(
    private readonly record: JsonObject,
    private readonly columns: readonly ViewColumn[],
    private readonly kept: readonly (Cell | undefined)[] | undefined,
    readonly color: Color | undefined,
  ) {}

  get cells(): Cell[] {
    return this.columns.map((_column, index) => this.cellAt(index));
  }

  cellAt(index: number): Cell {
    const kept = this.kept?.[index];
    if (kept) return kept;
    const value = getField(this.record, this.columns[index]?.field ?? '') ?? null;
    return { text: toText(value), value };
  }
}

/** Lays records out as a view says. */
export function buildTable(
  view: View,
  records: readonly Redacted<JsonObject>[],
  redactor: Redactor,
  now: number,
): Table {
  const { layout = 'table', header = true, groupBy } = view;
  const columns = resolveColumns(view, records);
  const isPlain = ({ value, format, color, when }: ViewColumn): boolean =>
    layout !== 'template' && !(value ?? format ?? color ?? when);
  const areAllPlain = columns.every(isPlain);

  const groups = new Map<string | undefined, Group>();
  const rows: RecordRow[] = [];
  const computed: Cell[] = [];
  for (const record of sortRecords(records, view.sort ?? [])) {
    checkMemory();
    const kept = areAllPlain
      ? undefined
      : columns.map((column) => {
          if (isPlain(column)) return undefined;
          const cell = buildCell(column, record, layout, now);
          if (column.value || column.format) computed.push(cell);
          return cell;
        });
    const row = new RecordRow(record, columns, kept, renderColor(view.rowColor, record));
    const heading = groupHeading(record, groupBy);
    const group = groups.get(heading);
    if (group) group.rows.push(row);
    else groups.set(heading, { heading, rows: [row] });
    rows.push(row);
  }

  // A template can join two harmless fields into a secret, and the views file can contain one.
  redactCells(computed, redactor);
  for (const group of groups.values()) group.heading &&= redactor.text(group.heading);

  const describe = (column: ViewColumn, index: number): Column => ({
    label: redactor.text(column.label ?? column.field ?? ''),
    align: column.align ?? (isNumericColumn(rows, index, column) ? 'right' : 'left'),
    width: column.width,
    wrap: column.wrap,
  });
  return { layout, header, columns: columns.map(describe), groups: [...groups.values()] };
}

function redactCells(cells: readonly Cell[], redactor: Redactor): void {
  for (let start = 0; start < cells.length; start += REDACTION_BATCH_SIZE) {
    checkMemory();
    const batch = cells.slice(start, start + REDACTION_BATCH_SIZE);
    const texts = redactor.texts(batch.map(({ text }) => text));
    batch.forEach((cell, index) => (cell.text = texts[index] ?? ''));
  }
}

function resolveColumns(view: View, records: readonly JsonObject[]): readonly ViewColumn[] {
  if (view.columns) return view.columns;
  const fields = view.fields?.length
    ? view.fields
    : allFields(records)
        .filter((field) => field !== view.groupBy)
        .sort((a, b) => Number(a === view.lastField) - Number(b === view.lastField));
  return fields.map((field) => ({ field }));
}

function groupHeading(record: JsonObject, groupBy: string | undefined): string | undefined {
  return groupBy && `${groupBy}: ${toText(getField(record, groupBy)) || '(none)'}`;
}

function buildCell(
  column: ViewColumn,
  record: JsonObject,
  layout: Table['layout'],
  now: number,
): Cell {
  const value = column.value ? undefined : (getField(record, column.field ?? '') ?? null);
  const rendered = column.value?.render(record);
  const shown = (layout === 'template' ? rendered?.replace(/\n$/, '') : rendered?.trim()) ?? value;
  const text = column.format ? applyFormat(column.format, shown, now) : toText(shown);
  const failsCondition =
    layout === 'list' && /^(?:false)?$/.test(column.when?.render(record).trim() ?? 'true');
  return {
    text,
    value,
    color: renderColor(column.color, record),
    hidden: failsCondition || (layout === 'template' && text === ''),
  };
}

function renderColor(template: Template | undefined, record: JsonObject): Color | undefined {
  const name = template?.render(record).trim();
  if (!template || !name) return undefined;
  const color = parseColor(name);
  if (color) return color;
  throw new UserError(
    `${template.location}: gave "${name}", which is not a colour. Use ${joinWithOr([...COLOR_NAMES, '#rrggbb'])}.`,
  );
}

function isNumericColumn(
  rows: readonly RecordRow[],
  index: number,
  { format }: ViewColumn,
): boolean {
  if (format) return format !== 'date';
  let hasNumber = false;
  for (const row of rows) {
    const { text } = row.cellAt(index);
    if (text === '') continue;
    if (toNumber(text) === undefined) return false;
    hasNumber = true;
  }
  return hasNumber;
}

/** Every field of any record, in order of first appearance. Nested ones become dotted paths. */
function allFields(records: readonly JsonObject[]): string[] {
  const paths = new Set<string>();
  const collect = (object: JsonObject, prefix: string): void => {
    for (const key in object) {
      const value = object[key];
      if (isObject(value) && Object.keys(value).length > 0) collect(value, `${prefix}${key}.`);
      else paths.add(prefix + key);
    }
  };
  for (const record of records) {
    collect(record, '');
    if (paths.size > MAX_COLUMNS) {
      throw new UserError(
        `The records have more than ${MAX_COLUMNS} fields. Pick the columns with fields.`,
      );
    }
  }
  return [...paths];
}
