import { formatDuration } from '../../../../base/duration.js';
import { RANK } from '../../../../event/level.js';
import { clip } from '../../../../render/clip.js';
import type { Task } from '../../../times.js';
import { joinContent, span, tag, type Content, type Tag } from '../element.js';
import type { CssVariables } from '../css-variables.js';
import { displayName } from '../jobs.js';
import { LEVEL_MARKS, markLabel, mark, markTone } from '../marks.js';
import { MAX_JOBS, componentLink, jobHeader, jobRow, taskHeader } from './filter-links.js';
import { omittedNote, note, scrollBox, table, type Page, type Section } from './section.js';
import {
  sortByStart,
  assignLanes,
  tickInterval,
  buildTracks,
  type Track,
} from './timeline-layout.js';

const MAX_BARS = 1500;
const MAX_BARS_PER_JOB = 30;
/** The narrowest bar that can be drawn is about this fraction of the axis. */
const MIN_BAR_FRACTION = 1 / 150;

/** The `.0` of `30.0s`, and the `00s` of `2m 00s`. */
const TRAILING_ZEROS = /\.0(?=s)| 00[sm]$/;

interface Axis {
  totalMs: number;
  cssVariables: CssVariables;
}

interface Line {
  track: Track;
  header: Tag;
  durationMs: number;
  lanes: Task[][];
}

/** Has a row for each job, or for each task if there is only one job. */
export function timelineSection(page: Page): Section | undefined {
  const { jobs, cssVariables } = page;
  const all = buildTracks([...jobs.keys()]);
  const tracks = all.slice(0, MAX_JOBS);
  const axis = { totalMs: Math.max(1, ...tracks.map(({ endMs }) => endMs)), cssVariables };
  const isByJob = tracks.length > 1;
  const lines = isByJob ? jobLines(page, tracks, axis) : tracks.flatMap(taskLines);
  if (lines.length === 0) return undefined;

  const rows = lines.map(({ track, header, durationMs, lanes }) => {
    const extent = isByJob && span(`extent ${positionClass(axis, track.startMs, durationMs)}`);
    const drawn = lanes.map((lane, index) => {
      const bars = lane.map((task) => renderBar(task, axis, isByJob && barLabel(task)));
      return tag('div', {}, index === 0 && extent, joinContent(bars, ' '));
    });
    const time = tag('td', { class: 'right' }, formatDuration(durationMs));
    return jobRow(jobs, track.leg, header, time, tag('td', { class: 'track' }, drawn));
  });
  const head = [
    tag('th', {}, isByJob ? 'Job' : 'Task'),
    tag('th', { class: 'right' }, 'Time'),
    tag('th', { class: 'axis' }, tag('div', {}, renderTicks(axis))),
  ];
  const tickClass = cssVariables.classFor({
    tick: (100 * tickInterval(axis.totalMs)) / axis.totalMs,
  });
  const hasAllTasks =
    lines.flatMap(({ lanes }) => lanes.flat()).length ===
    tracks.flatMap(({ tasks }) => tasks).length;
  const content = [
    scrollBox('The timeline', table(`timeline ${tickClass}`, head, rows)),
    !hasAllTasks && note('The shortest tasks are not drawn.'),
    omittedNote(all.length - tracks.length, 'job'),
  ];
  return { id: 'timeline', title: 'Timeline', content };
}

function jobLines({ jobs }: Page, tracks: readonly Track[], { totalMs }: Axis): Line[] {
  const legs = tracks.map(({ leg }) => leg);
  const maxBars = Math.min(MAX_BARS_PER_JOB, Math.floor(MAX_BARS / tracks.length));
  const minBarMs = totalMs * MIN_BAR_FRACTION;
  return tracks.map((track) => {
    const tasks = track.tasks.filter(
      (task) => isWarningOrError(task) || task.durationMs >= minBarMs,
    );
    return {
      track,
      header: jobHeader(jobs, track.leg, legs),
      durationMs: track.endMs - track.startMs,
      lanes: assignLanes(tasks.slice(0, maxBars), minBarMs / 2),
    };
  });
}

function taskLines(track: Track): Line[] {
  return sortByStart(track.tasks.slice(0, MAX_BARS_PER_JOB)).map((task) => ({
    track,
    header: taskHeader(task),
    durationMs: task.durationMs,
    lanes: [[task]],
  }));
}

function isWarningOrError({ event }: Task): boolean {
  return RANK[event.level] >= RANK.WARN;
}

/** The last tenth of the axis has no room for a label. */
function renderTicks({ totalMs }: Axis): Content {
  const tickMs = tickInterval(totalMs);
  return Array.from({ length: Math.ceil((0.9 * totalMs) / tickMs) }, (_, index) => {
    const time = formatDuration(index * tickMs).replace(TRAILING_ZEROS, '');
    return tag('span', {}, index === 0 ? '0' : time, ' ');
  });
}

function positionClass(
  { totalMs, cssVariables }: Axis,
  startMs: number,
  durationMs: number,
): string {
  return cssVariables.classFor({ x: (100 * startMs) / totalMs, w: (100 * durationMs) / totalMs });
}

function barLabel(task: Task): Content {
  const { level, component } = task.event;
  return [
    isWarningOrError(task) && mark(LEVEL_MARKS[level]),
    tag('span', {}, displayName(component)),
  ];
}

function renderBar({ event, startMs, durationMs }: Task, axis: Axis, label: Content): Content {
  const { level, component, message } = event;
  const name = LEVEL_MARKS[level];
  const attributes = {
    class: `bar ${markTone(name)} ${positionClass(axis, startMs, durationMs)}`,
    title: `${displayName(component)}: ${clip(message, 80)} (${markLabel(name)}, ${formatDuration(durationMs)})`,
  };
  return componentLink(component, attributes, label);
}
