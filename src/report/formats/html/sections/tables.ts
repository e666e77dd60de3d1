import { clip } from '../../../../render/clip.js';
import { nearestBasicColor, type Color } from '../../../../render/table/color.js';
import { countRows, type Group, type Row, type Table } from '../../../../render/table/model.js';
import { tag, type Content } from '../element.js';
import { nameOf } from '../jobs.js';
import { more, scrolling, type Page, type Section } from './section.js';

const MOST_ROWS = 1000;
const MOST_CELLS = 20_000;
const CELL_LENGTH = 2000;

export function tableSections({ report }: Page): Section[] {
  return report.tables.map(({ type, table }, index) => {
    const count = countRows(table);
    const most = Math.min(MOST_ROWS, Math.ceil(MOST_CELLS / table.columns.length));
    const groups = firstRows(table.groups, most);
    const content = [
      scrolling(`The records of ${nameOf(type)}`, LAYOUTS[table.layout]({ ...table, groups })),
      more(count - most, 'record', 'Look for them among the events.'),
    ];
    return { id: `view-${index + 1}`, title: nameOf(type), count, content };
  });
}

function firstRows(groups: readonly Group[], most: number): Group[] {
  let room = most;
  return groups.flatMap(({ heading, rows }) => {
    const shown = rows.slice(0, room);
    room -= shown.length;
    return shown.length > 0 ? { heading: heading && nameOf(heading), rows: shown } : [];
  });
}

/** A view's colour may be unreadable as text, so it is shown as a swatch. */
function swatch(color: Color | undefined): Content {
  const hue = color && nearestBasicColor(color);
  return hue && tag('span', { class: `swatch ${hue}`, role: 'img', 'aria-label': hue, title: hue });
}

/** The colour of a row marks its first cell. */
function cellsOf({ cells, color }: Row): Content[] {
  return cells.map((cell, index) => [
    index === 0 && swatch(color),
    swatch(cell.color),
    clip(cell.text, CELL_LENGTH),
  ]);
}

const LAYOUTS: Record<Table['layout'], (table: Table) => Content> = {
  table({ columns, header, groups }) {
    const aligned = (index: number): { class?: string } => {
      const align = columns[index]?.align;
      return { class: align === 'left' ? undefined : align };
    };
    const labels = columns.map(({ label }, index) =>
      tag(label.trim() ? 'th' : 'td', aligned(index), nameOf(label)),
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
            cellsOf(row).map((cell, at) => tag('td', aligned(at), cell)),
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
      const pairs = cellsOf(row).map(
        (cell, index) =>
          !cells[index]?.hidden && [
            tag('dt', {}, header && nameOf(columns[index]?.label ?? '')),
            tag('dd', {}, cell),
          ],
      );
      return tag('dl', { class: 'record' }, pairs);
    }),

  template: ({ groups }) =>
    underHeadings(
      groups,
      (row) => !row.cells[0]?.hidden && tag('p', { class: 'template' }, cellsOf(row)),
    ),
};

function underHeadings(groups: readonly Group[], draw: (row: Row) => Content): Content {
  return groups.map(({ heading, rows }) => [heading && tag('h3', {}, heading), rows.map(draw)]);
}
