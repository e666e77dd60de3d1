// Renders a table for a terminal or a job log.
import type { Palette } from '../color.js';
import { escapeCommands, needsGutter, splitLines, escapeControls } from '../inert.js';
import type { Measurer } from '../measurer.js';
import { ELLIPSIS, breakPoint, padding } from '../width.js';
import { paint, type Color } from './color.js';
import { allRows, type Cell, type Column, type Row, type Table } from './model.js';

export interface TextStyle {
  palette: Palette;
  measurer: Measurer;
  /** The width of the terminal. A wider table is narrowed to fit. */
  columns?: number;
  /**
   * Whether a long word widens its column instead of being split. A job log needs this, because the
   * runner masks a secret only if it is whole.
   */
  wholeWords: boolean;
}

const GAP = '  ';
/** A column is not narrowed further than this to fit the terminal. */
const MIN_COLUMN_WIDTH = 6;
/** One huge cell must not pad every other row to its width. */
const MAX_PADDED_WIDTH = 200;

/** Yields a row at a time. */
export function* tableAsText(table: Table, style: TextStyle): Generator<string> {
  const { header, separator, render } =
    table.layout === 'table' ? tableRenderer(table, style) : recordRenderer(table, style);
  for (const [index, { heading, rows }] of table.groups.entries()) {
    if (index > 0) yield '\n';
    if (heading !== undefined) {
      yield `${renderLine([[escapeControls(heading)]], style.palette, 'bold')}\n`;
    }
    yield header;
    for (const row of rows) yield (row === rows[0] ? '' : separator) + render(row);
  }
}

interface RowRenderer {
  /** Goes above the rows of each group. */
  header: string;
  /** Goes between two rows. */
  separator: string;
  render: (row: Row) => string;
}

type Segment = [text: string, color?: Color];

/**
 * Joins and colours the segments of a line. Workflow commands are looked for in the text without its
 * colours, and a line that has to be escaped is printed without them.
 */
function renderLine(segments: readonly Segment[], palette: Palette, emphasis?: 'bold'): string {
  let plain = '';
  for (const [text] of segments) plain += text;
  const line = escapeCommands(plain).trimEnd();
  if (needsGutter(line)) return `| ${line}`;
  if (!palette.isColorSupported || line !== plain.trimEnd()) return line;
  if (emphasis) return palette[emphasis](line);

  let painted = '';
  let start = 0;
  for (const [text, color] of segments) {
    // The slice is taken from `line`, which has no trailing spaces.
    painted += paint(line.slice(start, start + text.length), color, palette);
    start += text.length;
  }
  return painted;
}

/** Where to cut a line to make it `width` wide. It keeps at least one character, so wrapping ends. */
function findBreak(line: string, width: number, { measurer, wholeWords }: TextStyle): number {
  const wordBreak = breakPoint(line, width, measurer);
  const hardBreak = measurer.fit(line, width);
  const end = wholeWords ? wordBreak : Math.min(wordBreak, hardBreak);
  // A wide character takes two columns.
  return end || measurer.fit(line, 2) || line.length;
}

/** Puts a cell on one line, and ends it with an ellipsis if it is wider than `width`. */
function truncateCell(text: string, width: number | undefined, style: TextStyle): string {
  const line = escapeControls(text.replace(/[\r\n]+/g, ' '));
  if (width === undefined || style.measurer.fit(line, width) === line.length) return line;
  const end = width === 1 ? 0 : findBreak(line, width - 1, style);
  return end === line.length ? line : line.slice(0, end).trimEnd() + ELLIPSIS;
}

function wrapCell(text: string, width: number | undefined, style: TextStyle): string[] {
  return splitLines(text).flatMap((paragraph) => {
    const lines: string[] = [];
    let rest = escapeControls(paragraph);
    while (width !== undefined && rest !== '') {
      // Measuring all of the rest for every line would take quadratic time in a long cell.
      const start = rest.slice(0, width * 16 + 4096);
      if (style.measurer.fit(start, width) === rest.length) break;
      const end = findBreak(start, width, style);
      lines.push(rest.slice(0, end).trimEnd());
      rest = rest.slice(end).trimStart();
    }
    return rest === '' && lines.length > 0 ? lines : [...lines, rest];
  });
}

function cellLines(
  text: string,
  width: number | undefined,
  wrap: boolean | undefined,
  style: TextStyle,
): string[] {
  return wrap ? wrapCell(text, width, style) : [truncateCell(text, width, style)];
}

function headerRow({ columns }: Table): Row {
  return { cells: columns.map(({ label }) => ({ text: label })) };
}

/** The width that each column needs once its cells are cut or wrapped at `limits`. */
function measureColumns(
  table: Table,
  limits: readonly (number | undefined)[],
  style: TextStyle,
): number[] {
  const { columns } = table;
  // A column with a width of its own takes all of it, even if its cells are narrower.
  const widths = columns.map(({ width }, index) =>
    width === undefined ? 0 : (limits[index] ?? 0),
  );
  const widen = ({ text }: Cell, index: number): void => {
    for (const line of cellLines(text, limits[index], columns[index]?.wrap, style)) {
      const width = Math.min(style.measurer.width(line), MAX_PADDED_WIDTH);
      widths[index] = Math.max(widths[index] ?? 0, width);
    }
  };
  if (table.header) headerRow(table).cells.forEach(widen);
  for (const { cells } of allRows(table)) cells.forEach(widen);
  return widths;
}

/** Narrows the widest columns until the table fits. Right-aligned ones hold numbers, and stay whole. */
function narrowColumns(
  naturalWidths: readonly number[],
  columns: readonly Column[],
  terminalWidth: number,
): number[] {
  const widths = [...naturalWidths];
  const tableWidth = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length);
  for (let excess = tableWidth - terminalWidth; excess > 0; excess--) {
    const flexible = widths.map((width, index) => (columns[index]?.align === 'right' ? 0 : width));
    const widest = Math.max(...flexible);
    if (widest <= MIN_COLUMN_WIDTH) break;
    widths[flexible.indexOf(widest)] = widest - 1;
  }
  return widths;
}

function tableRenderer(table: Table, style: TextStyle): RowRenderer {
  const { palette, measurer } = style;
  const { columns } = table;
  let limits = columns.map(({ width }) => width);
  let widths = measureColumns(table, limits, style);
  if (style.columns !== undefined) {
    limits = narrowColumns(widths, columns, style.columns);
    widths = measureColumns(table, limits, style);
  }

  const render = ({ cells, color }: Row, emphasis?: 'bold'): string => {
    const linesByColumn = columns.map((column, index) =>
      cellLines(cells[index]?.text ?? '', limits[index], column.wrap, style),
    );
    let text = '';
    for (let lineIndex = 0; linesByColumn.some(({ length }) => lineIndex < length); lineIndex++) {
      const segments: Segment[] = [];
      for (const [index, { align }] of columns.entries()) {
        const line = linesByColumn[index]?.[lineIndex] ?? '';
        const [before, after] = padding(measurer.width(line), widths[index] ?? 0, align);
        segments.push([before], [line, cells[index]?.color ?? color], [after + GAP]);
      }
      text += `${renderLine(segments, palette, emphasis)}\n`;
    }
    return text;
  };
  const dashes = widths.map((width) => '-'.repeat(width)).join(GAP);
  const underline = palette.dim(dashes.trimEnd());
  const header = table.header ? `${render(headerRow(table), 'bold')}${underline}\n` : '';
  return { header, separator: '', render };
}

/** For the layouts `list` and `template`, which print one record below another. */
function recordRenderer({ layout, columns, header }: Table, style: TextStyle): RowRenderer {
  const { palette, measurer } = style;
  const labels = columns.map(({ label }) => escapeControls(label));
  const labelWidth = Math.max(0, ...labels.map((label) => measurer.width(label)));
  const linePrefix = (label: string, lineIndex: number): string => {
    if (layout !== 'list' || !header) return '';
    if (lineIndex > 0) return `${' '.repeat(labelWidth)} | `;
    return `${label}${' '.repeat(labelWidth - measurer.width(label))} : `;
  };

  const render = ({ cells, color }: Row): string =>
    cells
      .flatMap((cell, index) => {
        if (cell.hidden) return [];
        const { width, wrap } = columns[index] ?? {};
        const lines = cellLines(cell.text, width, wrap || width === undefined, style);
        return lines.map((line, lineIndex) => {
          const prefix = linePrefix(labels[index] ?? '', lineIndex);
          return `${renderLine([[prefix], [line, cell.color ?? color]], palette)}\n`;
        });
      })
      .join('');
  return { header: '', separator: layout === 'list' ? '\n' : '', render };
}
