// What the sections of the page are built from.
import { plural } from '../../../../base/words.js';
import type { Report } from '../../../model.js';
import { tag, type Content, type Tag } from '../element.js';
import type { Geometry } from '../css-variables.js';
import type { Jobs } from '../jobs.js';

export interface Page {
  report: Report;
  jobs: Jobs;
  geometry: Geometry;
}

export interface Section {
  id: string;
  title: string;
  count?: number;
  content: Content;
}

/** Says how many a limit has left out, if any. */
export function more(count: number, noun: string, advice = ''): Content {
  return count > 0 && note(`${plural(count, `more ${noun}`)} left out. ${advice}`.trim());
}

export function note(...content: Content[]): Tag {
  return tag('p', { class: 'note' }, content);
}

/** A box that scrolls when its content is large, also from the keyboard. */
export function scrolling(label: string, ...content: Content[]): Tag {
  return tag(
    'div',
    { class: 'box scroll', role: 'group', 'aria-label': label, tabindex: 0 },
    content,
  );
}

export function table(className: string, head: Content, rows: readonly Tag[]): Tag {
  const parts = [tag('thead', {}, tag('tr', {}, head)), tag('tbody', {}, rows)];
  return tag('table', { class: className }, parts);
}
