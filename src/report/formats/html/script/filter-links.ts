import { NO_FILTER, addressOf, filterOf, type Filter } from '../filter.js';
import { goTo } from './dom.js';

/** Makes links of the cells and bars, and follows the links within the page. */
export function linkToFilters(onFilter: (filter: Filter) => void): void {
  document.querySelectorAll<HTMLElement>('table a:not([href])').forEach(complete);

  addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a[href^="#"]');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    // The address is the filter's, so a link to a section leaves it alone.
    event.preventDefault();
    const address = link.getAttribute('href') ?? '';
    if (link.closest('nav')) goTo(document.getElementById(address.slice(1)));
    else onFilter(filterOf(address));
  });
}

function complete(link: HTMLElement): void {
  const { component = '', search = '' } = link.dataset;
  const job = link.closest('tr')?.dataset.job ?? '';
  // A phrase cannot hold a quote, so it is split there.
  const phrases = search.replace(/…$/, '').split('"').filter(Boolean);
  const quoted = phrases.map((phrase) => `"${phrase}"`).join(' ');
  link.setAttribute('href', addressOf({ ...NO_FILTER, job, component, search: quoted }));

  // A cell of the grid has only its mark, and a narrow bar shows no label.
  if (!link.closest('td')) return;
  link.title ||= `${component} in ${job}: ${link.firstElementChild?.getAttribute('aria-label')}`;
  link.setAttribute('aria-label', link.title);
}
