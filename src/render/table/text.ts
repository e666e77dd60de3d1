import type { Palette } from '../color.js';
import { disarm, needsGutter, splitLines, visible } from '../inert.js';
import { rowsOf, type Cell, type Column, type Row, type Table } from './model.js';
import { paint, type Color } from './color.js';
import type { Measurer } from '../measurer.js';
import { ELLIPSIS, breakPoint, padding } from '../width.js';

export interface TextStyle {
  palette: Palette;
  measurer: Measurer;
  /** The terminal's width, to fit a table to. */
  columns?: number;
  /** In a job log, where the runner cannot mask half a secret, a long word widens its column. */
  wholeWords: boolean;
}

const GAP = '  ';
const NARROWEST = 6;
/** One huge cell must not pad every other row to its width. */
const WIDEST_PADDED = 200;

/** A row at a time. */
export function* tableAsText(table: Table, style: TextStyle): Generator<string> {
  const { top, between, render } =
    table.layout === 'table' ? tableRenderer(table, style) : recordRenderer(table, style);
  for (const [index, { heading, rows }] of table.groups.entries()) {
    if (index > 0) yield '\n';
    if (heading !== undefined) yield `${finish([[visible(heading)]], style.palette, 'bold')}\n`;
    yield top;
    for (const row of rows) yield (row === rows[0] ? '' : between) + render(row);
  }
}

interface RowRenderer {
  /** What stands above the rows of each group, and between two rows. */
  top: string;
  between: string;
  render: (row: Row) => string;
}

type Piece = [text: string, color?: Color];

/** Joins the pieces of a line. What would act as a command is judged without colour, and loses it. */
function finish(pieces: readonly Piece[], palette: Palette, emphasis?: 'bold' | 'dim'): string {
  let plain = '';
  for (const [text] of pieces) plain += text;
  const line = disarm(plain).trimEnd();
  if (needsGutter(line)) return `| ${line}`;
  if (!palette.isColorSupported || line !== plain.trimEnd()) return line;
  if (emphasis) return palette[emphasis](line);
  let left = line.length;
  return pieces
    .map(([text, color]) =>
      paint(text.slice(0, Math.max(0, (left -= text.length) + text.length)), color, palette),
    )
    .join('');
}

/** The lines of a cell: cut to `width`, or wrapped at it. */
function linesOf(
  text: string,
  width: number | undefined,
  wrap: boolean | undefined,
  style: TextStyle,
): string[] {
  const { measurer } = style;
  const breakAt = (line: string, columns: number): number => {
    const end = breakPoint(line, columns, measurer);
    const most = measurer.fit(line, columns);
    return (style.wholeWords ? end : Math.min(end, most)) || measurer.fit(line, 2) || line.length;
  };
  if (!wrap) {
    const line = visible(/[\r\n]/.test(text) ? text.replace(/[\r\n]+/g, ' ') : text);
    if (width === undefined || measurer.fit(line, width) === line.length) return [line];
    const end = width === 1 ? 0 : breakAt(line, width - 1);
    return [end === line.length ? line : line.slice(0, end).trimEnd() + ELLIPSIS];
  }
  return splitLines(text).flatMap((whole) => {
    const lines: string[] = [];
    let rest = visible(whole);
    while (width !== undefined && rest !== '') {
      // The measurer sees only a window, which keeps a long cell linear.
      const window = rest.slice(0, width * 16 + 4096);
      if (measurer.fit(window, width) === rest.length) break;
      const end = breakAt(window, width);
      lines.push(rest.slice(0, end).trimEnd());
      rest = rest.slice(end).trimStart();
    }
    return rest === '' && lines.length > 0 ? lines : [...lines, rest];
  });
}

function tableRenderer(table: Table, style: TextStyle): RowRenderer {
  const { palette, measurer } = style;
  const { columns } = table;
  const head: Row = { cells: columns.map(({ label }) => ({ text: label })) };
  const measure = (limits: readonly (number | undefined)[]): number[] => {
    const widest = columns.map(({ width }, index) =>
      width === undefined ? 0 : (limits[index] ?? 0),
    );
    const widen = ({ text }: Cell, index: number): void => {
      for (const line of linesOf(text, limits[index], columns[index]?.wrap, style)) {
        widest[index] = Math.max(widest[index] ?? 0, Math.min(measurer.width(line), WIDEST_PADDED));
      }
    };
    if (table.header) head.cells.forEach(widen);
    for (const { cells } of rowsOf(table)) cells.forEach(widen);
    return widest;
  };

  let limits = columns.map(({ width }) => width);
  let widths = measure(limits);
  if (style.columns !== undefined) {
    widths = measure((limits = fitted(widths, columns, style.columns)));
  }

  const render = ({ cells, color }: Row, emphasis?: 'bold'): string => {
    const parts = columns.map((column, index) =>
      linesOf(cells[index]?.text ?? '', limits[index], column.wrap, style),
    );
    let text = '';
    for (let depth = 0; parts.some((lines) => depth < lines.length); depth++) {
      const pieces: Piece[] = [];
      for (const [index, { align }] of columns.entries()) {
        const line = parts[index]?.[depth] ?? '';
        const [before, after] = padding(measurer.width(line), widths[index] ?? 0, align);
        pieces.push([before], [line, cells[index]?.color ?? color], [after + GAP]);
      }
      text += `${finish(pieces, palette, emphasis)}\n`;
    }
    return text;
  };
  const rule = palette.dim(
    widths
      .map((width) => '-'.repeat(width))
      .join(GAP)
      .trimEnd(),
  );
  const top = table.header ? `${render(head, 'bold')}${rule}\n` : '';
  return { top, between: '', render };
}

/** Narrows the widest columns until the table fits. Numbers keep all their digits. */
function fitted(
  natural: readonly number[],
  columns: readonly Column[],
  available: number,
): number[] {
  const widths = [...natural];
  let excess = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - available;
  for (; excess > 0; excess--) {
    const slack = widths.map((width, index) => (columns[index]?.align === 'right' ? 0 : width));
    const widest = Math.max(...slack);
    if (widest <= NARROWEST) break;
    widths[slack.indexOf(widest)] = widest - 1;
  }
  return widths;
}

/** A list, or a template: one record after another. */
function recordRenderer({ layout, columns, header }: Table, style: TextStyle): RowRenderer {
  const { palette, measurer } = style;
  const labels = columns.map(({ label }) => visible(label));
  const widest = Math.max(0, ...labels.map((label) => measurer.width(label)));
  const labelled = layout === 'list' && header;

  const render = ({ cells, color }: Row): string =>
    cells
      .flatMap((cell, index) => {
        if (cell.hidden) return [];
        const { width, wrap } = columns[index] ?? {};
        const label = labels[index] ?? '';
        return linesOf(cell.text, width, wrap || width === undefined, style).map((line, depth) => {
          const lead =
            depth === 0
              ? `${label}${' '.repeat(widest - measurer.width(label))} : `
              : `${' '.repeat(widest)} | `;
          return `${finish([[labelled ? lead : ''], [line, cell.color ?? color]], palette)}\n`;
        });
      })
      .join('');
  return { top: '', between: layout === 'list' ? '\n' : '', render };
}
