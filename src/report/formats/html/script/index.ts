// The page's script. It runs in the reader's browser, and is all that the page's policy lets run.
import type { PageData } from '../data.js';
import { addressOf, filterOf, select, type Filter } from '../filter.js';
import { followArrows } from './arrow-keys.js';
import { createControls } from './controls.js';
import { goTo } from './dom.js';
import { linkToFilters } from './filter-links.js';
import { createList, lastPageOf } from './list.js';

function start(section: HTMLElement, browser: HTMLElement, data: PageData): void {
  let filter = filterOf(location.hash);
  const controls = createControls(data, (change) => refine({ page: 1, ...change }));
  const list = createList(data, (page) => {
    refine({ page });
    goTo(section);
  });

  function show(next: Filter): void {
    const selection = select(data, next);
    filter = { ...next, page: Math.min(next.page, lastPageOf(selection.rows)) };
    controls.show(filter, selection);
    list.show(filter, selection.rows);
  }

  function refine(change: Partial<Filter>): void {
    show({ ...filter, ...change });
    remember('replaceState');
    if (section.getBoundingClientRect().top < 0) section.scrollIntoView();
  }

  function remember(how: 'pushState' | 'replaceState'): void {
    try {
      history[how](null, '', addressOf(filter));
    } catch {
      // A sandbox may refuse, and so does Safari when it is asked often. The filter still works.
    }
  }

  function followAddress(): void {
    show(filterOf(location.hash));
    if (addressOf(filter) !== '#') goTo(section);
  }

  browser.replaceChildren(controls.element, list.element);
  followAddress();
  addEventListener('hashchange', followAddress);
  linkToFilters((next) => {
    show(next);
    remember('pushState');
    goTo(section);
  });
  for (const table of document.querySelectorAll<HTMLElement>('.grid, .timeline, .ranking')) {
    followArrows(table);
  }
}

function read<Part extends keyof PageData>(part: Part): PageData[Part][number][] {
  const blocks = [...document.querySelectorAll(`script[data-part=${part}]`)];
  return blocks.flatMap((block) => JSON.parse(block.textContent) as PageData[Part][number][]);
}

const [section, browser] = ['events', 'browser'].map((id) => document.getElementById(id));
if (section && browser) start(section, browser, { jobs: read('jobs'), rows: read('rows') });
