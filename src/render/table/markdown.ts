import { plural } from '../../base/words.js';
import { joinIntoChunks } from '../chunks.js';
import { clip } from '../clip.js';
import { bold, fenced, pipeRow, pipeTable, prose } from '../markdown.js';
import { nearestBasicColor, type BasicColor, type Color } from './color.js';
import { countRows, type Cell, type Row, type Table } from './model.js';

/**
 * A code block has to be in memory whole, so the text of a template is split into blocks of about
 * this length. That is more than a job summary can hold, so a summary is never split.
 */
const CODE_BLOCK_LENGTH = 2 * 1024 * 1024;
/** A template's text is a whole record, so it may be as long as this many cells. */
const CELLS_PER_TEMPLATE = 10;
const ZERO_WIDTH_SPACE = '&#8203;';

/** Markdown has no coloured text, so an emoji goes in front of it. */
const COLOR_EMOJI: Record<BasicColor, string> = {
  red: '🔴',
  orange: '🟠',
  yellow: '🟡',
  green: '🟢',
  blue: '🔵',
  purple: '🟣',
  black: '⚫',
  white: '⚪',
};

/** Yields the first `maxRows` records, and says how many were left out. Each piece ends a line. */
export function* tableAsMarkdown(
  table: Table,
  maxRows = Infinity,
  maxCellLength = Infinity,
): Generator<string> {
  let rowsLeft = maxRows;
  for (const [index, { heading, rows }] of table.groups.entries()) {
    if (rowsLeft <= 0) break;
    if (index > 0) yield '\n';
    const title = heading && bold(clip(heading, maxCellLength));
    if (title) yield `${title}\n\n`;
    yield* LAYOUTS[table.layout](table, rows.slice(0, rowsLeft), maxCellLength);
    rowsLeft -= rows.length;
  }
  const omitted = countRows(table) - maxRows;
  if (omitted > 0) {
    yield `${maxRows > 0 ? '\n' : ''}_… ${plural(omitted, 'more record')} left out to fit._\n`;
  }
}

type Layout = (table: Table, rows: readonly Row[], maxCellLength: number) => Generator<string>;

const LAYOUTS: Record<Table['layout'], Layout> = {
  *table(table, rows, maxCellLength) {
    const aligns = table.columns.map(({ align }) => align);
    yield `${pipeTable(columnLabels(table, maxCellLength).map(prose), aligns, [])}\n`;
    for (const row of rows) {
      const cells = row.cells.map((cell, index) => renderCell(row, cell, index, maxCellLength));
      yield `${pipeRow(cells)}\n`;
    }
  },

  *list(table, rows, maxCellLength) {
    // Without a label, the start of a cell could be read as Markdown syntax, such as a nested list.
    const labels = columnLabels(table, maxCellLength).map(
      (label) => bold(label && `${label}:`) || ZERO_WIDTH_SPACE,
    );
    for (const row of rows) {
      if (row !== rows[0]) yield '\n---\n\n';
      const items = row.cells.flatMap((cell, index) => {
        if (cell.hidden) return [];
        return `- ${labels[index]} ${renderCell(row, cell, index, maxCellLength)}`.trimEnd();
      });
      yield `${items.join('\n')}\n`;
    }
  },

  *template(_table, rows, maxCellLength) {
    const texts = templateTexts(rows, maxCellLength * CELLS_PER_TEMPLATE);
    let isFirst = true;
    for (const text of joinIntoChunks(texts, CODE_BLOCK_LENGTH)) {
      yield `${isFirst ? '' : '\n'}${fenced(text)}\n`;
      isFirst = false;
    }
    if (isFirst) yield `${fenced('')}\n`;
  },
};

function columnLabels({ columns, header }: Table, maxLength: number): string[] {
  return columns.map(({ label }) => (header ? clip(label, maxLength) : ''));
}

/** The colour of a row is shown in its first cell. */
function renderCell(row: Row, cell: Cell, index: number, maxLength: number): string {
  const markdown = withColorEmoji(cell.color, prose(clip(cell.text, maxLength)));
  return index === 0 ? withColorEmoji(row.color, markdown) : markdown;
}

function* templateTexts(rows: readonly Row[], maxLength: number): Generator<string> {
  for (const { cells, color } of rows) {
    const [cell] = cells;
    if (!cell?.hidden) yield `${withColorEmoji(color, clip(cell?.text ?? '', maxLength))}\n`;
  }
}

function withColorEmoji(color: Color | undefined, text: string): string {
  return color ? `${COLOR_EMOJI[nearestBasicColor(color)]} ${text}`.trimEnd() : text;
}
