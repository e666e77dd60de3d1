import { bold, clip, fenced, prose, table } from './markdown.js';
import { rowsOf, type Cell, type Row, type Sheet } from './sheet.js';
import { markOf, type Tint } from './tint.js';
import { plural } from './words.js';

/** The first `most` records as blocks of Markdown, and a line on those left out. */
export function sheetAsMarkdown(sheet: Sheet, most = Infinity, longest = Infinity): string[] {
  const blocks: string[] = [];
  let room = most;
  for (const { heading, rows } of sheet.groups) {
    if (room <= 0) break;
    if (heading !== undefined) blocks.push(bold(clip(heading, longest)));
    blocks.push(group(sheet, rows.slice(0, room), longest));
    room -= rows.length;
  }
  const left = rowsOf(sheet).length - most;
  return left > 0 ? [...blocks, `_… ${plural(left, 'more record')} left out to fit._`] : blocks;
}

function marked(tint: Tint | undefined, text: string): string {
  return tint ? `${markOf(tint)} ${text}`.trimEnd() : text;
}

function group({ layout, columns, header }: Sheet, rows: readonly Row[], longest: number): string {
  const shown = ({ text, tint }: Cell): string => marked(tint, prose(clip(text, longest)));
  const labels = columns.map(({ label }) => (header ? clip(label, longest) : ''));
  // The colour of a row marks its first cell.
  const cellsOf = ({ cells, tint }: Row): string[] =>
    cells.map((cell, index) => (index === 0 ? marked(tint, shown(cell)) : shown(cell)));

  if (layout === 'template') {
    const texts = rows.filter(({ cells }) => !cells[0]?.hidden);
    return fenced(
      texts
        .map(({ cells, tint }) => marked(tint, clip(cells[0]?.text ?? '', longest * 10)))
        .join('\n'),
    );
  }
  if (layout === 'table') {
    return table(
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
