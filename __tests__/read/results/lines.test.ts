import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { jsonl, runs } from '../../support/values.js';
import { eventsOf, read, sample } from './read.js';

const lines = (...texts) => read(`${texts.join('\n')}\n`);
const missing = (damage, place = 'in') =>
  `ERR tests: ${place}: the ${damage}, so results may be missing`;

describe('TAP', () => {
  test.each([
    ['ok 1 - a # skip no carrier', 'SKIP tests skipped: a'],
    ['ok 1 #Skipped: no carrier', 'SKIP tests skipped: Test 1'],
    ['not ok 1 - a # TODO', 'SKIP tests skipped: a'],
    ['not ok 1 - a \\# TODO', 'ERR tests failed: a # TODO'],
    ['not ok 1 - hides #skipped items', 'ERR tests failed: hides #skipped items'],
    ['not ok 1 - parses {', 'ERR tests failed: parses'],
    ['\x1b[31mnot ok\x1b[0m 1 - a', 'ERR tests failed: a'],
    ['not ok', 'ERR tests failed: Test 1'],
    ['ok 1 - a # time=1.5s', 'OK tests passed: a (1500)'],
  ])('%s', async (point, expected) => {
    expect((await lines('1..1', point)).slice(0, -1)).toEqual([expected]);
  });

  test.each([
    ['no plan', ['TAP version 14', 'ok 1 - a'], missing('TAP is cut off (it has no plan)')],
    ['too few tests', ['1..3', 'ok 1 - a'], 'ERR tests: in: the plan is 3 tests, but 1 ran'],
    [
      'a bail-out',
      ['1..3', 'ok 1 - a', '    Bail out! no', 'Bail out! no'],
      'ERR tests: The test run bailed out => no',
    ],
    [
      'a total that no test shows',
      ['ok 1 - a', '1..1', '# fail 1'],
      'ERR tests: in: the run counts 1 failure that no test shows',
    ],
    ['an open block', ['1..1', 'ok 1 - a', '  ---', '  b: c'], missing('TAP is cut off')],
  ])('%s is an error', async (_name, texts, expected) => {
    expect(await lines(...texts)).toEqual([
      'OK tests passed: a',
      expected,
      'INFO tests: 1 passed, 1 error',
    ]);
  });

  test('points need no numbers, if a plan follows', async () => {
    expect((await lines('ok - a', 'not ok - b', '1..2')).at(-1)).toBe(
      'INFO tests: 1 failed, 1 passed',
    );
  });

  test('spaces at the ends of the lines change no result', async () => {
    const text = sample('node.tap');
    const outline = async (tap) =>
      (await eventsOf(tap)).map(({ message, causes }) => [message, causes?.[0].text]);
    expect(await outline(text.replaceAll('\n', '  \n'))).toEqual(await outline(text));
  });

  test('a plan of 0 tests is a warning', async () => {
    expect(await lines('1..0 # SKIP no database')).toEqual(['WARN tests: in holds no tests']);
  });

  test('a point inside YAML is not a test, and a stray line is kept', async () => {
    expect(
      await lines('1..1', 'ok 1 - a', '  ---', '  log: |', '    not ok 2', '  ...', 'Listening'),
    ).toEqual(['OK tests passed: a', 'INFO app: Listening', 'OK tests: 1 passed']);
  });

  test.each([
    ['ok 1 of 3 mirrors answered', 'then more'],
    ['ok', 'done'],
    ['ok - disk', 'ok - memory'],
    ['# Notes', 'ok 200 /health'],
  ])('a log with "%s" is not TAP', async (...texts) => {
    const events = await eventsOf(`${texts.join('\n')}\n`);
    expect(events.map(({ message }) => message)).toEqual(texts);
  });

  test('each failed leaf of any tree is one failure, in each style of nesting', async () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.array(fc.oneof({ maxDepth: 3 }, fc.boolean(), tie('tree')), {
        minLength: 1,
        maxLength: 3,
      }),
    }));
    const isOk = (node) => [node].flat(Infinity).every(Boolean);
    const write = (nodes, style, t = 't') => [
      ...nodes.flatMap((node, at) => {
        const point = `${isOk(node) ? '' : 'not '}ok ${at + 1} - ${t}${at}`;
        if (!Array.isArray(node)) {
          return style === 'node' ? [`# Subtest: ${t}${at}`, point] : [point];
        }
        const inner = write(node, style, `${t}t`).map((line) => `    ${line}`);
        if (style === 'braces') return [`${point} {`, ...inner, '}'];
        return [`${style === 'indented' ? '    ' : ''}# Subtest: ${t}${at}`, ...inner, point];
      }),
      `1..${nodes.length}`,
    ];
    const leaves = (nodes, path = '', t = 't') =>
      nodes.flatMap((node, at) =>
        Array.isArray(node)
          ? leaves(node, `${path}${t}${at} › `, `${t}t`)
          : `${node ? 'OK tests passed' : 'ERR tests failed'}: ${path}${t}${at}`,
      );
    await fc.assert(
      fc.asyncProperty(
        tree,
        fc.constantFrom('node', 'perl', 'indented', 'braces'),
        async (nodes, style) => {
          expect((await lines('TAP version 14', ...write(nodes, style))).slice(0, -1)).toEqual(
            leaves(nodes),
          );
        },
      ),
      runs(150),
    );
  });
});

describe('go test', () => {
  const go = (...events) =>
    jsonl(events.map(([Action, Test, Output]) => ({ Action, Package: 'shop', Test, Output })));
  const passing = [
    ['run', 'TestA'],
    ['pass', 'TestA'],
  ];
  const PASSED = 'OK tests passed: shop › TestA';

  test('a package that fails after its tests passed is an error', async () => {
    expect(
      await read(go(...passing, ['output', undefined, 'found leaked goroutines\n'], ['fail'])),
    ).toEqual([
      PASSED,
      'ERR tests: shop failed outside its tests => found leaked goroutines',
      'INFO tests: 1 passed, 1 error',
    ]);
  });

  test('a stream that stops is cut off, and its running test fails', async () => {
    expect(await read(go(...passing, ['run', 'TestB']))).toEqual([
      PASSED,
      'ERR tests failed: shop › TestB => The test started and never ended',
      missing('output of go test is cut off'),
      'INFO tests: 1 failed, 1 passed, 1 error',
    ]);
  });

  test('a truncated line is an error, and other lines are read as a log', async () => {
    const text = `go: downloading a\n${go(...passing, ['pass'])}{"level":"warn","msg":"slow"}\n{"Action":"fa`;
    expect(await read(text)).toEqual([
      'INFO app: go: downloading a',
      PASSED,
      'WARN app: slow',
      missing('output of go test is cut off or malformed', 'in:6'),
      'INFO tests: 1 passed, 1 error',
    ]);
  });

  test('after a time-out, the running subtest fails, and a paused test is skipped', async () => {
    const events = [
      ['run', 'TestA'],
      ['pause', 'TestA'],
      ['run', 'TestB'],
      ['run', 'TestB/c'],
    ];
    expect(
      await read(go(...events, ['output', undefined, 'panic: test timed out\n'], ['fail'])),
    ).toEqual([
      'ERR tests failed: shop › TestB/c => panic: test timed out',
      'SKIP tests skipped: shop › TestA',
      'INFO tests: 1 failed, 1 skipped',
    ]);
  });

  test('a benchmark needs no event for its end', async () => {
    expect((await read(go(['run', 'BenchmarkA'], ['pass']))).at(-1)).toBe('OK tests: 1 passed');
  });

  test("a failed build has the compiler's errors, which may be plain text", async () => {
    const failed = go(['start'], ['output', undefined, 'FAIL\tshop [build failed]\n'], ['fail']);
    expect(await read(`# shop [shop.test]\n./a.go:1:2: undefined: x\n${failed}`)).toEqual([
      'ERR tests: shop did not build => undefined: x',
      'INFO tests: No tests, 1 error',
    ]);
    expect((await read('FAIL\tshop [setup failed]\n'))[0]).toBe('ERR tests: shop did not build');
  });
});

describe('cargo', () => {
  const artifact = { reason: 'compiler-artifact', package_id: 'shop' };
  const finished = (success) => ({ reason: 'build-finished', success });

  test('a clean build is OK, and one that failed or stopped is not', async () => {
    expect(await read(jsonl([artifact, finished(true)]))).toEqual(['OK cargo: No findings']);
    expect((await read(jsonl([artifact, finished(false)])))[0]).toBe(
      'ERR cargo: in: the build failed without an error from the compiler, so see what cargo printed',
    );
    expect((await read(jsonl([artifact])))[0]).toBe(
      'ERR cargo: in: the output of cargo is cut off, so results may be missing',
    );
  });

  test('tests that crashed are an error', async () => {
    const text = `${jsonl([finished(true)])}running 2 tests\ntest a ... ok\n`;
    expect(await read(text)).toEqual([
      'OK tests passed: a',
      'ERR tests: A suite of tests started and never ended',
      'OK cargo: No findings',
      'INFO tests: 1 passed, 1 error',
    ]);
  });
});

test.each(['dart.jsonl', 'libtest.jsonl', 'node.tap', 'vitest.tap', 'bats.tap', 'cargo.jsonl'])(
  '%s is an error wherever it stops',
  async (name) => {
    const all = sample(name).trimEnd().split('\n');
    for (let count = 1; count < all.length; count++) {
      const events = await eventsOf(`${all.slice(0, count).join('\n')}\n`);
      expect([count, events.some(({ level }) => level === 'ERR')]).toEqual([count, true]);
    }
  },
);
