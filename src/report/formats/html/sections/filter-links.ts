// Table cells that link to a filtered list of events. They are written as `<a>` without `href`, which
// is plain text if scripts are off. script/filter-links.ts builds the `href` from the row's `data-job`
// and the link's `data-component` and `data-search`.
import type { Entry, Leg } from '../../../leg.js';
import { tag, type Attributes, type Content, type Tag } from '../element.js';
import { displayName, type Jobs } from '../jobs.js';
import { LEVEL_MARKS, mark, legMark } from '../marks.js';

export const MAX_JOBS = 300;

/** A longer name may be cut short on the screen, and gets a tooltip. */
const MAX_LENGTH_WITHOUT_TOOLTIP = 40;

export function jobRow(jobs: Jobs, leg: Leg, ...cells: Content[]): Tag {
  return tag('tr', { 'data-job': jobs.size > 1 && jobs.get(leg)?.name }, cells);
}

export function componentLink(component: string, attributes: Attributes, label: Content): Tag {
  return tag('a', { ...attributes, 'data-component': displayName(component) }, label);
}

/** If any of the `others` has a mark, space is kept for one, so that the names line up. */
export function jobHeader(jobs: Jobs, leg: Leg, others: readonly Leg[]): Tag {
  const name = jobs.get(leg)?.name ?? '';
  const label = [others.some(legMark) && mark(legMark(leg)), name];
  return tag(
    'th',
    { scope: 'row' },
    tag('a', { title: name.length > MAX_LENGTH_WITHOUT_TOOLTIP && name }, label),
  );
}

export function taskHeader({ event: { level, component, message, test } }: Entry): Tag {
  const name = displayName(message);
  const label = [
    mark(LEVEL_MARKS[level]),
    !test && [tag('b', {}, displayName(component)), ' '],
    name,
  ];
  const attributes = {
    'data-search': test && name,
    title: name.length > MAX_LENGTH_WITHOUT_TOOLTIP && name,
  };
  return tag('th', { scope: 'row' }, componentLink(component, attributes, label));
}
