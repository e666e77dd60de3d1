// What the finder reads from the shape of an output, whichever tool printed it.
import { describe, expect, test } from '@jest/globals';
import { BY_POSITION } from '../../src/cause/rules/by-position.js';
import { causesOf, explain } from './shop.js';

const repeat = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1)).join('\n');
const first = (log, options) => causesOf(log, options)[0];

describe('a line that only tells an outcome', () => {
  const OUTCOMES = [
    'Error: 1 chart(s) linted, 1 chart(s) failed',
    'error: test run failed',
    'build finished with problems, 1 warning.',
    'make: *** [test] Error 2',
    'scons: *** [build/cart.o] Error 1',
    'task: Failed to run task "lint": exit status 1',
    'RuntimeError: test_ops 3/4 failed!',
    'Error: Command failed: ./verify.sh --all',
    '✖   found 1 problems, 0 warnings',
    'Chrome 120: Executed 3 of 9 (1 FAILED) (0.1 secs)',
    'Done linting! Found 2 violations, 0 serious in 5 files.',
    'Tests run: 2, Failures: 1, Errors: 0',
    'rake aborted!',
  ];

  test.each(OUTCOMES)('%s gives way to what was said above it', (outcome) => {
    expect(causesOf(`Reading\nde.json lacks the key pay\n${outcome}`)).toEqual([
      'de.json lacks the key pay',
    ]);
  });

  test.each(OUTCOMES)('%s leads when nothing else does, and is vague', (outcome) => {
    const { found } = explain(`${repeat(9, (n) => `copying file ${n}`)}\n${outcome}`);
    expect(found).toEqual([{ cause: { text: outcome.replace(/ +/g, ' ') }, isVague: true }]);
  });

  test.each([
    'Error: Signature verification failed',
    'Error: Job failed: the disk is gone',
    'Error: Request failed with status code 404',
    'Error: Test assertion failed',
    'GET /cart 500 Internal Server Error',
    'No tests found, exiting with code 1',
  ])('is not %s, which has a reason', (line) => {
    expect(explain(`Reading\n${line}\nmake: *** [test] Error 2`).found).toEqual([
      { cause: { text: line }, isVague: false },
    ]);
  });

  test.each([
    'ESLint found too many warnings (maximum: 0).',
    'build finished with problems, 1 warning (with warnings treated as errors).',
    '✖ 1 problem (0 errors, 1 warning)',
  ])('%s makes causes of the warnings', (outcome) => {
    expect(causesOf(`src/cart.c:2:7: warning: unused\nwriting output\n${outcome}`)).toEqual([
      'src/cart.c:2: warning: unused',
    ]);
  });
});

describe('a statement is taken whole', () => {
  test.each([
    [
      'a reason below a heading',
      'error: No solution found\n  cause: billing needs money<2',
      'error: No solution found — billing needs money<2',
    ],
    [
      'a chain of colons',
      '[ERROR] charts: src/cart.js:13:59\n  executing "cart" at <.tag>:\n    nil pointer',
      'src/cart.js:13: executing "cart" at <.tag>: nil pointer',
    ],
    [
      'a wrapped sentence',
      'main.py:14: error: Argument "encoding" to "read_text" of "pathlib.Path" has\nincompatible type "int"',
      'main.py:14: error: Argument "encoding" to "read_text" of "pathlib.Path" has incompatible type "int"',
    ],
    [
      'both sides of an assertion',
      '● cart › pays\n  expect(received).toBe(expected)\n\n  Expected: 90\n  Received: 81',
      'cart › pays — Expected: 90, Received: 81',
    ],
    [
      'both sides of a diff',
      '● cart › pays\n  expect(received).toEqual(expected)\n  - Expected\n  + Received\n  - tea\n  + milk',
      'cart › pays — expect(received).toEqual(expected), - tea, + milk',
    ],
    [
      'a record',
      'ERROR: Migration of orders broke\nState    : 42703\nMessage  : no column "sku"\nLocation : main.py\nLine     : 3',
      'main.py:3: ERROR: Migration of orders broke — Message : no column "sku"',
    ],
    [
      'a heading with its list',
      'These files lack a header:\n  src/a.js\n  src/cart.js\nRun make headers to add it.',
      'src/a.js: These files lack a header:',
    ],
  ])('%s', (_, log, cause) => {
    expect(first(log)).toBe(cause);
  });

  test('an unrelated line is not joined to a long one', () => {
    const error = `error: ${'the price list is wrong '.repeat(3)}today`;
    expect(first(`${error}\nremoving temporary files`)).toBe(error);
  });

  test('a long chain keeps its last link', () => {
    expect(first(`error: ${'cannot load the list: '.repeat(20)}the file is empty`)).toMatch(
      /^error: cannot load .*….* the file is empty$/,
    );
  });
});

test.each([
  'Error: Network response was not ok',
  'Error: the response was not OK',
  'error: the result was PASS',
  'ERROR: INFO file is missing',
  'Error: giving up retrying',
  'Debug build failed: no linker',
  'Installing taxes 1.2 failed',
  'Get "https://example.com/a": unsupported protocol',
])('a status word in the middle of %s does not veto it', (line) => {
  expect(first(`Reading\n${line}`)).toBe(line);
});

test.each(['info.Name undefined', 'warning declared and not used', 'at least one case is needed'])(
  'a status word after a location does not veto %s',
  (message) => {
    expect(first(`./main.go:12:7: ${message}`)).toBe(`main.go:12: ${message}`);
  },
);

describe('position', () => {
  test.each(Object.values(BY_POSITION))('$name is the rule of its sample', ({ name, sample }) => {
    const baseline = name === 'new-line' ? 'a\nb\nc\nd' : undefined;
    expect(explain(sample, { baseline, why: true }).ranking[0]).toMatchObject({
      rule: name,
      isCause: true,
    });
  });

  test('the last thing said is the cause, before advice and clean-up', () => {
    const log =
      'Reading\nThe tag must start with v\nPlease fix the tag.\nCleaning up\nexit status 1';
    expect(causesOf(log)).toEqual(['The tag must start with v']);
  });

  test('a last line with no sign of a complaint is vague', () => {
    expect(explain('Deploying to staging').found).toEqual([
      { cause: { text: 'Deploying to staging' }, isVague: true },
    ]);
  });

  test.each([
    ['the last of a series', repeat(80, (n) => `copying file ${n}`)],
    ['the last of lines that begin alike', 'copying a.txt\ncopying b.txt\ncopying the rest'],
    ['a success', 'Reading\nAll 12 checks passed'],
    ['what came before a pass', 'the cache is cold\n✓ pays'],
  ])('%s is no cause', (_, log) => {
    expect(causesOf(log)).toEqual([]);
  });

  test.each([
    [
      'a silent command',
      "+ cat a\ncat: a: no such thing\n+ grep -q '## 1.4' NEWS",
      "grep -q '## 1.4' NEWS",
    ],
    ['a command and what it printed', '+ cd web\n+ ./verify.sh\n3 to go', './verify.sh — 3 to go'],
    ["a command's error", '+ cd web\n+ git push\nfatal: no remote', 'fatal: no remote'],
    [
      'the command before a trap',
      '+ trap tidy EXIT\n+ test -f dist/a.js\n+ tidy\n+ ls out\nls: cannot access out',
      'test -f dist/a.js',
    ],
    [
      'what a script said before it gave up',
      "+ '[' 282 -gt 200 ']'\n+ echo 'over the budget'\nover the budget\n+ exit 1",
      'over the budget',
    ],
  ])('under set -x, it is %s', (_, log, cause) => {
    expect(first(log)).toBe(cause);
  });
});

describe('a line that the baseline lacks', () => {
  const usual = repeat(80, (n) => `read ${'abcdefghij'[n % 10]}.json in ${n}ms`);

  test('is the cause, with no alarming word and far from the end', () => {
    const log = `${usual}\nde.json has 41 keys of 42\n${usual}`;
    expect(causesOf(log)).toEqual([]);
    expect(causesOf(log, { baseline: usual })).toEqual(['de.json has 41 keys of 42']);
  });

  test('is found in a log that is too long to read whole', () => {
    const long = repeat(30_000, (n) => `read part ${n}`);
    expect(causesOf(`${long}\nde.json has 41 keys\n${long}`, { baseline: long })).toEqual([
      'de.json has 41 keys',
    ]);
  });

  test('is no cause among many new lines, or where the baseline has a gap', () => {
    const others = ['tea', 'milk', 'rice', 'salt', 'oil', 'jam'].map((word) => `sold ${word}`);
    expect(causesOf(`${others.join('\n')}\n${usual}`, { baseline: usual })).toEqual([]);
    expect(causesOf(`sold tea\n${usual}`, { baseline: [usual, usual] })).toEqual([]);
  });
});

test('a short log is shown whole and in order, whatever its cause is', () => {
  const log = `${repeat(19, (n) => `✓ case ${n}`)}\nerror: no tag\n${repeat(20, (n) => `copy ${n}`)}`;
  expect(explain(log)).toMatchObject({ causes: [{ text: 'error: no tag' }], output: log });
});

describe('the place', () => {
  test.each([
    ['in the line above', 'src/cart.js:3\nThe total must be positive', 'src/cart.js:3'],
    ['in the line below', 'error: the total is wrong\n  src/cart.js:3:5', 'src/cart.js:3'],
    [
      "in a code frame's header",
      'src/cart.c:6:6:\n\n 6 | sum()\n   | 1\nError: no',
      'src/cart.c:6',
    ],
    ['after a name', 'psql:main.py:3: ERROR:  no column', 'main.py:3'],
    ['in the sentence', 'CONFLICT (content): Merge conflict in src/cart.js', 'src/cart.js'],
    ['in the sentence, with a line', 'Error: bad ci.yml: yaml: line 12: no key', 'ci.yml:12'],
    ['in what the script was doing', 'Checking ci.yml\nparse error: no key at line 3', 'ci.yml:3'],
    ['in a container', 'Error: no\n    at f (/app/src/pay.test.js:4:2)', 'src/pay.test.js:4'],
    [
      'in a container that holds one package',
      '/usr/src/app/com/acme/Main.java:4: error: no',
      'src/com/acme/Main.java:4',
    ],
    ['nowhere, if two files fit a container path', '/app/src/cart.js:4:2: error: no', undefined],
    ["nowhere, for a container's built file", '/app/a.js:4:2: error: no', undefined],
    [
      'nowhere, if the sentence names two files',
      'error: src/a.js and src/cart.js differ',
      undefined,
    ],
    ['not a script that the advice names', 'error: stale. Run scripts/deploy.sh first', undefined],
  ])('is %s', (_, log, place) => {
    const { source } = explain(log).causes[0];
    expect(source && [source.file, source.line].filter(Boolean).join(':')).toBe(place);
  });

  test('in a chain of exceptions is a frame of the one that is named', () => {
    const trace = (file, error) =>
      `Traceback (most recent call last):\n  File "${file}", line 3, in load\n${error}`;
    const chain = (file) =>
      `${trace('main.py', "KeyError: 'a'")}\n\nDuring handling of the above exception, another exception occurred:\n\n${trace(file, 'OSError: no')}`;
    expect(causesOf(chain('build.py'))).toEqual(['build.py:3: OSError: no']);
    expect(causesOf(chain('/usr/lib/python3.12/os.py'))).toEqual(['OSError: no']);
  });
});

describe('two faults', () => {
  const unused = (n) => `src/cart.c:${n}:1: error: unused variable 'v${n}'`;

  test('each get a cause before either gets a second line', () => {
    const log = `${repeat(12, unused)}\n12 errors generated.\nmain.py:2: error: No name "tax"\nFound 1 error`;
    expect(causesOf(log).slice(0, 3).sort()).toEqual([
      'main.py:2: error: No name "tax"',
      "src/cart.c:1: error: unused variable 'v1'",
      "src/cart.c:2: error: unused variable 'v2'",
    ]);
  });

  test('of one tool are told before a message is repeated', () => {
    const log = `${repeat(12, unused)}\nsrc/cart.c:20:1: error: expected ';'`;
    expect(causesOf(log)[1]).toBe("src/cart.c:20: error: expected ';'");
  });

  test('under make -k are both told', () => {
    const log =
      'ERROR: Imports are unsorted\nmake: *** [sort] Error 1\nmain.py:8:2: E0602: No name';
    expect(causesOf(log)).toEqual(['main.py:8: E0602: No name', 'ERROR: Imports are unsorted']);
  });

  test('are all given to the caller, which learns whether there may be more', () => {
    const some = explain(repeat(13, unused));
    expect([some.causes.length, some.found.length, some.isComplete]).toEqual([10, 13, true]);
    expect(explain(repeat(500, unused)).isComplete).toBe(false);
    expect(explain([unused(1), unused(2)]).isComplete).toBe(false);
  });
});

describe("a tool's rule", () => {
  const log =
    '● nginx.service - A web server\n   Active: failed (Result: exit-code)\nError: no server';

  test("does not fire on another's output", () => {
    expect(causesOf(log)).toEqual(['Error: no server']);
  });

  test('applies where the command or the output shows the tool', () => {
    expect(first(log, { command: 'npx jest' })).toMatch(/^nginx.service/);
    expect(first(`${log}\nTest Suites: 1 failed, 1 total`)).toMatch(/^nginx.service/);
  });
});
