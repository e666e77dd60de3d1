// The page's script. It runs in the reader's browser, where no other script is allowed to.
import type { PageData } from '../data.js';
import { toUrlHash, parseUrlHash, selectRows, type Filter } from '../filter.js';
import { enableArrowKeys } from './arrow-keys.js';
import { createControls } from './controls.js';
import { goTo } from './dom.js';
import { enableFilterLinks } from './filter-links.js';
import { createList, countPages } from './list.js';

function start(section: HTMLElement, browser: HTMLElement, data: PageData): void {
  let filter = parseUrlHash(location.hash);
  const controls = createControls(data, (change) => changeFilter({ page: 1, ...change }));
  const list = createList(data, (page) => {
    changeFilter({ page });
    goTo(section);
  });

  function show(next: Filter): void {
    const selection = selectRows(data, next);
    filter = { ...next, page: Math.min(next.page, countPages(selection.rows)) };
    controls.show(filter, selection);
    list.show(filter, selection.rows);
  }

  function changeFilter(change: Partial<Filter>): void {
    show({ ...filter, ...change });
    saveToUrl('replaceState');
    if (section.getBoundingClientRect().top < 0) section.scrollIntoView();
  }

  function saveToUrl(method: 'pushState' | 'replaceState'): void {
    try {
      history[method](null, '', toUrlHash(filter));
    } catch {
      // This throws in some sandboxes, and in Safari if it is called often. The filter still works.
    }
  }

  function loadFromUrl(): void {
    show(parseUrlHash(location.hash));
    if (toUrlHash(filter) !== '#') goTo(section);
  }

  browser.replaceChildren(controls.element, list.element);
  loadFromUrl();
  addEventListener('hashchange', loadFromUrl);
  enableFilterLinks((next) => {
    show(next);
    saveToUrl('pushState');
    goTo(section);
  });
  for (const table of document.querySelectorAll<HTMLElement>('.grid, .timeline, .ranking')) {
    enableArrowKeys(table);
  }
}

function readData<Part extends keyof PageData>(part: Part): PageData[Part][number][] {
  const blocks = [...document.querySelectorAll(`script[data-part=${part}]`)];
  return blocks.flatMap((block) => JSON.parse(block.textContent) as PageData[Part][number][]);
}

const [section, browser] = ['events', 'browser'].map((id) => document.getElementById(id));
if (section && browser) start(section, browser, { jobs: readData('jobs'), rows: readData('rows') });
