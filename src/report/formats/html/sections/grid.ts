import { chooseColumns } from '../../../grid.js';
import type { Leg } from '../../../leg.js';
import { gridCellStatus } from '../../legs.js';
import { link, span, tag, type Content } from '../element.js';
import { displayName } from '../jobs.js';
import { LEVEL_MARKS, mark } from '../marks.js';
import { MAX_JOBS, componentLink, jobHeader, jobRow } from './filter-links.js';
import { omittedNote, note, scrollBox, table, type Page, type Section } from './section.js';

const MAX_COMPONENTS = 24;

export function gridSection({ report: { grid }, jobs }: Page): Section | undefined {
  if (grid.rows.length === 0) return undefined;
  const components = chooseColumns(grid, MAX_COMPONENTS);
  const legs = grid.rows.slice(0, MAX_JOBS);
  const head = [
    tag('th', {}, 'Job'),
    components.map(columnHeader),
    tag('th', {}, span('unseen', 'Log')),
  ];
  const rows = legs.map((leg) => {
    const url = jobs.get(leg)?.url;
    const cells = components.map((component) => tag('td', {}, gridCell(leg, component)));
    const log = tag('td', {}, url && link(url, 'log'));
    return jobRow(jobs, leg, jobHeader(jobs, leg, legs), cells, log);
  });
  const content = [
    scrollBox('The grid of jobs', table('grid', head, rows)),
    grid.notes.map((text) => note(text)),
    omittedNote(grid.rows.length - legs.length, 'job'),
    omittedNote(grid.components.size - components.length, 'component'),
  ];
  return { id: 'jobs', title: 'Jobs', count: grid.rows.length, content };
}

function columnHeader(component: string): Content {
  const title = displayName(component).trim() || '(none)';
  return tag('th', {}, componentLink(component, { title }, title));
}

function gridCell(leg: Leg, component: string): Content {
  const status = gridCellStatus(leg, component);
  if (!status) return undefined;
  return componentLink(component, {}, mark(status === 'unknown' ? status : LEVEL_MARKS[status]));
}
