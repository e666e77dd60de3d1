import { describe, expect, test } from '@jest/globals';
import { markdownOf, reportOf, withoutLinks } from '../support/report.js';
import { stored } from '../support/values.js';

const on = (os, node = 24) => ({ matrix: { os, node }, jobId: `${os.length}${node}` });
const failure = (ci, texts, more) =>
  stored('ERR', 'test', 'npm test failed', {
    ci,
    causes: texts.map((text) => ({ text })),
    ...more,
  });
const pass = (ci) => stored('OK', 'test', 'npm test', { ci });
const entries = (events) => withoutLinks(markdownOf(events)).match(/^(?:❌|🔁|- ).*/gm);

describe('legs', () => {
  test('that fail for one cause are one entry, and for another cause another', () => {
    expect(
      entries([
        failure(on('linux', 20), ['no database after 31ms']),
        failure(on('linux', 22), ['no database after 1.2s', 'no cache'], {
          message: 'yarn test failed',
        }),
        failure(on('linux', 24), ['Expected: 90']),
      ]),
    ).toEqual([
      '❌ `no database after 31ms`<br>**test** — npm test failed · in test (linux, 20), test (linux, 22)',
      '- `no cache` (in test (linux, 22))',
      '❌ `Expected: 90`<br>**test** — npm test failed · **only on node 24** · in test (linux, 24)',
    ]);
  });

  test('whose tests fail in another order are one entry', () => {
    const events = [failure(on('linux'), ['a', 'b']), failure(on('mac'), ['b', 'a'])];
    expect(reportOf(events).failures).toHaveLength(1);
  });

  test('keep two commands with one cause apart', () => {
    const events = [failure({}, ['a']), failure({}, ['a'], { message: 'npm run e2e failed' })];
    expect(reportOf(events).failures).toHaveLength(2);
  });

  const stopped = (ci) => stored('ERR', 'test', 'Stopped', { ci, unfinished: true });
  const fail = (ci) => failure(ci, ['a']);
  test.each([
    ['windows', [fail, fail, pass, pass]],
    ['node 22', [fail, pass, fail, pass]],
    [undefined, [fail, pass, pass, pass]],
    [undefined, [fail, fail, fail, pass]],
    [undefined, [fail, fail, fail, fail]],
    [undefined, [fail, fail, stopped, pass]],
  ])('show the value that a failure goes with: %s (case %#)', (value, makers) => {
    const legs = [on('windows', 22), on('windows', 24), on('linux', 22), on('linux', 24)];
    const [first] = reportOf(makers.map((make, at) => make(legs[at]))).failures;
    expect(first.onlyOn?.value).toBe(value);
  });
});

describe('attempts', () => {
  const attempt = (text) =>
    stored('WARN', 'test', `Attempt failed (${text})`, {
      task: 't',
      causes: [{ text }],
      output: `Error: ${text}`,
    });
  const end = { task: 't', state: 'done', data: { attempts: 4 } };

  test('that failed differently are shown with the failure, each way once', () => {
    const markdown = markdownOf([
      attempt('no schema'),
      attempt('port in use'),
      attempt('no schema'),
      failure({}, ['port in use'], end),
    ]);
    expect(markdown.match(/Attempt \d failed differently[^<\n]*/g)).toEqual([
      'Attempt 1 failed differently: `no schema`',
    ]);
    expect(markdown.match(/^Error: .*/gm)).toEqual(['Error: no schema']);
  });

  test('of a command that passed in the end lead with the first', () => {
    expect(
      entries([
        attempt('no schema'),
        attempt('port in use'),
        stored('OK', 'test', 'npm test', end),
      ]),
    ).toEqual([
      '🔁 **test** — npm test passed only after a retry · in test · `attempts=4`<br>`no schema`<br>Attempt 2 failed differently: `port in use`',
    ]);
  });
});

test('with several failures, every output is folded behind its cause', () => {
  const markdown = markdownOf(
    ['a', 'b'].map((text) => failure({}, [text], { output: `${text}\nmore` })),
  );
  expect(markdown.replace(/<details>[^]*?<\/details>/g, '')).not.toContain('```');
});

test('the headline counts tests, and the slowest are listed', () => {
  const result = (level, name, outcome, durationMs, more) =>
    stored(level, 'tests', name, { test: outcome, durationMs, ...more });
  const markdown = withoutLinks(
    markdownOf([
      ...Array.from({ length: 300 }, (_, n) => result('OK', `case ${n}`, 'passed', n)),
      result('SKIP', 'later', 'skipped'),
      result('ERR', 'cart adds', 'failed', 5, {
        causes: [{ text: 'Expected: 90' }],
        source: { file: 'a.ts', line: 4 },
      }),
      stored('OK', 'build', 'Built'),
    ]),
  );
  expect(markdown).toContain('**1 error** · 302 tests (1 failed, 300 passed, 1 skipped) · 1 ok · ');
  expect(markdown).toContain(
    '❌ `a.ts:4` `cart adds — Expected: 90`<br>**tests** — Test failed · in test',
  );
  expect(markdown).toMatch(
    /#### Slowest tests\n\n.*\n.*\n\| ✅ case 299 \| 299ms \|.*\n\| ✅ case 298 /,
  );
  expect(markdown).toContain('<summary>1 other event</summary>');
});

test('a flaky test says why it is a warning', () => {
  const event = stored('WARN', 'tests', 'pays', { test: 'flaky', causes: [{ text: 'timed out' }] });
  expect(withoutLinks(markdownOf([event]))).toContain(
    '⚠️ **tests** — Test failed · passed on a rerun · in test<br>`pays — timed out`',
  );
});

test("a linter's finding names its place once", () => {
  const source = { file: 'a.ts', line: 4 };
  expect(
    entries([stored('ERR', 'eslint', 'Unused', { source, data: { rule: 'r', ...source } })]),
  ).toEqual(['❌ **eslint** — Unused<br>in test · `a.ts:4` · `rule=r`']);
});
