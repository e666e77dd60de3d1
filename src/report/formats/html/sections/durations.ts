import { formatDuration } from '../../../../base/duration.js';
import type { TimedEntry } from '../../../leg.js';
import { describeSlowdown } from '../../legs.js';
import { span, tag, type Content } from '../element.js';
import { legLink } from './finding.js';
import { displayName } from '../jobs.js';
import { mark } from '../marks.js';
import { jobRow, taskHeader } from './filter-links.js';
import { omittedNote, scrollBox, table, type Page, type Section } from './section.js';

const MAX_SLOWER = 20;
const MAX_SLOWEST = 5;

export function slowerSection({ report: { slower, run } }: Page): Section | undefined {
  if (!slower[0]) return undefined;
  const items = slower.slice(0, MAX_SLOWER).map((slowdown) => {
    const { leg, step } = slowdown;
    const subject = [
      step && [tag('b', {}, displayName(step.name)), ' in '],
      legLink(run, { leg, step }),
    ];
    return tag('li', {}, mark('slower'), tag('p', {}, subject, ` ${describeSlowdown(slowdown)}`));
  });
  return {
    id: 'slower',
    title: `Slower than on ${displayName(slower[0].branch)}`,
    count: slower.length,
    content: [
      tag('div', { class: 'box findings' }, tag('ul', {}, items)),
      omittedNote(slower.length - items.length, 'slower step'),
    ],
  };
}

/** With one job, the timeline already has a row for each task. */
export function slowestTasksSection(page: Page): Section | undefined {
  const { timed } = page.report;
  if (timed.length < 2 || page.jobs.size < 2) return undefined;
  return {
    id: 'longest',
    title: 'Where the time went',
    content: slowestTable(page, 'Task', timed),
  };
}

export function slowestTestsSection(page: Page): Section | undefined {
  const { slowestTests } = page.report;
  if (slowestTests.length < 2) return undefined;
  return { id: 'tests', title: 'Slowest tests', content: slowestTable(page, 'Test', slowestTests) };
}

/** `tasks` must have the longest first. */
function slowestTable(page: Page, noun: string, tasks: readonly TimedEntry[]): Content {
  const { jobs, cssVariables } = page;
  const longestMs = tasks[0]?.durationMs ?? 1;
  const head = [
    tag('th', {}, noun),
    jobs.size > 1 && tag('th', {}, 'Job'),
    tag('th', { class: 'right' }, 'Time'),
    tag('td', { class: 'share' }),
  ];
  const rows = tasks.slice(0, MAX_SLOWEST).map((task) => {
    const { leg, durationMs } = task;
    return jobRow(jobs, leg, [
      taskHeader(task),
      jobs.size > 1 && tag('td', { class: 'job' }, tag('div', {}, jobs.get(leg)?.name)),
      tag('td', { class: 'right' }, formatDuration(durationMs)),
      tag(
        'td',
        { class: 'share' },
        span(cssVariables.classFor({ w: (100 * durationMs) / longestMs })),
      ),
    ]);
  });
  return scrollBox(`${noun}s by their time`, table('ranking', head, rows));
}
