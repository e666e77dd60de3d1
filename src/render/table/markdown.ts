import { chunksOf } from '../chunks.js';
import { clip } from '../clip.js';
import { bold, fenced, prose, pipeRow, pipeTable } from '../markdown.js';
import { countRows, type Cell, type Row, type Table } from './model.js';
import { markOf, type Color } from './color.js';
import { plural } from '../../base/words.js';

/** A code block has to be held whole, so a template's text is cut into blocks larger than any summary. */
const BLOCK_LENGTH = 2 * 1024 * 1024;

/** The first `most` records as Markdown, and a line on those left out. Each piece ends a line. */
export function* tableAsMarkdown(
  table: Table,
  most = Infinity,
  longest = Infinity,
): Generator<string> {
  let room = most;
  for (const { heading, rows } of table.groups) {
    if (room <= 0) break;
    if (rows !== table.groups[0]?.rows) yield '\n';
    const title = heading && bold(clip(heading, longest));
    if (title) yield `${title}\n\n`;
    yield* group(table, rows.slice(0, room), longest);
    room -= rows.length;
  }
  const left = countRows(table) - most;
  if (left > 0) {
    yield `${most > 0 ? '\n' : ''}_… ${plural(left, 'more record')} left out to fit._\n`;
  }
}

function marked(color: Color | undefined, text: string): string {
  return color ? `${markOf(color)} ${text}`.trimEnd() : text;
}

function* group(
  { layout, columns, header }: Table,
  rows: readonly Row[],
  longest: number,
): Generator<string> {
  if (layout === 'template') {
    yield* codeBlocks(rows, longest * 10);
    return;
  }
  const labels = columns.map(({ label }) => (header ? clip(label, longest) : ''));
  // The colour of a row marks its first cell.
  const shown = (row: Row, { text, color }: Cell, index: number): string =>
    marked(index === 0 ? row.color : undefined, marked(color, prose(clip(text, longest))));

  if (layout === 'table') {
    const aligns = columns.map(({ align }) => align);
    yield `${pipeTable(labels.map(prose), aligns, [])}\n`;
    for (const row of rows) {
      yield `${pipeRow(row.cells.map((cell, index) => shown(row, cell, index)))}\n`;
    }
    return;
  }
  const leads = labels.map((label) => bold(label && `${label}:`) || '&#8203;');
  for (const row of rows) {
    if (row !== rows[0]) yield '\n---\n\n';
    const items = row.cells.flatMap((cell, index) =>
      cell.hidden ? [] : `- ${leads[index]} ${shown(row, cell, index)}`.trimEnd(),
    );
    yield `${items.join('\n')}\n`;
  }
}

function* codeBlocks(rows: readonly Row[], longest: number): Generator<string> {
  function* lines(): Generator<string> {
    for (const { cells, color } of rows) {
      if (!cells[0]?.hidden) yield `${marked(color, clip(cells[0]?.text ?? '', longest))}\n`;
    }
  }
  let blocks = 0;
  for (const text of chunksOf(lines(), BLOCK_LENGTH)) {
    yield `${blocks++ > 0 ? '\n' : ''}${fenced(text)}\n`;
  }
  if (blocks === 0) yield `${fenced('')}\n`;
}
