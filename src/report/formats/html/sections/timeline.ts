import { formatDuration } from '../../../../base/duration.js';
import { RANK } from '../../../../event/level.js';
import { clip } from '../../../../render/clip.js';
import type { Task } from '../../../times.js';
import { joined, span, tag, type Content, type Tag } from '../element.js';
import type { Geometry } from '../css-variables.js';
import { nameOf } from '../jobs.js';
import { LEVEL_MARKS, labelOf, mark, toneOf } from '../marks.js';
import { MOST_JOBS, componentLink, jobHeader, rowOfJob, taskHeader } from './filter-links.js';
import { more, note, scrolling, table, type Page, type Section } from './section.js';
import { inOrder, lanesOf, tickOf, tracksOf, type Track } from './timeline-layout.js';

const MOST_BARS = 1500;
const BARS_PER_JOB = 30;
/** The part of the axis that is about as wide as the narrowest bar. */
const SLIVER = 1 / 150;

/** What a round time can do without: the `.0` of `30.0s`, and the `00s` of `2m 00s`. */
const NEEDLESS_ZEROS = /\.0(?=s)| 00[sm]$/;

interface Axis {
  totalMs: number;
  geometry: Geometry;
}

interface Line {
  track: Track;
  header: Tag;
  durationMs: number;
  lanes: Task[][];
}

/** A row for each job. A job that is alone gets a row for each task. */
export function timelineSection(page: Page): Section | undefined {
  const { jobs, geometry } = page;
  const all = tracksOf([...jobs.keys()]);
  const tracks = all.slice(0, MOST_JOBS);
  const axis = { totalMs: Math.max(1, ...tracks.map(({ endMs }) => endMs)), geometry };
  const isByJob = tracks.length > 1;
  const lines = isByJob ? jobLines(page, tracks, axis) : tracks.flatMap(taskLines);
  if (lines.length === 0) return undefined;

  const rows = lines.map(({ track, header, durationMs, lanes }) => {
    const extent = isByJob && span(`extent ${placeOn(axis, track.startMs, durationMs)}`);
    const drawn = lanes.map((lane, index) => {
      const bars = lane.map((task) => barOf(task, axis, isByJob && barLabel(task)));
      return tag('div', {}, index === 0 && extent, joined(bars, ' '));
    });
    const time = tag('td', { class: 'right' }, formatDuration(durationMs));
    return rowOfJob(jobs, track.leg, header, time, tag('td', { class: 'track' }, drawn));
  });
  const head = [
    tag('th', {}, isByJob ? 'Job' : 'Task'),
    tag('th', { class: 'right' }, 'Time'),
    tag('th', { class: 'axis' }, tag('div', {}, ticksOf(axis))),
  ];
  const ruled = geometry.classOf({ tick: (100 * tickOf(axis.totalMs)) / axis.totalMs });
  const isWhole =
    lines.flatMap(({ lanes }) => lanes.flat()).length ===
    tracks.flatMap(({ tasks }) => tasks).length;
  const content = [
    scrolling('The timeline', table(`timeline ${ruled}`, head, rows)),
    !isWhole && note('The shortest tasks are not drawn.'),
    more(all.length - tracks.length, 'job'),
  ];
  return { id: 'timeline', title: 'Timeline', content };
}

function jobLines({ jobs }: Page, tracks: readonly Track[], { totalMs }: Axis): Line[] {
  const legs = tracks.map(({ leg }) => leg);
  const most = Math.min(BARS_PER_JOB, Math.floor(MOST_BARS / tracks.length));
  const sliverMs = totalMs * SLIVER;
  return tracks.map((track) => {
    const tasks = track.tasks.filter((task) => isTrouble(task) || task.durationMs >= sliverMs);
    return {
      track,
      header: jobHeader(jobs, track.leg, legs),
      durationMs: track.endMs - track.startMs,
      lanes: lanesOf(tasks.slice(0, most), sliverMs / 2),
    };
  });
}

function taskLines(track: Track): Line[] {
  return inOrder(track.tasks.slice(0, BARS_PER_JOB)).map((task) => ({
    track,
    header: taskHeader(task),
    durationMs: task.durationMs,
    lanes: [[task]],
  }));
}

function isTrouble({ event }: Task): boolean {
  return RANK[event.level] >= RANK.WARN;
}

/** The last tenth of the axis has no room for a label. */
function ticksOf({ totalMs }: Axis): Content {
  const tickMs = tickOf(totalMs);
  return Array.from({ length: Math.ceil((0.9 * totalMs) / tickMs) }, (_, index) => {
    const time = formatDuration(index * tickMs).replace(NEEDLESS_ZEROS, '');
    return tag('span', {}, index === 0 ? '0' : time, ' ');
  });
}

function placeOn({ totalMs, geometry }: Axis, startMs: number, durationMs: number): string {
  return geometry.classOf({ x: (100 * startMs) / totalMs, w: (100 * durationMs) / totalMs });
}

function barLabel(task: Task): Content {
  const { level, component } = task.event;
  return [isTrouble(task) && mark(LEVEL_MARKS[level]), tag('span', {}, nameOf(component))];
}

function barOf({ event, startMs, durationMs }: Task, axis: Axis, label: Content): Content {
  const { level, component, message } = event;
  const name = LEVEL_MARKS[level];
  const attributes = {
    class: `bar ${toneOf(name)} ${placeOn(axis, startMs, durationMs)}`,
    title: `${nameOf(component)}: ${clip(message, 80)} (${labelOf(name)}, ${formatDuration(durationMs)})`,
  };
  return componentLink(component, attributes, label);
}
