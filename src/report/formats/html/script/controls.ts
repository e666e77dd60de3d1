import { formatCount, naturalKey, plural } from '../../../../base/words.js';
import { LEVELS } from '../../../../event/level.js';
import type { PageData } from '../data.js';
import { span } from '../element.js';
import { NO_FILTER, toUrlHash, type Filter, type Selection } from '../filter.js';
import { button, create } from './dom.js';

/** For the menu of components. Any others can be found by searching. */
const MAX_OPTIONS = 1000;

interface Control {
  element: HTMLElement;
  show(filter: Filter, selection: Selection): void;
}

type OnChange = (change: Partial<Filter>) => void;

export function createControls(data: PageData, onChange: OnChange): Control {
  const components = [...new Set(data.rows.map(([, , component]) => component))]
    .slice(0, MAX_OPTIONS)
    .sort((a, b) => (naturalKey(a) < naturalKey(b) ? -1 : 1));
  const jobs = data.jobs.map(({ name }) => name);
  const search = searchBox(onChange);
  const controls = [
    search,
    menu('job', jobs, onChange),
    menu('component', components, onChange),
    levelToggles(data, onChange),
    matchCount(data, () => {
      onChange(NO_FILTER);
      search.element.focus();
    }),
  ];
  const elements = controls.map(({ element }) => element);
  return {
    element: create('div', { class: 'controls', role: 'search' }, ...elements),
    show: (filter, selection) => controls.forEach((control) => control.show(filter, selection)),
  };
}

function searchBox(onChange: OnChange): Control {
  const element = create('input', {
    type: 'search',
    placeholder: 'Search events (press /)',
    'aria-label': 'Search events',
    'aria-keyshortcuts': '/',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
  });
  element.addEventListener('input', () => onChange({ search: element.value }));
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === element || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    element.closest('section')?.scrollIntoView();
    element.focus();
    element.select();
  });
  return {
    element,
    show({ search }) {
      if (element.value !== search) element.value = search;
    },
  };
}

function menu(part: 'job' | 'component', names: readonly string[], onChange: OnChange): Control {
  const option = (name: string): HTMLOptionElement => new Option(name || `All ${part}s`, name);
  const options = ['', ...names.filter(Boolean)].map(option);
  const element = create('select', { 'aria-label': `Filter by ${part}` }, ...options);
  element.addEventListener('change', () => onChange({ [part]: element.value }));
  return {
    element,
    show({ [part]: chosen }) {
      // The URL may name a job or component that this run lacks. The menu must still show it.
      if (![...element.options].some(({ value }) => value === chosen)) element.add(option(chosen));
      element.value = chosen;
      element.hidden = element.length < 3 && !chosen;
      element.classList.toggle('chosen', chosen !== '');
    },
  };
}

function levelToggles({ rows }: PageData, onChange: OnChange): Control {
  const present = new Set(rows.map(([, level]) => level));
  let chosen = NO_FILTER.levels;
  const toggles = [...LEVELS].reverse().map((level) => {
    const element = button({}, [span(level.toLowerCase(), level), ' '], () =>
      onChange({ levels: LEVELS.filter((each) => chosen.includes(each) !== (each === level)) }),
    );
    return { level, element, count: element.appendChild(create('small', {})) };
  });
  const attributes = { class: 'levels', role: 'group', 'aria-label': 'Filter by level' };
  return {
    element: create('div', attributes, ...toggles.map(({ element }) => element)),
    show({ levels }, { counts }) {
      chosen = levels;
      for (const { level, element, count } of toggles) {
        element.setAttribute('aria-pressed', String(levels.includes(level)));
        element.hidden = !present.has(level) && !levels.includes(level);
        count.textContent = formatCount(counts[level]);
      }
    },
  };
}

function matchCount({ rows }: PageData, onClear: () => void): Control {
  const text = create('span', { role: 'status' });
  const clear = button({}, 'Clear', onClear);
  return {
    element: create('div', { class: 'tally' }, text, clear),
    show(filter, selection) {
      const isFiltered = toUrlHash({ ...filter, page: 1 }) !== '#';
      const all = plural(rows.length, 'event');
      text.textContent = isFiltered ? `${formatCount(selection.rows.length)} of ${all}` : all;
      clear.hidden = !isFiltered;
    },
  };
}
