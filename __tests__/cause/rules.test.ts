import { describe, expect, test } from '@jest/globals';
import { PREFIXES, undecorate } from '../../src/cause/prefixes.js';
import { AFTER, BEFORE } from '../../src/cause/folders.js';
import { BARE_FRAMES, FRAMES, frameIn } from '../../src/trace/frames.js';
import { Log } from '../../src/cause/log.js';
import { MENTIONS, isLibrary, leadingPlace, mentionIn } from '../../src/trace/locations.js';
import { SCORES } from '../../src/cause/rules/rule.js';
import { RULES } from '../../src/cause/rules/table.js';
import { mayMatter } from '../../src/cause/select-lines.js';

const ruleFor = (line) => new Log([line]).at(0).rule;

test('every rule is the first to know its sample', () => {
  const taken = RULES.filter((rule) => ruleFor(rule.sample) !== rule);
  expect(taken.map(({ sample }) => `${sample} → ${ruleFor(sample)?.pattern}`)).toEqual([]);
});

test('what a tool is known to fail for is read even in a huge log', () => {
  const missed = RULES.filter(({ score, sample }) => score >= SCORES.crash && !mayMatter(sample));
  expect(missed.map(({ sample }) => sample)).toEqual([]);
});

test('no pattern keeps a position between lines', () => {
  expect(RULES.filter(({ pattern }) => pattern.global || pattern.sticky)).toEqual([]);
});

test.each([
  '0 errors, 0 warnings',
  'Errors: 0',
  'Failed:     0',
  'No errors found',
  'No issues found',
  'finished without errors',
  'Compiling src/error.c',
  'copying error-page.html',
  'gcc -Werror -c errors.c',
  'fail-fast: false',
  'continue-on-error: true',
  '✓ throws an Error: when it fails',
  'test_failure (tests.CartTest) ... ok',
  'npm warn deprecated error-ex@1.0.0: cannot be used',
  'Connection refused, retrying in 5s',
])('%s is harmless', (line) => {
  expect(ruleFor(line)?.score ?? 0).toBe(0);
});

describe('decoration', () => {
  test.each(PREFIXES)('of $tool is known by its sample', ({ pattern, sample }) => {
    expect(PREFIXES.find((prefix) => prefix.pattern.test(sample))?.pattern).toBe(pattern);
  });

  test.each([
    ['2026-03-01T12:00:01.1234567Z ##[error]no tag', 'no tag'],
    ['\ufeff2026-03-01T12:00:01.1234567Z no tag', 'no tag'],
    ['#12 3.456 @app/web:test: npm error no tag', 'no tag'],
    ['web-1  | [ERROR] no tag', 'no tag'],
    ['10%\r99%\r', '99%'],
    ['::error file=a.js,line=4,title=Lint::no tag%0Amore', 'a.js:4: no tag'],
    ['::error file=a.js,title=Lint::', 'a.js: Lint'],
    ['error: no tag', 'error: no tag'],
    ['std::vector: no tag', 'std::vector: no tag'],
    ['1.25 seconds', '1.25 seconds'],
  ])('is taken off %j', (raw, text) => {
    expect(undecorate(raw).text).toBe(text);
  });
});

describe('places', () => {
  test.each([
    ['src/a.c:3:1: no', 'src/a.c'],
    ['src/a.ts(3,1): no', 'src/a.ts'],
    ['src/a.ts:3:1 - no', 'src/a.ts'],
    ['/my app/A.java:[3,1] no', '/my app/A.java'],
    ['/D:/a/A.java:[3,1] no', '/D:/a/A.java'],
    [String.raw`D:\my app\A.cs(3,1,3,9): no`, String.raw`D:\my app\A.cs`],
    ['./a.sh: line 3: no', './a.sh'],
    ['Makefile:3: no', 'Makefile'],
  ])('%s starts with one', (text, file) => {
    expect(leadingPlace(text)).toEqual({ file, line: 3, rest: 'no' });
  });

  test.each(FRAMES)('a frame of %s points at its line', (_, pattern, sample) => {
    expect(FRAMES.find(([, each]) => each.test(sample))?.[1]).toBe(pattern);
    expect(frameIn(sample).own).toEqual({
      file: expect.stringMatching(/^[\w/]*cart\w*\.\w+$/i),
      line: 4,
    });
  });

  test.each(BARE_FRAMES)('a frame of %s may point nowhere', (_, pattern, sample) => {
    expect([pattern.test(sample), frameIn(sample)]).toEqual([true, { own: undefined }]);
  });

  test.each(MENTIONS)('%s mentions a line', (_, pattern, sample) => {
    expect([pattern.test(sample), mentionIn(sample).line]).toEqual([true, 4]);
  });

  test.each([...BEFORE, ...AFTER])('%s names its folder', (_, pattern, sample) => {
    expect(pattern.exec(undecorate(sample).text)?.[1]).toBe('/app/web');
  });

  test.each([
    ['node_modules/tax/index.js', true],
    [String.raw`C:\py\Lib\site-packages\tax.py`, true],
    ['/usr/include/stdio.h', true],
    ['/home/runner/go/pkg/mod/example.com/tax@v1/tax.go', true],
    ['org/junit/Assert.java', true],
    ['/usr/src/app/cart.js', false],
    ['internal/cart/cart.go', false],
    ['src/vendors.js', false],
  ])('%s is a library: %s', (file, expected) => {
    expect(isLibrary({ file })).toBe(expected);
  });
});
