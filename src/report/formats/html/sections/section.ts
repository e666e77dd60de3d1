// What the sections of the page are built from.
import { plural } from '../../../../base/words.js';
import type { Report } from '../../../model.js';
import { tag, type Content, type Tag } from '../element.js';
import type { CssVariables } from '../css-variables.js';
import type { Jobs } from '../jobs.js';

export interface Page {
  report: Report;
  jobs: Jobs;
  cssVariables: CssVariables;
}

export interface Section {
  id: string;
  title: string;
  count?: number;
  content: Content;
}

/** Says how many items a limit has left out, if any. */
export function omittedNote(count: number, noun: string, advice = ''): Content {
  return count > 0 && note(`${plural(count, `more ${noun}`)} left out. ${advice}`.trim());
}

export function note(...content: Content[]): Tag {
  return tag('p', { class: 'note' }, content);
}

export function folded(summary: string, ...content: Content[]): Tag {
  return tag('details', {}, tag('summary', {}, summary), content);
}

/** A single item is never folded, since the fold would take as much space as the item. */
export function splitForFolding<T>(items: readonly T[], maxOpen: number): [open: T[], rest: T[]] {
  const count = items.length > maxOpen + 1 ? maxOpen : items.length;
  return [items.slice(0, count), items.slice(count)];
}

/** A box that scrolls when its content is large. It takes focus, so that the keyboard can scroll it. */
export function scrollBox(label: string, ...content: Content[]): Tag {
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
