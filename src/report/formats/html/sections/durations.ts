import { formatDuration } from '../../../../base/duration.js';
import type { Timed } from '../../../leg.js';
import { span, tag, type Content } from '../element.js';
import { legLink } from './findings.js';
import { nameOf } from '../jobs.js';
import { mark } from '../marks.js';
import { rowOfJob, taskHeader } from './filter-links.js';
import { more, scrolling, table, type Page, type Section } from './section.js';

const MOST_SLOWER = 20;
const MOST_RANKED = 5;

export function slowerSection({ report: { slower, run } }: Page): Section | undefined {
  if (!slower[0]) return undefined;
  const items = slower.slice(0, MOST_SLOWER).map(({ leg, step, durationMs, baselineMs }) => {
    const what = [step && [tag('b', {}, nameOf(step.name)), ' in '], legLink(run, { leg, step })];
    const times = `${formatDuration(durationMs)}, up from ${formatDuration(baselineMs)}`;
    return tag('li', {}, mark('slower'), tag('p', {}, what, ` is slower: ${times}`));
  });
  return {
    id: 'slower',
    title: `Slower than on ${nameOf(slower[0].branch)}`,
    count: slower.length,
    content: [
      tag('div', { class: 'box findings' }, tag('ul', {}, items)),
      more(slower.length - items.length, 'slower step'),
    ],
  };
}

/** With one job, the timeline already has a row for each task. */
export function longestSection(page: Page): Section | undefined {
  const { timed } = page.report;
  if (timed.length < 2 || page.jobs.size < 2) return undefined;
  return { id: 'longest', title: 'Where the time went', content: ranking(page, 'Task', timed) };
}

export function testsSection(page: Page): Section | undefined {
  const { slowestTests } = page.report;
  if (slowestTests.length < 2) return undefined;
  return { id: 'tests', title: 'Slowest tests', content: ranking(page, 'Test', slowestTests) };
}

function ranking(page: Page, noun: string, tasks: readonly Timed[]): Content {
  const { jobs, geometry } = page;
  const longestMs = tasks[0]?.durationMs ?? 1;
  const head = [
    tag('th', {}, noun),
    jobs.size > 1 && tag('th', {}, 'Job'),
    tag('th', { class: 'right' }, 'Time'),
    tag('td', { class: 'share' }),
  ];
  const rows = tasks.slice(0, MOST_RANKED).map((task) => {
    const { leg, durationMs } = task;
    return rowOfJob(jobs, leg, [
      taskHeader(task),
      jobs.size > 1 && tag('td', { class: 'job' }, tag('div', {}, jobs.get(leg)?.name)),
      tag('td', { class: 'right' }, formatDuration(durationMs)),
      tag('td', { class: 'share' }, span(geometry.classOf({ w: (100 * durationMs) / longestMs }))),
    ]);
  });
  return scrolling(`${noun}s by their time`, table('ranking', head, rows));
}
