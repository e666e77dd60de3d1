import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ReportContent } from '../../src/report/comment/content.js';
import { htmlOf, reportOf } from '../support/report.js';
import { hostile, runs, stored } from '../support/values.js';

const START = '<!-- status-action key=k ';

/** The comment after each job has written in turn. */
function after(...writes) {
  return writes.reduce(
    (
      body,
      {
        writer,
        level,
        run = 7,
        attempt = 1,
        commit = 'a',
        event = 'push',
        jobId = '',
        text = 'Said',
        output,
      },
    ) => {
      const report = reportOf([stored(level, 'step', text, { output })], {
        run: { id: String(run), attempt, commit: commit.repeat(40), event },
      });
      const content = new ReportContent(report, { writer, jobId, failing: level === 'ERR' });
      return content.merge(START, body ? [body] : []).body;
    },
    '',
  );
}

const red = (writer, more) => ({ writer, level: 'ERR', ...more });
const green = (writer, more) => ({ writer, level: 'OK', ...more });
const next = { run: 8, commit: 'b' };

test.each([
  ['a job replaces its own report', [red('a'), green('a')], ['✅ CI passed']],
  ['and that of its earlier commit', [red('a'), green('a', next)], ['✅ CI passed']],
  ['but not that of a later one', [green('a', next), red('a'), red('b')], ['✅ CI passed']],
  ['nor that of a later attempt', [green('a', { attempt: 2 }), red('a')], ['✅ CI passed']],
  [
    'a failure on the commit before stands until its job reports',
    [red('a'), green('b', next)],
    [
      '⏳ CI has not reported in full on this commit',
      '❌ a failed on the earlier commit `aaaaaaa`',
      '✅ b passed',
    ],
  ],
  [
    'or until the commit after',
    [red('a'), green('b', next), green('b', { run: 9, commit: 'c' })],
    ['✅ CI passed'],
  ],
  [
    'a job that passed before is awaited',
    [green('a'), green('b', next)],
    ['✅ CI passed', '✅ b passed', '⏳ a has not reported in full on this commit'],
  ],
  [
    'twins keep a part each',
    [red('a', { jobId: '1' }), green('a', { jobId: '2' })],
    ['❌ CI failed', '❌ a failed', '✅ a passed'],
  ],
  [
    'one re-run does not replace two twins',
    [red('a', { jobId: '1' }), green('a', { jobId: '2' }), green('a', { jobId: '3', attempt: 2 })],
    ['❌ CI failed', '❌ a failed', '✅ a passed', '✅ a passed'],
  ],
  [
    "a push's pass does not replace its pull request's failure",
    [red('a', { event: 'pull_request' }), green('a', { run: 8 })],
    ['❌ CI failed', '❌ a failed', '✅ a passed'],
  ],
  [
    'a failure of both is told once',
    [red('a', { event: 'pull_request' }), red('a', { run: 8 })],
    ['❌ CI failed'],
  ],
])('%s', (_name, writes, headings) => {
  expect(after(...writes).match(/(?<=^### ).*/gm)).toEqual(headings);
});

test('in any order and with any text, every failure is kept and none is forged', () => {
  const jobs = fc.uniqueArray(
    fc.record({
      writer: hostile,
      level: fc.constantFrom('OK', 'ERR'),
      text: hostile,
      output: hostile,
    }),
    { selector: ({ writer }) => writer, minLength: 2, maxLength: 5 },
  );
  fc.assert(
    fc.property(jobs, (writes) => {
      const body = after(
        ...writes.map((write, n) => ({ ...write, text: `Case ${n} ${write.text}` })),
      );
      const html = htmlOf(body);
      expect(body.match(/^<!-- status-action part /gm)).toHaveLength(writes.length);
      expect(html.match(/<h3>/g)).toHaveLength(writes.length + 1);
      for (const [n, { level }] of writes.entries()) {
        expect(html.includes(`❌ <strong>step</strong> — Case ${n}`)).toBe(level === 'ERR');
      }
    }),
    runs(100),
  );
});

test.each([12, 256])('%i legs that fail at length fit, each by name', (count) => {
  const output = '```\n</details>\n\n❌ @octo\n'.repeat(500);
  const body = after(
    ...Array.from({ length: count }, (_, n) =>
      red(`test (ubuntu-latest, ${n})`, { text: `Case ${n}`, output }),
    ),
  );
  expect(body.length).toBeLessThanOrEqual(65_536);
  expect(body.match(/^### ❌ test /gm)).toHaveLength(count);
  expect(htmlOf(body).replace(/<pre>[^]*?<\/pre>/g, '')).not.toContain('@octo');
  if (count === 12) expect(body.match(/^❌ \*\*step\*\* — Case/gm)).toHaveLength(count);
});
