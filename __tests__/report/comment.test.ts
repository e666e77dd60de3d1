import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ReportContent } from '../../src/report/comment/content.js';
import { SHA } from '../support/job.js';
import { awkward, escapesIn } from '../support/markdown.js';
import { htmlOf, reportOf } from '../support/report.js';
import { runs, stored } from '../support/values.js';

const START = '<!-- status-action key=k ';

/** The comment after each job has written in turn. */
function commentAfter(...writes) {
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
  expect(commentAfter(...writes).match(/(?<=^### ).*/gm)).toEqual(headings);
});

test('in any order and with any text, every failure is kept and none is forged', () => {
  const jobs = fc.array(
    fc.record({
      writer: awkward,
      level: fc.constantFrom('OK', 'ERR'),
      text: awkward,
      output: awkward,
    }),
    { minLength: 2, maxLength: 5 },
  );
  fc.assert(
    fc.property(jobs, (writes) => {
      const body = commentAfter(
        ...writes.map((write, n) => ({
          ...write,
          writer: `${n} ${write.writer}`,
          text: `Case ${n} ${write.text}`,
        })),
      );
      const html = htmlOf(body);
      expect(body.match(/^<!-- status-action part /gm)).toHaveLength(writes.length);
      expect(html.match(/<h3>/g)).toHaveLength(writes.length + 1);
      expect(escapesIn(html)).toEqual([]);
      for (const [n, { level }] of writes.entries()) {
        expect(html.includes(`❌ <strong>step</strong> — Case ${n}`)).toBe(level === 'ERR');
      }
    }),
    runs(100),
  );
});

test.each([12, 256])('%i legs that fail at length fit, each by name', (count) => {
  const output = '```\n</details>\n\n❌ @octo\n'.repeat(500);
  const body = commentAfter(
    ...Array.from({ length: count }, (_, n) =>
      red(`test (ubuntu-latest, ${n})`, { text: `Case ${n}`, output }),
    ),
  );
  expect(body.length).toBeLessThanOrEqual(65_536);
  expect(body.match(/^### ❌ test /gm)).toHaveLength(count);
  expect(htmlOf(body).replace(/<pre>[^]*?<\/pre>/g, '')).not.toContain('@octo');
  if (count === 12) expect(body.match(/^❌ \*\*step\*\* — Case/gm)).toHaveLength(count);
});

test('no text leaves its code when the parts are shortened', () => {
  fc.assert(
    fc.property(awkward, fc.integer({ min: 5, max: 7 }), (text, count) => {
      const output = `${text}\n\n${'@octo and more\n'.repeat(1000)}${text}`;
      const body = commentAfter(
        ...Array.from({ length: count }, (_, n) => red(`${n} ${text}`, { text, output })),
      );
      const html = htmlOf(body);
      expect(body).toContain("_Shortened to fit. The job's summary has the rest._");
      expect(html.match(/<h3>/g)).toHaveLength(count + 1);
      expect(escapesIn(html)).toEqual([]);
    }),
    runs(30),
  );
});

const ticks = (count) => '`'.repeat(count);

test.each([
  ['fence', `${ticks(256)}text\n${ticks(255)}\n@octo\n${ticks(256)}`],
  ['span', `❌ ${ticks(81)} ${ticks(80)} @octo ${ticks(81)}`],
])('a %s of an earlier release that is too long for GitHub is left out', (_kind, broken) => {
  const merged = (earlier) =>
    new ReportContent(reportOf([stored('OK', 'step', 'Fine')]), {
      writer: 'b',
      jobId: '',
      failing: false,
    }).merge(START, [earlier]).body;
  const sound = commentAfter(red('a')).replaceAll('a'.repeat(40), SHA);
  expect(merged(`${sound}\n${broken}\n`)).toBe(
    merged(`${sound}\n_Shortened to fit. The job's summary has the rest._\n`),
  );
  expect(merged(sound)).toContain('❌ **step** — Said');
});
