import { grouped } from '../../../../base/words.js';
import type { PageData, Row } from '../data.js';
import { tag } from '../element.js';
import { termsOf, type Filter } from '../filter.js';
import { lineOf, linesByJob } from '../lines.js';
import { button, create, nodesOf } from './dom.js';
import { excerptOf, marking } from './highlight.js';
import { unfolded } from './details.js';

/** Only one page of lines is in the document, so a keystroke costs the same in a run of any size. */
const PAGE_SIZE = 100;

interface List {
  element: HTMLElement;
  show(filter: Filter, rows: readonly Row[]): void;
}

export function lastPageOf(rows: readonly Row[]): number {
  return Math.max(1, Math.ceil(rows.length / PAGE_SIZE));
}

export function createList({ jobs }: PageData, onPage: (page: number) => void): List {
  const lines = create('div', { class: 'box lines' });
  const pager = create('div', { class: 'pager' });

  function show({ search, page }: Filter, all: readonly Row[]): void {
    const rows = all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    const terms = termsOf(search);
    const marked = marking(terms);
    const content = linesByJob(rows, jobs, (row) => {
      const line = lineOf(row, marked, excerptOf(row, terms));
      return tag('li', {}, tag('details', {}, tag('summary', { class: 'line' }, line)));
    });
    const nothing = tag('p', { class: 'nothing' }, 'No event matches.');
    lines.replaceChildren(nodesOf(rows.length > 0 ? content : nothing));
    lines.querySelectorAll('details').forEach((details, index) => {
      const fill = (): void => details.append(nodesOf(unfolded(rows[index] as Row, marked)));
      details.addEventListener('toggle', fill, { once: true });
    });
    pager.replaceChildren(...(all.length > PAGE_SIZE ? pagerOf(page, all, onPage) : []));
  }

  return { element: create('div', {}, lines, pager), show };
}

function pagerOf(page: number, rows: readonly Row[], onPage: (page: number) => void): Node[] {
  const last = lastPageOf(rows);
  const to = (label: string, target: number): Node =>
    button({ disabled: target === page || target < 1 || target > last }, label, () =>
      onPage(target),
    );
  const range = [(page - 1) * PAGE_SIZE + 1, Math.min(page * PAGE_SIZE, rows.length)];
  return [
    to('First', 1),
    to('Previous', page - 1),
    create('span', {}, `${range.map(grouped).join('–')} of ${grouped(rows.length)}`),
    to('Next', page + 1),
    to('Last', last),
  ];
}
