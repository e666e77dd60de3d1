import { NO_FILTER, toUrlHash, parseUrlHash, type Filter } from '../filter.js';
import { goTo } from './dom.js';

/** Turns table cells and bars into links to their events, and handles clicks on in-page links. */
export function enableFilterLinks(onFilter: (filter: Filter) => void): void {
  document.querySelectorAll<HTMLElement>('table a:not([href])').forEach(addHref);

  addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a[href^="#"]');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    // The URL's hash holds the filter, so a link to a section must not change it.
    event.preventDefault();
    const hash = link.getAttribute('href') ?? '';
    if (link.closest('nav')) goTo(document.getElementById(hash.slice(1)));
    else onFilter(parseUrlHash(hash));
  });
}

function addHref(link: HTMLElement): void {
  const { component = '', search = '' } = link.dataset;
  const job = link.closest('tr')?.dataset.job ?? '';
  // A search phrase cannot contain a quote, so it is split there.
  const phrases = search.replace(/…$/, '').split('"').filter(Boolean);
  const quoted = phrases.map((phrase) => `"${phrase}"`).join(' ');
  link.setAttribute('href', toUrlHash({ ...NO_FILTER, job, component, search: quoted }));

  // A cell of the grid has only an icon and a narrow bar has no text, so both need a label.
  if (!link.closest('td')) return;
  link.title ||= `${component} in ${job}: ${link.firstElementChild?.getAttribute('aria-label')}`;
  link.setAttribute('aria-label', link.title);
}
