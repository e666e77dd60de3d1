import { formatDuration } from '../../../base/duration.js';
import { clip } from '../../../render/clip.js';
import { bold, code, fenced, link, pipeTable, prose } from '../../../render/markdown.js';
import type { Align } from '../../../render/width.js';
import { columnsOf } from '../../grid.js';
import { logUrl } from '../../links.js';
import type { Timed } from '../../leg.js';
import type { Report } from '../../model.js';
import { barOf } from '../../times.js';
import { legLink } from './finding.js';
import { NAME_LENGTH, more, type Limits } from './limits.js';
import { MARKS, markOf } from './marks.js';
import { timeline } from './timeline.js';

const GRID_COLUMNS = 10;

const name = (text: string): string => prose(clip(text, NAME_LENGTH));

export function gridBlocks({ grid, run }: Report, limits: Limits): string[] {
  if (grid.rows.length === 0 || limits.gridRows === 0) return [];
  const components = columnsOf(grid, GRID_COLUMNS);
  const body = grid.rows.slice(0, limits.gridRows).map((leg) => [
    [leg.result && markOf(leg.result), legLink(run, { leg })].filter(Boolean).join(' '),
    ...components.map((component) => {
      const level = leg.levels.get(component);
      // What a leg in doubt has logged says nothing of how it ended.
      return !level
        ? ''
        : level === 'OK' && leg.result === 'unknown'
          ? markOf('unknown')
          : MARKS[level];
    }),
  ]);
  const aligns: Align[] = ['left', ...components.map((): Align => 'center')];
  return [
    '#### Jobs',
    pipeTable(['Job', ...components.map(name)], aligns, body),
    ...grid.notes.slice(0, GRID_COLUMNS).map((note) => `${MARKS.INFO} ${prose(clip(note, 300))}`),
    more(grid.rows.length - body.length, 'job'),
    more(grid.components.size - components.length, 'component'),
  ];
}

/** A table whose second column, the job, is there only when several jobs make it worth the room. */
function jobTable({ grid }: Report, head: string[], aligns: Align[], rows: string[][]): string {
  const keep = <T>(cells: T[]): T[] =>
    cells.filter((_cell, index) => index !== 1 || grid.rows.length > 0);
  return pipeTable(keep(head), keep(aligns), rows.map(keep));
}

function barTable(report: Report, noun: string, tasks: readonly Timed[]): string {
  const rows = tasks.map(({ event, leg, durationMs }) => [
    event.test
      ? `${MARKS[event.level]} ${name(event.message)}`
      : `${MARKS[event.level]} ${bold(clip(event.component, NAME_LENGTH))} ${prose(clip(event.message, 80))}`,
    name(leg.name),
    formatDuration(durationMs),
    barOf(durationMs, tasks[0]?.durationMs ?? durationMs),
  ]);
  return jobTable(report, [noun, 'Job', 'Time', ''], ['left', 'left', 'right', 'left'], rows);
}

export function timeBlocks(report: Report, limits: Limits): string[] {
  const { timed, slowestTests } = report;
  if (limits.slowest === 0) return [];
  const tasks = [
    '#### Where the time went',
    barTable(report, 'Task', timed.slice(0, limits.slowest)),
    limits.timeline > 0 && timed.length > 1
      ? fenced(timeline(timed.slice(0, limits.timeline)), 'mermaid')
      : '',
  ];
  const tests = [
    '#### Slowest tests',
    barTable(report, 'Test', slowestTests.slice(0, limits.slowest)),
  ];
  return [...(timed.length > 1 ? tasks : []), ...(slowestTests.length > 1 ? tests : [])];
}

export function slowerBlocks({ slower, run }: Report, limits: Limits): string[] {
  const shown = slower.slice(0, 2 * limits.slowest);
  if (!shown[0]) return [];
  const items = shown.map(({ leg, step, durationMs, baselineMs }) => {
    const job = link(name(leg.name), logUrl(run, leg.ci, step));
    const what = step ? `${bold(clip(step.name, NAME_LENGTH))} in ${job}` : job;
    return `- 🐢 ${what} is slower: ${formatDuration(durationMs)}, up from ${formatDuration(baselineMs)}`;
  });
  return [
    `#### Slower than on ${name(shown[0].branch)}`,
    items.join('\n'),
    more(slower.length - shown.length, 'slower step'),
  ];
}

export function restBlocks(report: Report, limits: Limits): string[] {
  const rows = report.rest
    .slice(0, limits.rest)
    .map(({ event, leg }) => [
      `${MARKS[event.level]} ${name(event.component)}`,
      name(leg.name),
      [
        prose(clip(event.message, 300)),
        event.durationMs !== undefined && `(${formatDuration(event.durationMs)})`,
        code(clip(report.detailOf(event), 300)),
      ]
        .filter(Boolean)
        .join(' '),
    ]);
  return [
    rows.length > 0
      ? jobTable(report, ['Component', 'Job', 'Message'], ['left', 'left', 'left'], rows)
      : '',
    more(report.restCount - rows.length, 'event'),
  ];
}
