import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { JsonScanner } from '../../../src/read/results/json/scanner.js';
import { jsonl, runs } from '../../support/values.js';
import { eventsOf, read, sample } from './read.js';

const json = (value, options) => read(JSON.stringify(value), options);

describe('the scanner', () => {
  function scan(text, size, chooseAction) {
    const values = [];
    const onValue = (path, value) => values.push([path, value]);
    const scanner = new JsonScanner({ chooseAction, onValue });
    let length = 0;
    for (let at = 0; at < text.length; at += size) {
      length += scanner.push(text.slice(at, at + size));
    }
    return { state: scanner.state, length, values };
  }

  test('gives the items that JSON.parse finds, wherever the pieces end', () => {
    const size = fc.integer({ min: 1, max: 40 });
    fc.assert(
      fc.property(
        fc.array(fc.jsonValue()),
        fc.jsonValue(),
        size,
        fc.nat(2),
        (items, other, size, indent) => {
          const text = JSON.stringify({ other: [other], items }, undefined, indent);
          const chooseAction = (path) => ({ other: 'skip', 'items[]': 'parse' })[path] ?? 'enter';
          expect(scan(`${text}\nmore`, size, chooseAction)).toEqual({
            state: 'complete',
            length: text.length,
            values: JSON.parse(text).items.map((item) => ['items[]', item]),
          });
        },
      ),
      runs(200),
    );
  });

  test('is complete only for text that JSON.parse accepts', () => {
    const piece = fc.constantFrom(
      '{',
      '}',
      '[',
      ']',
      ',',
      ':',
      '"a"',
      '"',
      '\\',
      '1',
      'null',
      ' ',
      '\n',
    );
    fc.assert(
      fc.property(fc.array(piece), fc.constantFrom('enter', 'parse', 'skip'), (pieces, action) => {
        const text = `[${pieces.join('')}]`;
        const { state, length } = scan(text, 3, (path) => (path ? action : 'enter'));
        if (state === 'complete') JSON.parse(text.slice(0, length));
        else expect(() => JSON.parse(text)).toThrow();
      }),
      runs(2000),
    );
  });
});

describe('Jest and Vitest', () => {
  const passed = { title: 'adds', status: 'passed' };
  const report = (top, assertionResults = [passed]) => ({
    numTotalTests: assertionResults.length,
    ...top,
    testResults: [{ assertionResults, name: 'a.test.js' }],
  });

  test.each([
    [{ numFailedTests: 2 }, 'in: the run counts 2 failures that no test shows'],
    [{ wasInterrupted: true }, 'The test run was interrupted'],
    [{ success: false }, 'The test run failed outside its tests'],
  ])('%j is an error, though every test passed', async (top, message) => {
    const events = await eventsOf(JSON.stringify(report(top)));
    expect(events.map((event) => [event.level, event.message])).toEqual([
      ['OK', 'adds'],
      ['ERR', message],
      ['INFO', '1 passed, 1 error'],
    ]);
  });

  test('a run that found no tests is a warning', async () => {
    expect(await json({ numTotalTests: 0, success: false, testResults: [] })).toEqual([
      'WARN tests: in holds no tests',
    ]);
  });

  test('a report on one line may be larger than a record', async () => {
    const long = { ...passed, meta: 'x'.repeat(30_000) };
    const coverageMap = { a: 'y'.repeat(2_000_000) };
    const lines = await json({ ...report({}, Array(300).fill(long)), coverageMap });
    expect(lines.slice(299)).toEqual(['OK tests passed: adds', 'OK tests: 300 passed']);
  });

  test('the reports of several workspaces have one summary', async () => {
    const text = `> a test\n${JSON.stringify(report({}))}\n\n> b test\n${JSON.stringify(report({}), null, 2)}\n`;
    expect(await read(text)).toEqual([
      'INFO app: > a test',
      'OK tests passed: adds',
      'INFO app: > b test',
      'OK tests passed: adds',
      'OK tests: 2 passed',
    ]);
  });

  test('a malformed report is an error with its line, after the tests before it', async () => {
    const text = JSON.stringify(
      report({}, [{ title: 'total', status: 'failed' }, passed]),
      null,
      1,
    );
    expect(await read(`banner\n${text.replace('"adds"', 'adds')}`)).toEqual([
      'INFO app: banner',
      'ERR tests failed: total',
      'ERR tests: in:14: the JSON of Jest or Vitest is malformed, so results may be missing',
      'INFO tests: 1 failed, 1 error',
    ]);
  });
});

test('an empty file that is named like results is a warning', async () => {
  expect(await read('', { name: 'jest.json' })).toEqual([
    'WARN status: jest.json: the file is empty, so it holds no results @ jest.json',
  ]);
  expect(await read('', { name: 'tests/app.json' })).toEqual([]);
});

test('keys may come in any order', async () => {
  const reversed = (_key, value) =>
    value?.constructor === Object || (value && typeof value === 'object' && !Array.isArray(value))
      ? Object.fromEntries(Object.entries(value).reverse())
      : value;
  for (const name of [
    'ctrf.json',
    'eslint.json',
    'eslint.sarif',
    'jest.json',
    'mocha.json',
    'rspec.json',
  ]) {
    const lines = await read(JSON.stringify(JSON.parse(sample(name)), reversed));
    expect(lines.sort()).toEqual((await read(sample(name))).sort());
  }
});

test('the CTRF status "other" is a failure if rawStatus says so', async () => {
  const tests = [
    { name: 'a', status: 'other', rawStatus: 'timedOut', suite: ['shop', 'cart'] },
    {
      name: 'b',
      status: 'passed',
      retries: 1,
      retryAttempts: [{ status: 'failed', message: 'once' }],
    },
  ];
  expect(
    await json({ results: { tool: { name: 'playwright' }, summary: { failed: 0 }, tests } }),
  ).toEqual([
    'ERR tests failed: shop › cart › a',
    'WARN tests flaky: b => once',
    'INFO tests: 1 failed, 1 flaky',
  ]);
});

describe('SARIF', () => {
  const rules = [
    { id: 'loud', defaultConfiguration: { level: 'error' } },
    {
      id: 'quiet',
      defaultConfiguration: { level: 'note' },
      messageStrings: { m: { text: '{0} is {{odd}}' } },
    },
  ];
  const tool = {
    driver: { name: 'scan', rules },
    extensions: [{ rules: [{ id: 'extra', defaultConfiguration: { level: 'error' } }] }],
  };
  const log = (results, run) => json({ runs: [{ results, ...run, tool }], version: '2.1.0' });
  const message = { text: 'm' };

  test.each([
    [{}, 'WARN scan: m'],
    [{ ruleId: 'loud' }, 'ERR scan: m [loud]'],
    [{ ruleId: 'loud/part' }, 'ERR scan: m [loud/part]'],
    [{ ruleId: 'loud', ruleIndex: 1 }, 'ERR scan: m [loud]'],
    [{ ruleIndex: 1 }, 'INFO scan: m [quiet]'],
    [{ ruleId: 'loud', level: 'warning' }, 'WARN scan: m [loud]'],
    [{ rule: { index: 0, toolComponent: { index: 0 } } }, 'ERR scan: m [extra]'],
    [{ ruleId: 'loud', kind: 'review' }, 'INFO scan: m [loud]'],
    [{ ruleId: 'loud', kind: 'pass' }, 'OK scan: No findings'],
    [{ ruleId: 'loud', baselineState: 'absent' }, 'OK scan: No findings'],
    [
      { ruleId: 'loud', suppressions: [{ kind: 'inSource' }] },
      'OK scan: No findings, 1 suppressed',
    ],
    [{ ruleId: 'loud', suppressions: [{ status: 'rejected' }] }, 'ERR scan: m [loud]'],
    [{ ruleId: 'quiet', message: { id: 'm', arguments: ['x'] } }, 'INFO scan: x is {odd} [quiet]'],
    [{ message: { text: 'from [a request](1)' } }, 'WARN scan: from a request'],
  ])('%j', async (result, expected) => {
    expect((await log([{ message, ...result }]))[0]).toBe(expected);
  });

  test("the level that a run sets for a rule overrides the rule's default", async () => {
    const ruleConfigurationOverrides = [
      { descriptor: { index: 1 }, configuration: { level: 'error' } },
    ];
    const lines = await log([{ message, ruleId: 'quiet' }], {
      invocations: [{ ruleConfigurationOverrides }],
    });
    expect(lines).toEqual(['ERR scan: m [quiet]', 'INFO scan: 1 error']);
  });

  test.each([
    [{ uri: 'a%20b.js', uriBaseId: '%SRCROOT%' }, 'a b.js'],
    [{ uri: 'a.js', uriBaseId: 'SRC' }, 'src/a.js'],
    [{ uri: 'a.js', uriBaseId: 'TOP' }, 'a.js'],
    [{ uri: 'file:///D:/a/shop/shop/lib/a.js', uriBaseId: 'SRC' }, 'lib/a.js'],
    [{ index: 0 }, 'src/listed.js'],
  ])('%j is %s', async (artifactLocation, file) => {
    const originalUriBaseIds = {
      SRC: { uri: 'src/', uriBaseId: 'REPO' },
      REPO: { uri: 'file:///home/runner/work/shop/shop/' },
      TOP: { uri: 'file:///' },
    };
    const artifacts = [{ location: { uri: 'listed.js', uriBaseId: 'SRC' } }];
    const locations = [{ physicalLocation: { artifactLocation, region: { startLine: 4 } } }];
    const [line] = await log([{ message, locations }], { originalUriBaseIds, artifacts });
    expect(line).toBe(`WARN scan: m @ ${file}:4`);
  });

  test('a tool that failed, or may not have run, is not clean', async () => {
    expect(
      await log([], {
        invocations: [{ executionSuccessful: false, exitCodeDescription: 'no memory' }],
      }),
    ).toEqual(['ERR scan: in: the tool did not run to its end: no memory', 'INFO scan: 1 error']);
    expect((await log(null))[0]).toBe(
      'WARN scan: in holds a run without a list of results, so the tool may not have run',
    );
    expect((await json({ version: '2.1.0', runs: [] }))[0]).toBe('WARN lint: in holds no runs');
    expect(await log([])).toEqual(['OK scan: No findings']);
  });

  test('version 1, the default of the C# compiler, is read', async () => {
    const locations = [{ resultFile: { uri: 'Cart.cs', region: { startLine: 4 } } }];
    const results = [{ ruleId: 'CS0103', level: 'error', message: 'no such name', locations }];
    expect((await json({ version: '1.0.0', runs: [{ tool: { name: 'csc' }, results }] }))[0]).toBe(
      'ERR csc: no such name [CS0103] @ Cart.cs:4',
    );
  });
});

test('rdjson and rdjsonl are read', async () => {
  const finding = {
    message: 'unused',
    location: { path: 'a.py', range: { start: { line: 4 } } },
    code: { value: 'F401' },
  };
  expect(
    await json({ diagnostics: [finding], source: { name: 'ruff' }, severity: 'ERROR' }),
  ).toEqual(['ERR ruff: unused [F401] @ a.py:4', 'INFO ruff: 1 error']);
  expect(await read(jsonl([finding, { ...finding, severity: 1 }]))).toEqual([
    'WARN lint: unused [F401] @ a.py:4',
    'ERR lint: unused [F401] @ a.py:4',
    'INFO lint: 1 error, 1 warning',
  ]);
});

test.each([
  { level: 'info', msg: 'done', numTotalTests: 3, testResults: [] },
  { message: 'done', numFailedTests: 0, numTotalTests: 3 },
  { Time: '2026-03-01T12:00:00Z', Action: 'start', Package: 'nginx', User: 'deploy' },
  { Action: 'install', Package: 'nginx' },
  { reason: 'Pulled', message: 'image is present' },
  { message: 'synced', results: [{ filePath: 'a.js' }], runs: 3 },
  { stats: { tests: 3, passes: 3 } },
  { $schema: 'https://example.com/settings.json', version: '3.1.0', messages: ['hello'] },
  [{ filePath: 'a.js', bytes: 20 }],
])('%j is not read as results', async (record) => {
  for (const text of [jsonl([record, record]), JSON.stringify(record, null, 2)]) {
    const events = await eventsOf(text);
    expect(new Set(events.map(({ level, component }) => `${level} ${component}`))).toEqual(
      new Set(['INFO app']),
    );
  }
});
