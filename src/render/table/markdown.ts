import { clip } from '../clip.js';
import { bold, fenced, prose, pipeTable } from '../markdown.js';
import { rowsOf, type Cell, type Row, type Table } from './model.js';
import { markOf, type Color } from './color.js';
import { plural } from '../../base/words.js';

/** The first `most` records as blocks of Markdown, and a line on those left out. */
export function tableAsMarkdown(table: Table, most = Infinity, longest = Infinity): string[] {
  const blocks: string[] = [];
  let room = most;
  for (const { heading, rows } of table.groups) {
    if (room <= 0) break;
    if (heading !== undefined) blocks.push(bold(clip(heading, longest)));
    blocks.push(group(table, rows.slice(0, room), longest));
    room -= rows.length;
  }
  const left = rowsOf(table).length - most;
  return left > 0 ? [...blocks, `_… ${plural(left, 'more record')} left out to fit._`] : blocks;
}

function marked(color: Color | undefined, text: string): string {
  return color ? `${markOf(color)} ${text}`.trimEnd() : text;
}

function group({ layout, columns, header }: Table, rows: readonly Row[], longest: number): string {
  const shown = ({ text, color }: Cell): string => marked(color, prose(clip(text, longest)));
  const labels = columns.map(({ label }) => (header ? clip(label, longest) : ''));
  // The colour of a row marks its first cell.
  const cellsOf = ({ cells, color }: Row): string[] =>
    cells.map((cell, index) => (index === 0 ? marked(color, shown(cell)) : shown(cell)));

  if (layout === 'template') {
    const texts = rows.filter(({ cells }) => !cells[0]?.hidden);
    return fenced(
      texts
        .map(({ cells, color }) => marked(color, clip(cells[0]?.text ?? '', longest * 10)))
        .join('\n'),
    );
  }
  if (layout === 'table') {
    return pipeTable(
      labels.map(prose),
      columns.map(({ align }) => align),
      rows.map(cellsOf),
    );
  }
  return rows
    .map((row) =>
      cellsOf(row)
        .map((cell, index) =>
          `- ${bold(labels[index] ? `${labels[index]}:` : '') || '&#8203;'} ${cell}`.trimEnd(),
        )
        .filter((_item, index) => !row.cells[index]?.hidden)
        .join('\n'),
    )
    .join('\n\n---\n\n');
}
