import { columnsOf } from '../../../grid.js';
import type { Leg } from '../../../leg.js';
import { link, span, tag, type Content } from '../element.js';
import { nameOf } from '../jobs.js';
import { LEVEL_MARKS, mark } from '../marks.js';
import { MOST_JOBS, componentLink, jobHeader, rowOfJob } from './filter-links.js';
import { more, note, scrolling, table, type Page, type Section } from './section.js';

const MOST_COMPONENTS = 24;

export function gridSection({ report: { grid }, jobs }: Page): Section | undefined {
  if (grid.rows.length === 0) return undefined;
  const components = columnsOf(grid, MOST_COMPONENTS);
  const legs = grid.rows.slice(0, MOST_JOBS);
  const head = [
    tag('th', {}, 'Job'),
    components.map(columnHeader),
    tag('th', {}, span('unseen', 'Log')),
  ];
  const rows = legs.map((leg) => {
    const url = jobs.get(leg)?.url;
    const cells = components.map((component) => tag('td', {}, cellOf(leg, component)));
    const log = tag('td', {}, url && link(url, 'log'));
    return rowOfJob(jobs, leg, jobHeader(jobs, leg, legs), cells, log);
  });
  const content = [
    scrolling('The grid of jobs', table('grid', head, rows)),
    grid.notes.map((text) => note(text)),
    more(grid.rows.length - legs.length, 'job'),
    more(grid.components.size - components.length, 'component'),
  ];
  return { id: 'jobs', title: 'Jobs', count: grid.rows.length, content };
}

function columnHeader(component: string): Content {
  const title = nameOf(component).trim() || '(none)';
  return tag('th', {}, componentLink(component, { title }, title));
}

function cellOf(leg: Leg, component: string): Content {
  const level = leg.levels.get(component);
  if (!level) return undefined;
  // What a leg in doubt has logged says nothing of how it ended.
  const name = level === 'OK' && leg.result === 'unknown' ? 'unknown' : LEVEL_MARKS[level];
  return componentLink(component, {}, mark(name));
}
