import { clip } from '../../../render/clip.js';
import type { Task } from '../../times.js';

const DAY_MS = 86_400_000;
const ORIGIN = Date.UTC(2000, 0, 1);

/** Mermaid has no escape that holds everywhere, so a label keeps only what cannot be syntax. */
function label(text: string): string {
  return clip(
    text
      .slice(0, 2000)
      .replace(/[^\p{L}\p{N}().,/_*+=-]+/gu, ' ')
      .trim(),
    48,
  );
}

/** A Mermaid Gantt chart. Its times have no zone, so the axis starts at zero for every reader. */
export function timeline(tasks: readonly Task[]): string {
  const shown = tasks.filter(({ startMs, durationMs }) => startMs + durationMs < 365 * DAY_MS);
  const clock = (ms: number): string =>
    new Date(ORIGIN + ms).toISOString().slice(0, 23).replace('T', ' ');
  const endMs = Math.max(...shown.map(({ startMs, durationMs }) => startMs + durationMs));
  const axis = endMs < 10_000 ? '%S.%Ls' : endMs < 3_600_000 ? '%M:%S' : '%H:%M';
  const leftPadding = 24 + 6 * Math.max(8, ...shown.map(({ leg }) => label(leg.name).length));
  const lines = [
    // Without braces, which the runner masks in a job that has a secret in JSON.
    `---\nconfig:\n  gantt:\n    leftPadding: ${leftPadding}\n    displayMode: compact\n---\ngantt`,
    'dateFormat YYYY-MM-DD HH:mm:ss.SSS',
    `axisFormat ${axis}`,
    'todayMarker off',
  ];
  const inOrder = shown.sort((a, b) => a.startMs - b.startMs);
  for (const leg of new Set(inOrder.map((task) => task.leg))) {
    if (leg.name) lines.push(`section ${label(leg.name) || 'job'}`);
    const own = inOrder.filter((task) => task.leg === leg);
    for (const { event, startMs, durationMs } of own) {
      const shared = own.filter((task) => task.event.component === event.component).length > 1;
      // The mark also keeps a label from starting with a keyword.
      const [mark, tag] = event.level === 'ERR' ? ['✗', 'crit'] : ['✓', 'active'];
      lines.push(
        `${mark} ${label(shared ? event.message : event.component)} :${tag}, ${clock(startMs)}, ${clock(startMs + Math.ceil(durationMs))}`,
      );
    }
  }
  return lines.join('\n  ');
}
