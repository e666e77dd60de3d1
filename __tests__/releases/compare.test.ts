// The check between releases can fail, and its list is that of the manual.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { tempFolder } from '../support/job.js';
import { CALLS } from './calls.js';
import { allows, changesBetween, describe } from './compare.js';
import { DIFFERENCES, LAST_RELEASE } from './differences.js';
import { buildOf } from './history.js';
import { observe } from './observe.js';

test('the listed differences are the headings of the upgrade section', () => {
  const sections = fs.readFileSync('docs/upgrading.md', 'utf8').split(/^## /m);
  const own = sections.find((text) => text.startsWith(`From ${LAST_RELEASE.version}\n`)) ?? '';
  expect(new Set(DIFFERENCES.map(({ section }) => section))).toEqual(
    new Set(own.match(/(?<=^### ).*/gm)),
  );
});

test('no two calls have one name', () => {
  expect(new Set(CALLS.map(({ name }) => name)).size).toBe(CALLS.length);
});

test('a build that words one thing differently is caught', async () => {
  const changed = path.join(tempFolder(), 'dist');
  fs.cpSync('dist', changed, { recursive: true });
  const entry = path.join(changed, 'shared/index.js');
  fs.writeFileSync(entry, fs.readFileSync(entry, 'utf8').replaceAll('[WARN]', '[WRN ]'));
  const call = { steps: ['status warn Careful'] };
  const [before, again, after] = await Promise.all(
    [path.resolve('dist'), path.resolve('dist'), changed].map((dist) => observe(call, dist)),
  );
  expect(changesBetween(before, again, { isStrict: true })).toEqual([]);
  expect(changesBetween(before, after).map(describe)).toEqual([
    'stdout, was: [WARN] app          - Careful',
    'stdout, now: [WRN ] app          - Careful',
  ]);
});

test.each([
  ['a last newline', 'a\n', 'a', ['was: ']],
  ['the order of lines', 'a\nb', 'b\na', ['was: a', 'now: a']],
  ['a file that is gone', 'a', undefined, ['was: a']],
  ['a new file', undefined, '', ['now: ']],
  ['a JSON value', '{"a":{"b":1}}', '{"a":{"b":2,"c":3}}', ['was: a.b: 1', 'now: a.b: 2']],
  ['a JSON key that is gone', '{"a":1,"b":2}', '{"a":1}', ['was: b: 2']],
  ['a first item', '{"a":[]}', '{"a":[{"b":1}]}', ['was: a: []', 'now: a[].b: 1']],
  ['a further item', '[{"a":1}]', '[{"a":1},{"a":1}]', ['now: [].a: 1']],
  ['a further event', '{"a":1}\n', '{"a":1}\n{"a":2}\n', ['now: a: 2']],
  ['the spelling of JSON', '{"a":1.0}', '{"a":1}', ['was: {"a":1.0}', 'now: {"a":1}']],
])('%s is a difference', (_name, was, now, lines) => {
  expect(changesBetween({ p: was }, { p: now }).map(describe)).toEqual(
    lines.map((line) => `p, ${line}`),
  );
});

test('added keys and outputs are differences only to a strict comparison', () => {
  const before = { stdout: '{"a":[{"b":1}]}' };
  const after = { stdout: '{"a":[{"b":1,"c":2}]}', 'output advice': 'fix' };
  expect(changesBetween(before, after)).toEqual([]);
  expect(changesBetween(before, after, { isStrict: true }).map(describe)).toEqual([
    'stdout, now: a[].c: 2',
    'output advice, now: fix',
  ]);
});

test('an entry allows only its own call, part, side and lines', () => {
  const entry = { call: /^show /, part: ['stdout', 'summary'], was: 'a' };
  const change = { part: 'stdout', side: 'was', line: 'a' };
  const others = [{}, { part: 'stderr' }, { side: 'now' }, { line: 'ab' }];
  expect([
    allows(entry, 'log x', change),
    ...others.map((other) => allows(entry, 'show x', { ...change, ...other })),
  ]).toEqual([false, true, false, false, false]);
});

test('a build comes from git, and a missing history is named', () => {
  const [full, shallow, exported] = [tempFolder(), tempFolder(), tempFolder()];
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=CI', '-c', 'user.email=ci@example.com', ...args], {
      cwd: full,
      encoding: 'utf8',
    }).trim();
  git('init', '-q');
  fs.mkdirSync(path.join(full, 'dist'));
  const [first] = ['old', 'new'].map((text) => {
    fs.writeFileSync(path.join(full, 'dist/a.js'), text);
    git('add', '.');
    git('commit', '-qm', text);
    return git('rev-parse', 'HEAD');
  });
  git('clone', '-q', '--depth=1', `file://${encodeURI(full)}`, shallow);

  expect(fs.readFileSync(path.join(buildOf(first, full).dist, 'a.js'), 'utf8')).toBe('old');
  expect([buildOf(first, shallow), buildOf(first, exported), buildOf('v9', full)]).toEqual([
    { missing: 'this clone is shallow, and `git fetch --unshallow` gets the rest' },
    { missing: 'this folder has no git history' },
    { missing: 'this repository has no commit v9' },
  ]);
});

test('a step that does not end is killed with all that it started, and gives no result', async () => {
  // The pipes close only when both have died.
  const call = { steps: ['sleep 600 | sleep 600'] };
  expect(await observe(call, path.resolve('dist'), 200)).toBeUndefined();
});
