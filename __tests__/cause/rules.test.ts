import { describe, expect, test } from '@jest/globals';
import { PREFIXES, stripPrefixes } from '../../src/cause/prefixes.js';
import { FOLDER_AFTER_FAILURE, FOLDER_BEFORE_OUTPUT } from '../../src/cause/folders.js';
import { Log } from '../../src/cause/log.js';
import { RULES } from '../../src/cause/rules/table.js';
import { BY_POSITION } from '../../src/cause/rules/by-position.js';
import { TOOL_SIGNS } from '../../src/cause/rules/tool-signs.js';
import { SCORES, isConclusive, isNeverCause } from '../../src/cause/rules/types.js';
import { mayNameCause } from '../../src/cause/select-lines.js';

const ruleFor = (line, tool) => new Log([line], TOOL_SIGNS[tool]?.sample).at(0).rule;

test('every rule is the first to match its sample', () => {
  const taken = RULES.filter((rule) => ruleFor(rule.sample, rule.tool) !== rule);
  expect(taken.map(({ sample }) => `${sample} → ${ruleFor(sample)?.name}`)).toEqual([]);
});

test('every rule has its own name', () => {
  const names = [...RULES, ...Object.values(BY_POSITION)].map(({ name }) => name);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test('the types that are never a cause are those with a score of 0', () => {
  const types = Object.keys(SCORES);
  expect(types.filter((type) => isNeverCause({ type }))).toEqual(
    types.filter((type) => SCORES[type] === 0),
  );
});

test('what a tool is known to fail for is read even in a huge log', () => {
  const missed = RULES.filter(
    (rule) => (isConclusive(rule) || rule.type === 'crash') && !mayNameCause(rule.sample),
  );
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

describe('a prefix', () => {
  test.each(PREFIXES)('of $tool is the first to match its sample', ({ pattern, sample }) => {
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
  ])('is removed from %j', (raw, text) => {
    expect(stripPrefixes(raw).text).toBe(text);
  });
});

test.each([...FOLDER_BEFORE_OUTPUT, ...FOLDER_AFTER_FAILURE])(
  '%s names its folder',
  (_, pattern, sample) => {
    expect(pattern.exec(stripPrefixes(sample).text)?.[1]).toBe('/app/web');
  },
);
