import { formatCount } from '../../../../base/words.js';
import type { PageData, EventRow } from '../data.js';
import { tag } from '../element.js';
import { parseSearch, type Filter } from '../filter.js';
import { renderLine, linesByJob } from '../lines.js';
import { button, create, toNodes } from './dom.js';
import { findHiddenMatch, createHighlighter } from './highlight.js';
import { renderDetails } from './details.js';

/** Only one page of lines is in the document, so a keystroke costs the same in a run of any size. */
const PAGE_SIZE = 100;

interface List {
  element: HTMLElement;
  show(filter: Filter, rows: readonly EventRow[]): void;
}

export function countPages(rows: readonly EventRow[]): number {
  return Math.max(1, Math.ceil(rows.length / PAGE_SIZE));
}

export function createList({ jobs }: PageData, onPage: (page: number) => void): List {
  const lines = create('div', { class: 'box lines' });
  const pager = create('div', { class: 'pager' });

  function show({ search, page }: Filter, all: readonly EventRow[]): void {
    const rows = all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    const terms = parseSearch(search);
    const highlight = createHighlighter(terms);
    const content = linesByJob(rows, jobs, (row) => {
      const line = renderLine(row, highlight, findHiddenMatch(row, terms));
      return tag('li', {}, tag('details', {}, tag('summary', { class: 'line' }, line)));
    });
    const nothing = tag('p', { class: 'nothing' }, 'No event matches.');
    lines.replaceChildren(toNodes(rows.length > 0 ? content : nothing));
    lines.querySelectorAll('details').forEach((details, index) => {
      const fill = (): void =>
        details.append(toNodes(renderDetails(rows[index] as EventRow, highlight)));
      details.addEventListener('toggle', fill, { once: true });
    });
    pager.replaceChildren(...(all.length > PAGE_SIZE ? renderPager(page, all, onPage) : []));
  }

  return { element: create('div', {}, lines, pager), show };
}

function renderPager(
  page: number,
  rows: readonly EventRow[],
  onPage: (page: number) => void,
): Node[] {
  const last = countPages(rows);
  const pageButton = (label: string, target: number): Node =>
    button({ disabled: target === page || target < 1 || target > last }, label, () =>
      onPage(target),
    );
  const range = [(page - 1) * PAGE_SIZE + 1, Math.min(page * PAGE_SIZE, rows.length)];
  return [
    pageButton('First', 1),
    pageButton('Previous', page - 1),
    create('span', {}, `${range.map(formatCount).join('–')} of ${formatCount(rows.length)}`),
    pageButton('Next', page + 1),
    pageButton('Last', last),
  ];
}
