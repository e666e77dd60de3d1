// Draws the longest tasks as a Mermaid Gantt chart, which GitHub renders.
import { groupBy } from '../../../base/group.js';
import { clip } from '../../../render/clip.js';
import type { Task } from '../../times.js';

const HOUR_MS = 3_600_000;
const YEAR_MS = 365 * 24 * HOUR_MS;
/** Mermaid needs dates, so times count from this midnight. */
const ORIGIN = Date.UTC(2000, 0, 1);

const MAX_LABEL_LENGTH = 48;
/** Only this much of a long message is searched for characters to keep. */
const MAX_SCANNED_LENGTH = 2000;

/** For the space that the names of the jobs need at the left. */
const MARGIN_PX = 24;
const CHARACTER_PX = 6;
const MIN_NAME_LENGTH = 8;

export function ganttChart(allTasks: readonly Task[]): string {
  const tasks = allTasks
    .filter(({ startMs, durationMs }) => startMs + durationMs < YEAR_MS)
    .sort((a, b) => a.startMs - b.startMs);
  const endMs = Math.max(...tasks.map(({ startMs, durationMs }) => startMs + durationMs));
  const nameLength = Math.max(MIN_NAME_LENGTH, ...tasks.map(({ leg }) => toLabel(leg.name).length));
  const leftPadding = MARGIN_PX + CHARACTER_PX * nameLength;
  const lines = [
    // The settings are YAML without braces. In a job with a multi-line JSON secret, the runner masks
    // every brace.
    `---\nconfig:\n  gantt:\n    leftPadding: ${leftPadding}\n    displayMode: compact\n---\ngantt`,
    'dateFormat YYYY-MM-DD HH:mm:ss.SSS',
    `axisFormat ${axisFormat(endMs)}`,
    'todayMarker off',
  ];
  for (const [leg, legTasks] of groupBy(tasks, ({ leg }) => leg)) {
    if (leg.name) lines.push(`section ${toLabel(leg.name) || 'job'}`);
    lines.push(...legTasks.map((task) => taskLine(task, legTasks)));
  }
  return lines.join('\n  ');
}

function axisFormat(endMs: number): string {
  if (endMs < 10_000) return '%S.%Ls';
  return endMs < HOUR_MS ? '%M:%S' : '%H:%M';
}

function taskLine({ event, startMs, durationMs }: Task, legTasks: readonly Task[]): string {
  const sameComponent = legTasks.filter((task) => task.event.component === event.component);
  const label = toLabel(sameComponent.length > 1 ? event.message : event.component);
  // The mark also keeps a label from starting with one of Mermaid's keywords.
  const [mark, tag] = event.level === 'ERR' ? ['✗', 'crit'] : ['✓', 'active'];
  const endMs = startMs + Math.ceil(durationMs);
  return `${mark} ${label} :${tag}, ${formatTime(startMs)}, ${formatTime(endMs)}`;
}

/** The time has no zone, so that the axis starts at zero wherever the reader is. */
function formatTime(offsetMs: number): string {
  return new Date(ORIGIN + offsetMs).toISOString().slice(0, 23).replace('T', ' ');
}

/** Mermaid has no escape that works everywhere, so a label keeps only what cannot be syntax. */
function toLabel(text: string): string {
  const safe = text.slice(0, MAX_SCANNED_LENGTH).replace(/[^\p{L}\p{N}().,/_*+=-]+/gu, ' ');
  return clip(safe.trim(), MAX_LABEL_LENGTH);
}
