import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { diagnose } from '../../src/cause/find.js';
import { FRAMES_WITHOUT_FILE, FRAMES } from '../../src/trace/frames.js';
import { RULES } from '../../src/cause/rules/table.js';
import { runs } from '../support/values.js';
import { causesOf, explain } from './shop.js';

const steps = (count, word = 'step') =>
  Array.from({ length: count }, (_, index) => `${word} ${index + 1}`).join('\n');
const real = (name) => fs.readFileSync(`__tests__/cause/logs/${name}.log`, 'utf8');

describe('without a cause', () => {
  test('a blank log gives no output', () => {
    expect(explain(' \n\n')).toMatchObject({ causes: [], output: undefined });
  });

  test('a short output is shown whole, and a long one by its end', () => {
    expect(explain(steps(40))).toMatchObject({ causes: [], output: steps(40) });
    expect(explain(`${steps(99)}\nexit status 1`).output).toBe(
      steps(99).split('\n').slice(-10).join('\n'),
    );
  });

  test.each([
    ['a warning', `src/cart.c:2:7: warning: unused variable\n${steps(3)}`],
    ['an epilogue', 'npm error code 1\nProcess completed with exit code 1.'],
    ['a numbered list', 'Next steps:\n1) Install the app\n   from the store\n2) Log in'],
    ['a legend', `● (SSG) prerendered as static HTML\n${steps(3)}`],
    ['what passing tests logged', 'ERROR payment declined\n✓ pays\nTests: 1 passed, 1 total'],
    ['an echoed command', '+ echo "error: no tag"'],
    ['a word of failure far from the end', `the first try failed\n${steps(100)}`],
  ])('%s is not a cause', (_, log) => {
    expect(causesOf(log)).toEqual([]);
  });
});

describe('the likeliest cause', () => {
  test('is the last of two errors far apart, and the first of a series', () => {
    expect(causesOf(`error: no cache\n${steps(50)}\nerror: no tag`)).toEqual(['error: no tag']);
    expect(causesOf('error: no tag\nerror: no release')).toEqual([
      'error: no tag',
      'error: no release',
    ]);
  });

  test('is the rare line among routine ones', () => {
    const log = `${steps(20, 'ERROR slow query')}\n12:00 ERROR the disk is gone\n${steps(20, '12:00 ERROR slow query')}`;
    expect(causesOf(log.replace(/^ERROR/gm, '12:00 ERROR'))[0]).toBe(
      '12:00 ERROR the disk is gone',
    );
  });

  test("is a summary only where nothing says more, and never a wrapper's failure", () => {
    expect(causesOf('3 tests failed')).toEqual(['3 tests failed']);
    expect(causesOf('cp: cannot stat a\nError: Command failed: cp a b')).toEqual([
      'cp: cannot stat a',
    ]);
  });

  test('is a warning where a linter that counted only warnings has failed', () => {
    const log =
      'src/cart.c:4:1: warning: Trailing space\nDone linting! Found 1 violation, 0 serious';
    expect(causesOf(log)).toEqual(['src/cart.c:4: warning: Trailing space']);
  });

  test('is followed by nine more at most', () => {
    const log = Array.from({ length: 500 }, (_, at) => `src/cart.c:${at + 1}:1: error: no`).join(
      '\n',
    );
    expect(explain(log).causes.map(({ source }) => source.line)).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
    ]);
  });

  test('is found in the middle of a huge log, whatever it repeats', () => {
    const around = `${steps(20_000, 'ERROR slow query')}\n`;
    expect(causesOf(around + real('jest') + around)[0]).toBe(causesOf(real('jest'))[0]);
  });

  test('is shortened around its error, at spaces', () => {
    const [{ text }] = explain(`${'word '.repeat(100)}Error: no tag ${'word '.repeat(100)}`).causes;
    expect(text).toMatch(/^… (word )+Error: no tag (word )*word ?…$/);
    expect(text.length).toBeLessThanOrEqual(302);
  });
});

describe('a source', () => {
  test.each([
    ['a file that does not exist', 'src/gone.c:3:1: error: no'],
    ["a library's file", 'node_modules/tax/index.js:3:1: error: no'],
    ['a name that two files have', 'cart_test.go:3:1: error: no'],
    ['a path outside the repository', '/opt/other/src/cart.c:3:1: error: no'],
    ['a path that leads out of it', '../src/cart.c:3:1: error: no'],
  ])('is never %s, which then stays in the text', (_, line) => {
    expect(explain(`${line}\nsrc/cart.c:1:1: note: included here`).causes).toEqual([
      { text: line },
    ]);
  });

  test('is the first frame that exists and is not of a library', () => {
    const frames = [
      'node_modules/tax/index.js',
      'dist/built.js',
      String.raw`D:\a\shop\shop\src\cart.js`,
      'src/a.js',
    ];
    expect(
      causesOf(`TypeError: no\n${frames.map((file) => `    at f (${file}:4:2)`).join('\n')}`),
    ).toEqual(['src/cart.js:4: TypeError: no']);
  });

  test('starts from the folder that make is in', () => {
    const move = (how, name) => `make[1]: ${how} directory '/__w/shop/shop/packages/${name}'`;
    const log = [
      move('Entering', 'web'),
      move('Entering', 'api'),
      move('Leaving', 'api'),
      'src/cart.js:3:1: error: no',
    ];
    expect(causesOf(log.join('\n'))).toEqual(['packages/web/src/cart.js:3: error: no']);
  });

  test("stays in the text of a linter's finding when nothing is located", () => {
    expect(causesOf(real('eslint'), { locate: undefined })[0]).toBe(
      "/home/runner/work/shop/shop/src/cart.js — 2:7 error 'unused' is assigned a value but never used no-unused-vars",
    );
  });
});

describe('a baseline', () => {
  const usual = (id) => `src/a.js:${id}:1: error: cache ${id}fa9c01d is stale after ${id}ms`;

  test('rules out its lines, apart from numbers, times and hashes', () => {
    const log = `${usual(3)}\nthe upload was refused`;
    expect(causesOf(log)[0]).toMatch(/stale/);
    expect(causesOf(log, { baseline: `2026-03-01T12:00:01.1Z ${usual(47)}` })).toEqual([
      'the upload was refused',
    ]);
  });

  test('rules out a traceback only if it ends alike', () => {
    const trace = (end) =>
      `Traceback (most recent call last):\n  File "main.py", line 2, in <module>\n${end}`;
    const baseline = trace('OSError: no cache');
    expect(causesOf(baseline, { baseline })).toEqual([]);
    expect(causesOf(trace("KeyError: 'tea'"), { baseline })).toEqual([
      "main.py:2: KeyError: 'tea'",
    ]);
  });

  test.each(['jest', 'eslint', 'pytest', 'gcc', 'prettier', 'go-test'])(
    'that is the %s log itself leaves no cause',
    (name) => {
      expect(causesOf(real(name), { baseline: real(name) })).toEqual([]);
    },
  );
});

describe('the excerpt', () => {
  test('of a stopped command is what ran last, and blames no error before it', () => {
    const { causes, output } = explain(`Error: no cache\n${steps(99)}\n=== RUN   TestSlow`, {
      stopped: true,
    });
    expect(causes).toEqual([]);
    expect(output).toMatch(/^(step \d+\n)+=== RUN {3}TestSlow$/);
  });

  test('of a stopped command goes on with the tests that had failed', () => {
    expect(explain(`${real('jest')}${steps(99)}`, { stopped: true }).output).toMatch(
      /step 99\n\[… earlier …\]\nFAIL src\/cart.test.js\n {2}● cart › applies/,
    );
  });

  test('says where output was not kept, and joins no block across that', () => {
    const { causes, output } = explain([
      `${steps(50)}\nTypeError: no\n`,
      '    at f (src/cart.js:4:2)\nlast',
    ]);
    expect(causes).toEqual([{ text: 'TypeError: no' }]);
    expect(output).toBe('TypeError: no\n[… output not kept …]\nlast');
  });

  test("leaves out the frames of a library that only the repository's files tell from the user's", () => {
    const frames = ['com.money.Rate.of(Rate.java:7)', 'com.acme.Cart.total(Cart.java:4)'];
    expect(
      explain([`${steps(50)}\njava.io.IOException: no`, ...frames].join('\n\tat ')).output,
    ).toBe('java.io.IOException: no\n[… 1 line …]\n\tat com.acme.Cart.total(Cart.java:4)');
  });

  test('keeps the changed lines of a long diff', () => {
    const same = (word) => steps(60, `      ${word}`);
    const log = `● cart\n  expect(received).toEqual(expected)\n  - Expected\n  + Received\n${same('a')}\n  -   tea\n  +   milk\n${same('b')}`;
    expect(explain(log).output).toContain('[… 58 lines …]\n      a 60\n  -   tea\n  +   milk\n');
  });
});

test('any mix of lines gives a bounded diagnosis that quotes only the log', () => {
  const samples = [
    ...RULES.map(({ sample }) => sample),
    ...[...FRAMES, ...FRAMES_WITHOUT_FILE].map((row) => row[2]),
  ];
  const line = fc
    .tuple(
      fc.constantFrom('', '', '  ', '\t', '#1 2.3 ', 'web-1 | '),
      fc.oneof(
        fc.constantFrom(...samples),
        fc.constantFrom('', ':', 'Caused by:', '1)'),
        fc.string({ unit: 'grapheme' }),
      ),
      fc.constantFrom('', '', '', ':', ' 👩 long'.repeat(200)),
    )
    .map((pieces) => pieces.join(''));
  const parts = fc.array(
    fc.array(line, { maxLength: 40, size: 'max' }).map((lines) => lines.join('\n')),
    { maxLength: 2 },
  );
  const bare = (text) => text.replace(/\s/g, '');
  fc.assert(
    fc.property(parts, fc.boolean(), (log, isLocated) => {
      const { causes, output = '' } = diagnose(log, {
        locate: (file) => (isLocated ? file : undefined),
      });
      expect(causes.length).toBeLessThanOrEqual(10);
      expect(output.split('\n').length).toBeLessThanOrEqual(130);
      expect(output.isWellFormed()).toBe(true);
      for (const { text } of causes) {
        expect(text).toMatch(/^[^\n]{1,310}$/);
        expect(text.isWellFormed()).toBe(true);
        const pieces = text.split(/ — |…|,? /).filter((piece) => piece !== 'cart.js:4:');
        expect(pieces.filter((piece) => !bare(log.join('')).includes(bare(piece)))).toEqual([]);
      }
    }),
    runs(300),
  );
});
