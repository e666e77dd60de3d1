import { createHash } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ExactNumber } from '../../../src/base/json.js';
import { escapeDocument } from '../../../src/render/inert.js';
import { visibleLines } from '../../../src/render/visible-lines.js';
import { renderPage } from '../../../src/report/formats/html/page.js';
import { buildTable } from '../../../src/views/build-table.js';
import { SHA } from '../../support/job.js';
import {
  MARKUP,
  attribute,
  elementsOf,
  eventsWith,
  legEvents,
  matrixEvents,
  readPage,
} from '../../support/page.js';
import { HOME, redactor, reportOf } from '../../support/report.js';
import { hostile, runs, stored } from '../../support/values.js';

const ASSETS = { script: 'start()', style: 'p{margin:0}' };

const htmlOf = (events, { limits, ...options } = {}) =>
  [...renderPage(reportOf(events, { keeps: 'all', ...options }), ASSETS, limits)].join('');
const open = (events, options) => readPage(htmlOf(events, options));
const many = (length, make) => Array.from({ length }, (_, n) => make(n));

/** The custom properties that each bar gets from its class. */
function barVariables(page) {
  const css = page.find('style').childNodes[0].value;
  return elementsOf(page.find('timeline'), 'a')
    .map((bar) => /^bar .* (g\d+)$/.exec(attribute(bar, 'class'))?.[1])
    .filter(Boolean)
    .map((name) => css.split(`.${name}{`)[1].split('}')[0]);
}

test('a failed matrix can be read in full without scripts', () => {
  const page = open(matrixEvents());
  expect(page.text('title')).toBe('CI failed');
  expect(`${page.text('header')}\n${page.text('main')}`).toMatchInlineSnapshot(`
   "<failed>
   CI failed
   2 errors
   1 warning
   12 ok
   1m 40s
   org/app · c0ffee1 · run 7
   Failures 1 Warnings 1 Jobs 4 Timeline Where the time went Events 15
   Failures 1
   <failed>
   src/cart.test.ts:42 cart › applies the discount once
   test npm test failed only on windows in test (windows, 22), test (windows, 24) exitCode=1
   Output
   FAIL src/cart.test.ts
   Expected: 90
   Received: 81
   Warnings 1
   <recovered>
   e2e npm run e2e passed only after a retry in test (ubuntu, 22) attempts=2
   Failed attempt
   Error: connect ECONNREFUSED
   Jobs 4
   Job | deps | build | test | e2e | Log |
   <failed>test (windows, 22) | <passed> | <passed> | <failed> |  | log |
   <failed>test (windows, 24) | <passed> | <passed> | <failed> |  | log |
   test (ubuntu, 22) | <passed> | <passed> | <passed> | <warning> | log |
   test (ubuntu, 24) | <passed> | <passed> | <passed> | <passed> | log |
   Timeline
   Job | Time | 0 30s 1m  |
   <failed>test (windows, 22) | 1m 03s | deps build <failed>test |
   <failed>test (windows, 24) | 1m 03s | deps build <failed>test |
   test (ubuntu, 22) | 1m 40s | deps build test e2e |
   test (ubuntu, 24) | 1m 24s | deps build test e2e |
   Where the time went
   Task | Job | Time |  |
   <passed>e2e npm run e2e | test (ubuntu, 22) | 42.0s |  |
   <failed>test npm test failed | test (windows, 22) | 41.0s |  |
   <failed>test npm test failed | test (windows, 24) | 41.0s |  |
   <passed>test npm test | test (ubuntu, 22) | 36.0s |  |
   <passed>test npm test | test (ubuntu, 24) | 36.0s |  |
   Events 15
   Scripts are not running here. To search, filter and unfold every event, download this file and open it.
   test (windows, 22) log
   12:00:14 [OK  ] deps npm ci 14.0s
   12:00:22 [OK  ] build Compiled files=214 (+1 more) 8.0s
   12:01:03 [ERR ] test npm test failed exitCode=1 41.0s src/cart.test.ts:42: cart › applies the discount once
   test (windows, 24) log
   12:00:14 [OK  ] deps npm ci 14.0s
   12:00:22 [OK  ] build Compiled files=214 (+1 more) 8.0s
   12:01:03 [ERR ] test npm test failed exitCode=1 41.0s src/cart.test.ts:42: cart › applies the discount once
   test (ubuntu, 22) log
   12:00:14 [OK  ] deps npm ci 14.0s
   12:00:22 [OK  ] build Compiled files=214 (+1 more) 8.0s
   12:00:58 [OK  ] test npm test 36.0s
   12:01:10 [WARN] e2e Attempt 1 of 3 failed
   12:01:40 [OK  ] e2e npm run e2e attempts=2 42.0s
   test (ubuntu, 24) log
   12:00:14 [OK  ] deps npm ci 14.0s
   12:00:22 [OK  ] build Compiled files=214 (+1 more) 8.0s
   12:00:58 [OK  ] test npm test 36.0s
   12:01:24 [OK  ] e2e npm run e2e 26.0s"
  `);
  expect(page.links('failures')).toEqual([
    `${HOME}/blob/${SHA}/src/cart.test.ts#L42`,
    `${HOME}/actions/runs/7/job/722`,
    `${HOME}/actions/runs/7/job/724`,
  ]);
});

test.each([
  ['CI passed', 'ok', [stored('OK', 'a', 'm')]],
  ['CI has warnings', 'warn', [stored('WARN', 'a', 'm')]],
  ['CI was skipped', 'skip', [stored('SKIP', 'a', 'm')]],
  ['CI did not finish', 'err', [stored('INFO', 'a', 'm', { task: 't', state: 'running' })]],
  ['CI has no events', 'warn', []],
])('%s, in the tone %s', (heading, tone, events) => {
  const page = open(events);
  expect([page.text('h1'), attribute(page.find('header'), 'class')]).toEqual([heading, tone]);
});

test('a finding has its other causes, attempts, fields and further lines', () => {
  const failing = (text) => ({ task: 't', causes: [{ text }], output: `${text}\nmore` });
  const causes = many(6, (n) => ({ text: `cause ${'abcdef'[n]}` }));
  const page = open([
    stored('WARN', 'db', 'Attempt 1 failed', failing('port in use')),
    stored('ERR', 'db', 'Migration failed\nsecond line', {
      ...failing('disk full'),
      causes,
      state: 'done',
      data: { attempts: 2 },
    }),
    ...[1, 2].map((n) =>
      stored('ERR', 'api', 'Timed out', { data: { n }, source: { file: 'a.js' } }),
    ),
  ]);
  expect(page.text('failures')).toMatchInlineSnapshot(`
   "Failures 2
   <failed>
   cause a
   cause b
   cause c
   3 more causes
   cause d
   cause e
   cause f
   db Migration failed in test attempts=2
   Attempt 1 failed differently: port in use
   Output
   second line
   disk full
   more
   Attempt 1:
   port in use
   more
   <failed>
   api Timed out 2 times a.js in test
   fields
   n=1
   n=2"
  `);
});

test('failures past the first few are folded, and those past 1,000 counted', () => {
  const page = open(many(1003, (n) => stored('ERR', 'test', `Case ${n}`)));
  const lists = elementsOf(page.find('failures'), 'ul');
  expect(lists.map(({ childNodes }) => childNodes.length)).toEqual([8, 992]);
  expect(page.text('failures')).toMatch(/\n3 more failures left out\. [^\n]+$/);
  expect(page.data.rows).toHaveLength(1003);
});

describe('the timeline', () => {
  test('of one job has a row for each task, placed in percent of the whole', () => {
    const page = open(legEvents({}, { flaky: true }));
    expect(page.text('timeline')).toMatchInlineSnapshot(`
     "Timeline
     Task | Time | 0 30s 1m  |
     <passed>deps npm ci | 14.0s |  |
     <passed>build Compiled | 8.0s |  |
     <passed>test npm test | 36.0s |  |
     <passed>e2e npm run e2e | 42.0s |  |"
    `);
    expect(barVariables(page)).toEqual([
      '--x:0;--w:14',
      '--x:14;--w:8',
      '--x:22;--w:36',
      '--x:58;--w:42',
    ]);
  });

  test('puts tasks that overlap below each other, and draws a failure however short', () => {
    const task = (level, jobId, second, durationMs) =>
      stored(level, 'c', 'm', { ci: { jobId }, second, durationMs });
    const page = open([
      ...[task('OK', '1', 60, 60_000), task('OK', '1', 100, 50_000)],
      ...[task('ERR', '2', 10, 10), task('OK', '2', 20, 10)],
    ]);
    const tracks = elementsOf(page.find('timeline'), 'td').filter(
      (cell) => attribute(cell, 'class') === 'track',
    );
    expect(tracks.map(({ childNodes }) => childNodes.length)).toEqual([1, 2]);
    expect(barVariables(page)).toEqual(['--x:9.99;--w:0.01', '--x:0;--w:60', '--x:50;--w:50']);
    expect(page.text('timeline')).toContain('The shortest tasks are not drawn.');
  });

  test('starts each attempt at zero', () => {
    const task = (job, attempt, second) =>
      stored('OK', 'c', 'm', { ci: { job, attempt }, second, durationMs: 10_000 });
    expect(barVariables(open([task('a', 1, 10), task('b', 2, 9000)]))).toEqual(
      many(2, () => '--x:0;--w:100'),
    );
  });

  test('keeps every bar on its axis', () => {
    const task = fc.record({
      second: fc.oneof(fc.integer({ min: 0, max: 99 }), fc.integer({ min: -1e9, max: 1e9 })),
      durationMs: fc.option(fc.double({ min: 0, max: 1e10, noNaN: true }), { nil: undefined }),
      ci: fc.record({ jobId: fc.constantFrom('1', '2'), attempt: fc.constantFrom(1, 2) }),
    });
    fc.assert(
      fc.property(fc.array(task, { maxLength: 8 }), (tasks) => {
        const page = open(tasks.map((each) => stored('OK', 'c', 'm', each)));
        expect(page.find('style').childNodes[0].value).not.toMatch(/NaN|Infinity|:-/);
        for (const bar of page.find('timeline') ? barVariables(page) : []) {
          const [x, w] = bar.match(/[\d.]+/g).map(Number);
          expect(x + w).toBeLessThan(100.02);
        }
      }),
      runs(100),
    );
  });
});

test('tests are counted, and the slowest named', () => {
  const page = open(
    many(3, (n) => stored('OK', 'unit', `adds ${n}`, { test: 'passed', durationMs: 10 + n })),
  );
  expect(page.text('header')).toContain('3 tests (3 passed)');
  expect(page.text('tests')).toMatchInlineSnapshot(`
   "Slowest tests
   Test | Time |  |
   <passed>adds 2 | 12ms |  |
   <passed>adds 1 | 11ms |  |
   <passed>adds 0 | 10ms |  |"
  `);
  expect(page.data.rows).toHaveLength(3);
});

test.each([
  ['table', 'name | size |\narea: eu |\n<red>a | 12 |\narea: us |\nb | <green>3 |'],
  ['list', 'area: eu\nname <red>a |\nsize 12 |\narea: us\nname b |\nsize <green>3 |'],
])("a view's %s keeps its groups and names its colours", (layout, expected) => {
  const records = redactor.records([
    { name: 'a', size: 12, area: 'eu' },
    { name: 'b', size: 3, area: 'us' },
  ]);
  const table = buildTable({ layout, groupBy: 'area' }, records, redactor, 0);
  table.groups[0].rows[0].color = 'red';
  const [name, size] = table.groups[1].rows[0].cells;
  table.groups[1].rows[0] = { cells: [name, { ...size, color: [0, 200, 0] }] };
  const page = open([stored('OK', 'a', 'm')], { tables: [{ type: 'bundle', table }] });
  expect(page.text('view-1')).toBe(`bundle 2\n${expected}`);
});

describe('the events', () => {
  test('keep their data digit for digit, and all their details', () => {
    const data = {
      id: new ExactNumber('9007199254740993'),
      err: { at: [1] },
      note: 'a b',
      n: null,
    };
    const more = { data, type: 't', output: 'x\ty\n', source: { file: 'a.js', line: 2 } };
    expect(open([stored('INFO', 'api', 'Hello', more)]).data).toEqual({
      jobs: [{ name: 'test', url: `${HOME}/actions/runs/7/job/900` }],
      rows: [
        [
          ...[0, 'INFO', 'api', '2026-03-01T12:00:00.000Z', 'Hello'],
          'id=9007199254740993\terr.at=[1]\tnote=a b\tn=null',
          {
            fields: [20, 'note="a b" (+1 more)'],
            source: { text: 'a.js:2', url: `${HOME}/blob/${SHA}/a.js#L2` },
            output: 'x    y',
            facts: 'type=t',
          },
        ],
      ],
    });
  });

  test('of jobs with one name stay apart', () => {
    const events = ['1', '2'].map((jobId) => stored('OK', 'a', 'm', { ci: { jobId } }));
    expect(open(events).data.jobs.map(({ name }) => name)).toEqual(['test', 'test #2']);
  });

  const loud = [
    stored('DEBUG', 'a', 'debug'),
    ...many(20, (n) => stored('INFO', 'a', `loud ${n}`)),
    stored('OK', 'a', 'task', { task: 't', state: 'done' }),
    stored('WARN', 'a', 'warning'),
    stored('ERR', 'a', 'error'),
    ...many(2, (n) => stored('INFO', 'a', `quiet ${n}`, { ci: { job: 'z', jobId: '2' } })),
  ];

  test.each([
    [1, 'error'],
    [3, 'task,warning,error'],
    [7, 'loud 0,loud 1,task,warning,error,quiet 0,quiet 1'],
  ])('are left out, routine ones first, when only %i fit', (events, kept) => {
    const page = open(loud, { limits: { events, bytes: 1e6 } });
    expect(page.data.rows.map((row) => row[4]).join()).toBe(kept);
    expect(page.text('events')).toContain(`${26 - events} events left out (1 DEBUG, `);
    expect(page.text('header')).toContain('22 info');
  });

  test('are limited in bytes too, and the page says so only if some are left out', () => {
    const page = open(loud, { limits: { events: 99, bytes: 150 } });
    expect(page.data.rows.map((row) => row[4])).toEqual(['warning', 'error']);
    expect(page.text('events')).toContain('24 events left out (1 DEBUG, 22 INFO, 1 OK).');
    expect(open(loud).text('events')).not.toContain('left out');
  });
});

describe("users' text", () => {
  const text = fc
    .array(fc.oneof(fc.constantFrom(...MARKUP), hostile), { maxLength: 4 })
    .map((pieces) => pieces.join(''));

  function pageWith(text) {
    const records = redactor.records([{ [`k${text}`]: text, group: text }]);
    const tables = ['table', 'list', 'template'].map((layout) => ({
      type: `v${text}`,
      table: buildTable({ layout, groupBy: 'group' }, records, redactor, 0),
    }));
    return htmlOf(eventsWith(text), { title: `T${text}`, tables });
  }

  const shapeOf = ({ all }) =>
    new Set(
      all.flatMap(({ tagName, attrs }) => [
        tagName,
        ...attrs.map(({ name }) => `${tagName} ${name}`),
      ]),
    );
  const usual = readPage(pageWith('x\ny'));
  const count = ({ all }, name) => all.filter(({ tagName }) => tagName === name).length;

  test('adds no element or attribute, and links only into the repository', () => {
    fc.assert(
      fc.property(text, (each) => {
        const page = readPage(pageWith(each));
        expect([...shapeOf(page)].filter((item) => !shapeOf(usual).has(item))).toEqual([]);
        for (const name of ['script', 'style', 'section', 'meta', 'link']) {
          expect(count(page, name)).toBe(count(usual, name));
        }
        const inData = page.data.rows.flatMap((row) => row[6]?.source?.url ?? []);
        for (const url of [...page.links('body'), ...inData].filter((url) => url[0] !== '#')) {
          expect(`${new URL(url).href}/`.startsWith(`${HOME}/`)).toBe(true);
        }
      }),
      runs(60),
    );
  });

  test('arrives as it was, with its controls spelled out', () => {
    fc.assert(
      fc.property(text, (each) => {
        const [event] = redactor.events([stored('ERR', 'c', 'm', { output: `(${each})` })]);
        const page = open([event]);
        expect(page.find('pre').childNodes[0].value).toBe(visibleLines(event.output));
        expect(page.data.rows[0][6].output).toBe(visibleLines(event.output).toWellFormed());
      }),
      runs(200),
    );
  });

  test('needs no disarming on a runner', () => {
    fc.assert(
      fc.property(text, (each) => {
        const html = pageWith(each);
        expect(escapeDocument(html) === html).toBe(true);
      }),
      runs(100),
    );
  });
});

test('the policy allows its own script and style, and nothing from elsewhere', () => {
  const page = open(matrixEvents());
  const hash = (node) => createHash('sha256').update(node.childNodes[0].value).digest('base64');
  const policy = page.all.find((node) => attribute(node, 'http-equiv'));
  expect(attribute(policy, 'content').split('; ')).toEqual([
    "default-src 'none'",
    `script-src 'sha256-${hash(page.all.at(-1))}'`,
    `style-src 'sha256-${hash(page.find('style'))}'`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ]);
});
