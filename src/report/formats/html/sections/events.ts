import { grouped, plural } from '../../../../base/words.js';
import { LEVELS } from '../../../../event/level.js';
import type { Counts } from '../../../../event/tally.js';
import type { PageData } from '../data.js';
import { tag, type Content } from '../element.js';
import { lineOf, linesByJob } from '../lines.js';
import { note, type Page, type Section } from './section.js';
import type { Room } from '../rows.js';

/** How many lines are written out for a reader without scripts. */
const STATIC_LINES = 50;
const WIDEST_COMPONENT = 24;

export function eventsSection(
  { geometry }: Page,
  { jobs, rows }: PageData,
  shortened: Content,
): Section | undefined {
  if (rows.length === 0) return undefined;
  const widest = rows.reduce((width, [, , { length }]) => Math.max(width, length), 0);
  const column = geometry.classOf({ component: Math.min(widest, WIDEST_COMPONENT) });
  const first = rows.filter(([, level]) => level !== 'DEBUG').slice(0, STATIC_LINES);
  const lines = linesByJob(first, jobs, (row) => tag('li', { class: 'line' }, lineOf(row)));
  const which = first.length < rows.length ? `Only ${first.length} are shown. ` : '';
  const advice = `${which}Scripts are not running here. To search, filter and unfold every event, download this file and open it.`;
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

/** Says which events found no room, if any. */
export function shortenedNote(leftOut: Counts, room: Room): Content {
  const levels = LEVELS.filter((level) => leftOut[level] > 0);
  if (levels.length === 0) return undefined;
  const total = levels.reduce((sum, level) => sum + leftOut[level], 0);
  const parts = levels.map((level) => `${grouped(leftOut[level])} ${level}`).join(', ');
  const limit = `${plural(room.events, 'event')} or ${room.bytes / 1e6} MB of them`;
  return tag(
    'p',
    { class: 'notice' },
    tag('b', {}, `${plural(total, 'event')} left out`),
    ` (${parts}). A page holds ${limit}, and routine events give way first. The verdict and the counts cover them all.`,
  );
}
