// The tables that views define.
import { clip } from '../../../../render/clip.js';
import { nearestBasicColor, type Color } from '../../../../render/table/color.js';
import { countRows, type Group, type Row, type Table } from '../../../../render/table/model.js';
import { tag, type Content } from '../element.js';
import { displayName } from '../jobs.js';
import { omittedNote, scrollBox, type Page, type Section } from './section.js';

const MAX_ROWS = 1000;
const MAX_CELLS = 20_000;
const MAX_CELL_LENGTH = 2000;

export function tableSections({ report }: Page): Section[] {
  return report.tables.map(({ type, table }, index) => {
    const count = countRows(table);
    const maxRows = Math.min(MAX_ROWS, Math.ceil(MAX_CELLS / table.columns.length));
    const groups = firstRows(table.groups, maxRows);
    const content = [
      scrollBox(`The records of ${displayName(type)}`, LAYOUTS[table.layout]({ ...table, groups })),
      omittedNote(count - maxRows, 'record', 'Look for them among the events.'),
    ];
    return { id: `view-${index + 1}`, title: displayName(type), count, content };
  });
}

function firstRows(groups: readonly Group[], maxRows: number): Group[] {
  let rowsLeft = maxRows;
  return groups.flatMap(({ heading, rows }) => {
    const shown = rows.slice(0, rowsLeft);
    rowsLeft -= shown.length;
    return shown.length > 0 ? { heading: heading && displayName(heading), rows: shown } : [];
  });
}

/** A view's colour may be unreadable as text, so it is shown as a swatch. */
function swatch(color: Color | undefined): Content {
  const name = color && nearestBasicColor(color);
  return (
    name && tag('span', { class: `swatch ${name}`, role: 'img', 'aria-label': name, title: name })
  );
}

/** The colour of a row is shown in its first cell. */
function renderCells({ cells, color }: Row): Content[] {
  return cells.map((cell, index) => [
    index === 0 && swatch(color),
    swatch(cell.color),
    clip(cell.text, MAX_CELL_LENGTH),
  ]);
}

const LAYOUTS: Record<Table['layout'], (table: Table) => Content> = {
  table({ columns, header, groups }) {
    const alignment = (index: number): { class?: string } => {
      const align = columns[index]?.align;
      return { class: align === 'left' ? undefined : align };
    };
    const labels = columns.map(({ label }, index) =>
      tag(label.trim() ? 'th' : 'td', alignment(index), displayName(label)),
    );
    const bodies = groups.map(({ heading, rows }) =>
      tag(
        'tbody',
        {},
        heading &&
          tag('tr', {}, tag('th', { colspan: columns.length, scope: 'rowgroup' }, heading)),
        rows.map((row) =>
          tag(
            'tr',
            {},
            renderCells(row).map((cell, index) => tag('td', alignment(index), cell)),
          ),
        ),
      ),
    );
    return tag(
      'table',
      { class: 'view' },
      header && tag('thead', {}, tag('tr', {}, labels)),
      bodies,
    );
  },

  list: ({ columns, header, groups }) =>
    underHeadings(groups, (row) => {
      const { cells } = row;
      const pairs = renderCells(row).map(
        (cell, index) =>
          !cells[index]?.hidden && [
            tag('dt', {}, header && displayName(columns[index]?.label ?? '')),
            tag('dd', {}, cell),
          ],
      );
      return tag('dl', { class: 'record' }, pairs);
    }),

  template: ({ groups }) =>
    underHeadings(
      groups,
      (row) => !row.cells[0]?.hidden && tag('p', { class: 'template' }, renderCells(row)),
    ),
};

function underHeadings(groups: readonly Group[], renderRow: (row: Row) => Content): Content {
  return groups.map(({ heading, rows }) => [
    heading && tag('h3', {}, heading),
    rows.map(renderRow),
  ]);
}
