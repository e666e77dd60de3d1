import { formatCount, plural } from '../../../../base/words.js';
import { LEVELS } from '../../../../event/level.js';
import type { Counts } from '../../../../event/tally.js';
import type { PageData } from '../data.js';
import { tag, type Content } from '../element.js';
import { renderLine, linesByJob } from '../lines.js';
import { note, type Page, type Section } from './section.js';
import type { PageLimits } from '../rows.js';

/** How many lines are written out for a reader without scripts. */
const MAX_STATIC_LINES = 50;
const MAX_COMPONENT_WIDTH = 24;

export function eventsSection(
  { cssVariables }: Page,
  { jobs, rows }: PageData,
  shortened: Content,
): Section | undefined {
  if (rows.length === 0) return undefined;
  const widest = rows.reduce((width, [, , { length }]) => Math.max(width, length), 0);
  const column = cssVariables.classFor({ component: Math.min(widest, MAX_COMPONENT_WIDTH) });
  const first = rows.filter(([, level]) => level !== 'DEBUG').slice(0, MAX_STATIC_LINES);
  const lines = linesByJob(first, jobs, (row) => tag('li', { class: 'line' }, renderLine(row)));
  const limitNote = first.length < rows.length ? `Only ${first.length} are shown. ` : '';
  const advice = `${limitNote}Scripts are not running here. To search, filter and unfold every event, download this file and open it.`;
  const content = [
    shortened,
    tag(
      'div',
      { id: 'browser', class: column },
      note(advice),
      tag('div', { class: 'box lines' }, lines),
    ),
  ];
  return { id: 'events', title: 'Events', count: rows.length, content };
}

/** Says how many events of each level did not fit in the page, if any. */
export function shortenedNote(leftOut: Counts, limits: PageLimits): Content {
  const levels = LEVELS.filter((level) => leftOut[level] > 0);
  if (levels.length === 0) return undefined;
  const total = levels.reduce((sum, level) => sum + leftOut[level], 0);
  const parts = levels.map((level) => `${formatCount(leftOut[level])} ${level}`).join(', ');
  const limit = `${plural(limits.events, 'event')} or ${limits.bytes / 1e6} MB of them`;
  return tag(
    'p',
    { class: 'notice' },
    tag('b', {}, `${plural(total, 'event')} left out`),
    ` (${parts}). A page holds ${limit}, and routine events give way first. The verdict and the counts cover them all.`,
  );
}
