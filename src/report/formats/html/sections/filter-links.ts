// An `<a>` without an address is text until script/links.ts makes it a link to some events: those
// of its row's `data-job`, of its `data-component`, and with its `data-search`.
import type { Entry, Leg } from '../../../leg.js';
import { tag, type Attributes, type Content, type Tag } from '../element.js';
import { nameOf, type Jobs } from '../jobs.js';
import { LEVEL_MARKS, mark, markOfLeg } from '../marks.js';

export const MOST_JOBS = 300;

/** A longer name may be cut short on the screen, and gets a tooltip. */
const SHORT_NAME = 40;

export function rowOfJob(jobs: Jobs, leg: Leg, ...cells: Content[]): Tag {
  return tag('tr', { 'data-job': jobs.size > 1 && jobs.get(leg)?.name }, cells);
}

export function componentLink(component: string, attributes: Attributes, label: Content): Tag {
  return tag('a', { ...attributes, 'data-component': nameOf(component) }, label);
}

/** The name starts where those of the `others` do. */
export function jobHeader(jobs: Jobs, leg: Leg, others: readonly Leg[]): Tag {
  const name = jobs.get(leg)?.name ?? '';
  const label = [others.some(markOfLeg) && mark(markOfLeg(leg)), name];
  return tag('th', { scope: 'row' }, tag('a', { title: name.length > SHORT_NAME && name }, label));
}

export function taskHeader({ event: { level, component, message, test } }: Entry): Tag {
  const name = nameOf(message);
  const label = [mark(LEVEL_MARKS[level]), !test && [tag('b', {}, nameOf(component)), ' '], name];
  const attributes = { 'data-search': test && name, title: name.length > SHORT_NAME && name };
  return tag('th', { scope: 'row' }, componentLink(component, attributes, label));
}
