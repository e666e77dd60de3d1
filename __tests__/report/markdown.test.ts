import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { buildTable } from '../../src/views/build-table.js';
import { NODES, SHA } from '../support/job.js';
import { awkward, escapesIn } from '../support/markdown.js';
import { HOME, htmlOf, markdownOf, redactor } from '../support/report.js';
import { hostile, runs, stored } from '../support/values.js';

const tagNames = (html) => [...html.matchAll(/<(\/?\w+|!--)/g)].map(([, name]) => name);

const OUTPUT = `FAIL src/cart.test.ts
  ● cart › applies the discount once

    Expected: 90
    Received: 81

    > 42 |   expect(total(cart)).toBe(90);
         |                       ^
[… 212 lines …]
Tests:       1 failed, 311 passed, 312 total`;

const SOURCE = { file: 'src/cart.test.ts', line: 42 };

function jobEvents(ci, { broken = false, flaky = false, pace = 1 } = {}) {
  const task = (level, component, message, from, to, more) =>
    stored(level, component, message, {
      ci,
      task: component,
      state: 'done',
      second: to * pace,
      durationMs: (to - from) * pace * 1000,
      ...more,
    });
  const retry = {
    ci,
    task: 'e2e',
    second: 70,
    output: 'Error: connect ECONNREFUSED 127.0.0.1:5432',
  };
  return [
    task('OK', 'deps', 'npm ci', 0, 14),
    task('OK', 'build', 'Compiled 214 files', 14, 22),
    broken
      ? task('ERR', 'test', 'npm test failed', 22, 63, {
          output: OUTPUT,
          data: { exitCode: 1 },
          source: SOURCE,
          causes: [{ text: 'cart › applies the discount once — Expected: 90', source: SOURCE }],
        })
      : task('OK', 'test', 'npm test', 22, 58),
    ...(flaky
      ? [stored('WARN', 'e2e', 'Attempt 1 of 3 failed with exit code 1, retrying', retry)]
      : []),
    ...(broken
      ? []
      : [
          task(
            'OK',
            'e2e',
            'npm run e2e',
            58,
            flaky ? 110 : 84,
            flaky && { data: { attempts: 2 } },
          ),
        ]),
  ];
}

const leg = (os, node) => ({ matrix: { os, node }, jobId: `${os.length}${node}` });
const EXAMPLES = {
  green: () => markdownOf(jobEvents({})),
  red: () =>
    markdownOf([
      ...jobEvents({}, { broken: true }),
      stored('WARN', 'size', 'main.js is 12 KiB over budget', { second: 22 }),
    ]),
  matrix: () =>
    markdownOf([
      ...jobEvents(leg('ubuntu', 22), { flaky: true }),
      ...jobEvents(leg('ubuntu', 24)),
      ...jobEvents(leg('windows', 22), { broken: true, pace: 1.5 }),
      ...jobEvents(leg('windows', 24), { broken: true, pace: 1.4 }),
    ]),
  oversized: () =>
    markdownOf(
      Array.from({ length: 600 }, (_, n) =>
        stored(['ERR', 'WARN', 'OK'][n % 3], 'test', `Case ${n}`, { output: OUTPUT }),
      ),
      { room: 5000 },
    ),
};

test.each(Object.keys(EXAMPLES))(
  'the %s report is as checked in (UPDATE=1 rewrites it)',
  (name) => {
    const file = `__tests__/report/rendered/${name}.md`;
    if (process.env.UPDATE) fs.writeFileSync(file, EXAMPLES[name]());
    expect(EXAMPLES[name]()).toBe(fs.readFileSync(file, 'utf8'));
  },
);

function everywhere(text) {
  const ci = (n) => ({ job: text, matrix: { k: text, n } });
  const rest = {
    data: { [text]: text },
    output: `${text}.`,
    durationMs: 5,
    source: { file: text },
    causes: [{ text: `${text}.`, source: { file: text } }, { text: `.${text}..` }],
  };
  const events = ['ERR', 'WARN', 'OK'].flatMap((level) =>
    [1, 2].map((n) => stored(level, text, text, { ...rest, ci: ci(n) })),
  );
  const tableOf = (layout) =>
    buildTable(
      { layout, groupBy: 'a', columns: [{ field: 'a', label: text }] },
      redactor.records([{ a: text }]),
      redactor,
      0,
    );
  return markdownOf(events, {
    title: text,
    tables: ['table', 'list', 'template'].map((layout) => ({ type: text, table: tableOf(layout) })),
  });
}

test('no text formats, links, mentions, loads, breaks a table or forges the marker', () => {
  const structure = (html) =>
    tagNames(html).filter((name) => /^(table|tr|t[dh]|h\d|ul|ol|li|hr)$/.test(name));
  const tame = structure(htmlOf(everywhere('a')));
  fc.assert(
    fc.property(awkward, (text) => {
      const markdown = everywhere(text);
      const html = htmlOf(markdown);
      expect(markdown).not.toContain('<!-- status-action');
      expect(structure(html)).toEqual(tame);
      expect(escapesIn(html)).toEqual([]);
    }),
    runs(400),
  );
});

test('a cause whose path could define a link is still shown', () => {
  const causes = [{ text: 'First' }, { text: ' ', source: { file: 'a]', line: 3 } }];
  expect(htmlOf(markdownOf([stored('ERR', 'a', 'b', { causes })]))).toContain(
    '<li><code>a]:3</code></li>',
  );
});

test('links stay in this repository, whatever an artifact claims', () => {
  const ci = { repository: 'evil/repo', runId: '1/../../../x', jobId: '2)', sha: '../x' };
  const events = ['../../x', '/etc/passwd', 'a (1)/b#.ts'].map((file) =>
    stored('ERR', 'a', 'b', { ci, source: { file, line: 3 } }),
  );
  expect([...htmlOf(markdownOf(events)).matchAll(/href="([^"]*)"/g)].map(([, url]) => url)).toEqual(
    [
      `${HOME}/commit/${SHA}`,
      `${HOME}/actions/runs/7`,
      `${HOME}/blob/${SHA}/a%20%281%29/b%23.ts#L3`,
    ],
  );
});

test('it fits any size limit, with its first failure, and no fence or tag cut', () => {
  const events = Array.from({ length: 90 }, (_, n) =>
    stored(['OK', 'WARN', 'ERR'][n % 3], 'a', `Case ${n} ${'word '.repeat(n * 9)}`, {
      output: OUTPUT.repeat(n),
    }),
  );
  fc.assert(
    fc.property(fc.integer({ min: 900, max: 200_000 }), (room) => {
      const markdown = markdownOf(events, { room });
      expect(markdown.length).toBeLessThanOrEqual(room);
      expect(htmlOf(markdown)).toMatch(/Case 2 [^]*<p><em>Shortened to fit[^<]*<\/em><\/p>\n$/);
      expect(markdown.split('<details>').length).toBe(markdown.split('</details>').length);
    }),
    runs(15),
  );
});

test('Mermaid reads the timeline, whatever the names', () => {
  const markdowns = [EXAMPLES.green(), ...fc.sample(hostile, runs(150)).map(everywhere)];
  const input = JSON.stringify(
    markdowns.map((markdown) => /^```mermaid\n([^]*?)\n```$/m.exec(markdown)[1]),
  );
  const [green, ...others] = JSON.parse(
    execFileSync(NODES[24], ['__tests__/support/mermaid.js'], { input }),
  );
  expect(green).toEqual([
    ['✓ deps', 14_000],
    ['✓ build', 8000],
    ['✓ test', 36_000],
    ['✓ e2e', 26_000],
  ]);
  expect(new Set(others.map((tasks) => tasks.map(([, ms]) => ms).join()))).toEqual(
    new Set(['5,5,5,5,5,5']),
  );
});

test('a matrix of objects and a deep path are still named', () => {
  const file = `${'module/'.repeat(25)}Main.java`;
  const ci = { job: 'test', matrix: { target: { os: 'linux', flags: ['lto', 'pgo'] }, node: 24 } };
  const markdown = markdownOf([stored('ERR', 'build', 'Broke', { ci, source: { file } })]);
  expect(markdown).toContain('[test (linux, lto, pgo, 24)](');
  expect(markdown).toContain(`[\`${file}\`](`);
});

test('a hash is set as code, and a word that only holds its letters is not', () => {
  const markdown = markdownOf([stored('ERR', 'a', 'Build succeeded at (deadbeef), feedback')]);
  expect(markdown).toContain('Build succeeded at `(deadbeef),` feedback');
});

test('the timeline has nothing that the lines of a secret in JSON would mask', () => {
  expect(/```mermaid[^]*?```/.exec(EXAMPLES.matrix())[0]).not.toMatch(/[{}[\]]/);
});
