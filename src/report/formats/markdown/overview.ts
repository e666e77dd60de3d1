// The sections of the Markdown report that cover the whole run: the jobs, the times and the events
// that are neither failures nor warnings.
import { formatDuration } from '../../../base/duration.js';
import { clip } from '../../../render/clip.js';
import { code, fenced, link, pipeTable, prose } from '../../../render/markdown.js';
import type { Align } from '../../../render/width.js';
import { chooseColumns } from '../../grid.js';
import type { Leg, TimedEntry } from '../../leg.js';
import { logUrl } from '../../links.js';
import type { Report } from '../../model.js';
import { drawBar } from '../../times.js';
import { describeSlowdown, gridCellStatus } from '../legs.js';
import { legLink } from './finding.js';
import { omittedNote, renderBoldName, renderName, type Limits } from './limits.js';
import { LEVEL_MARKS, resultMark } from './marks.js';
import { ganttChart } from './timeline.js';

const MAX_GRID_COLUMNS = 10;
const MAX_GRID_NOTES = 10;
const MAX_TEXT_LENGTH = 300;
const MAX_TASK_MESSAGE_LENGTH = 80;

export function gridBlocks({ grid, run }: Report, limits: Limits): string[] {
  if (grid.rows.length === 0 || limits.gridRows === 0) return [];
  const components = chooseColumns(grid, MAX_GRID_COLUMNS);
  const rows = grid.rows
    .slice(0, limits.gridRows)
    .map((leg) => [
      [leg.result && resultMark(leg.result), legLink(run, { leg })].filter(Boolean).join(' '),
      ...components.map((component) => gridCell(leg, component)),
    ]);
  const aligns: Align[] = ['left', ...components.map((): Align => 'center')];
  return [
    '#### Jobs',
    pipeTable(['Job', ...components.map(renderName)], aligns, rows),
    ...grid.notes
      .slice(0, MAX_GRID_NOTES)
      .map((note) => `${LEVEL_MARKS.INFO} ${prose(clip(note, MAX_TEXT_LENGTH))}`),
    omittedNote(grid.rows.length - rows.length, 'job'),
    omittedNote(grid.components.size - components.length, 'component'),
  ];
}

function gridCell(leg: Leg, component: string): string {
  const status = gridCellStatus(leg, component);
  if (!status) return '';
  return status === 'unknown' ? resultMark(status) : LEVEL_MARKS[status];
}

export function timeBlocks(report: Report, limits: Limits): string[] {
  const { timed, slowestTests } = report;
  if (limits.slowest === 0) return [];
  const blocks: string[] = [];
  if (timed.length > 1) {
    blocks.push('#### Where the time went', slowestTable(report, 'Task', timed, limits));
    if (limits.timelineTasks > 0) {
      blocks.push(fenced(ganttChart(timed.slice(0, limits.timelineTasks)), 'mermaid'));
    }
  }
  if (slowestTests.length > 1) {
    blocks.push('#### Slowest tests', slowestTable(report, 'Test', slowestTests, limits));
  }
  return blocks;
}

/** `tasks` must have the longest first. */
function slowestTable(
  report: Report,
  label: string,
  tasks: readonly TimedEntry[],
  limits: Limits,
): string {
  const rows = tasks.slice(0, limits.slowest).map(({ event, leg, durationMs }) => {
    const name = event.test
      ? renderName(event.message)
      : `${renderBoldName(event.component)} ${prose(clip(event.message, MAX_TASK_MESSAGE_LENGTH))}`;
    return [
      `${LEVEL_MARKS[event.level]} ${name}`,
      renderName(leg.name),
      formatDuration(durationMs),
      drawBar(durationMs, tasks[0]?.durationMs ?? durationMs),
    ];
  });
  return tableWithJobs(report, [label, 'Job', 'Time', ''], ['left', 'left', 'right', 'left'], rows);
}

export function slowerBlocks({ slower, run }: Report, limits: Limits): string[] {
  const shown = slower.slice(0, limits.slowerSteps);
  if (!shown[0]) return [];
  const items = shown.map((slowdown) => {
    const { leg, step } = slowdown;
    const job = link(renderName(leg.name), logUrl(run, leg.ci, step));
    const subject = step ? `${renderBoldName(step.name)} in ${job}` : job;
    return `- 🐢 ${subject} ${describeSlowdown(slowdown)}`;
  });
  return [
    `#### Slower than on ${renderName(shown[0].branch)}`,
    items.join('\n'),
    omittedNote(slower.length - shown.length, 'slower step'),
  ];
}

export function otherEventBlocks(report: Report, limits: Limits): string[] {
  const rows = report.rest.slice(0, limits.otherEvents).map(({ event, leg }) => {
    const message = [
      prose(clip(event.message, MAX_TEXT_LENGTH)),
      event.durationMs !== undefined && `(${formatDuration(event.durationMs)})`,
      code(clip(report.detailOf(event), MAX_TEXT_LENGTH)),
    ];
    return [
      `${LEVEL_MARKS[event.level]} ${renderName(event.component)}`,
      renderName(leg.name),
      message.filter(Boolean).join(' '),
    ];
  });
  const head = ['Component', 'Job', 'Message'];
  return [
    rows.length > 0 ? tableWithJobs(report, head, ['left', 'left', 'left'], rows) : '',
    omittedNote(report.restCount - rows.length, 'event'),
  ];
}

/** The second column must be the job. It is dropped unless the report has several jobs. */
function tableWithJobs(report: Report, head: string[], aligns: Align[], rows: string[][]): string {
  if (report.grid.rows.length > 0) return pipeTable(head, aligns, rows);
  const dropJob = <T>(cells: T[]): T[] => cells.toSpliced(1, 1);
  return pipeTable(dropJob(head), dropJob(aligns), rows.map(dropJob));
}
