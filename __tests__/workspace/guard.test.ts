import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { checkWrite, type Target } from '../../src/workspace/guard.js';
import { expandPath } from '../../src/workspace/placeholders.js';
import { resolvePath, namesBelow, whyPathIsRefused } from '../../src/workspace/rules.js';
import { appendLines } from '../../src/workspace/write.js';
import { tempFolder } from '../support/job.js';
import { runs } from '../support/values.js';

function planted() {
  const home = tempFolder();
  const root = path.join(home, 'work');
  for (const folder of ['work/.git', 'work/in', 'work-other']) {
    fs.mkdirSync(path.join(home, folder), { recursive: true });
  }
  fs.writeFileSync(path.join(home, 'work-other/victim'), 'untouched');
  const links = {
    out: '../work-other',
    dangling: '../work-other/new',
    gone: '../missing/deep',
    inner: 'in',
    git: '.git',
    loop: 'loop',
    sly: 'out/../new',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, name));
  fs.linkSync(path.join(home, 'work-other/victim'), path.join(root, 'hard'));
  execFileSync('mkfifo', [path.join(root, 'fifo')]);
  return { home, root };
}

describe('on a real disk', () => {
  const { home, root } = planted();

  test.each([
    ['../x', 'it lies outside the workspace'],
    ['..\\work-other\\x', 'it lies outside the workspace'],
    [`${root}-other/x`, 'it lies outside the workspace'],
    ['out/a/b', 'a link leads it outside the workspace'],
    ['dangling', 'a link leads it outside the workspace'],
    ['gone/x', 'a link leads it outside the workspace'],
    ['hard', 'it has a hard link, which may lie outside the workspace'],
    ['fifo', 'it is not a regular file'],
    ['in', 'it is not a regular file'],
    ['new/', 'it names a folder'],
    ['a/.GIT/config', 'it lies under .git'],
    ['git/hooks/x', 'it lies under .git'],
    ['C:\\x', 'it names another drive'],
    ['aux.jsonl', 'Windows reserves the name "aux.jsonl"'],
  ])('refuses %s', (givenPath, reason) => {
    expect(() => checkWrite({ root, givenPath })).toThrow(
      `Refused to write "${givenPath}": ${reason}.`,
    );
  });

  test.each([
    ['a\\b/data[final].jsonl', 'a/b/data[final].jsonl'],
    ['inner/x', 'in/x'],
    ['..x/../..y', '..y'],
    [`${root}/x`, 'x'],
  ])('accepts %s', (givenPath, relative) => {
    expect(checkWrite({ root, givenPath }).relative).toBe(relative);
  });

  test('accepts a root that is reached through a link', () => {
    fs.symlinkSync(root, path.join(home, 'alias'));
    expect(checkWrite({ root: path.join(home, 'alias'), givenPath: 'x' })).toEqual({
      real: path.join(root, 'x'),
      relative: 'x',
    });
  });

  test('checks the path again at each write', () => {
    const target: Target = { root, givenPath: 'late/x' };
    appendLines(target, ['x\n']);
    fs.rmSync(path.join(root, 'late'), { recursive: true });
    fs.symlinkSync('../work-other', path.join(root, 'late'));
    expect(() => appendLines(target, ['x\n'])).toThrow(
      'Refused to write "late/x": a link leads it outside the workspace.',
    );
  });
});

test('no path is ever written outside the root', () => {
  const { home, root } = planted();
  const names = fc.constantFrom(
    '..',
    '.',
    '',
    'a',
    'in',
    'work',
    'work-other',
    'victim',
    'out',
    'dangling',
    'gone',
    'inner',
    'git',
    '.git',
    'hard',
    'loop',
    'sly',
  );
  let written = 0;
  fc.assert(
    fc.property(
      fc.array(names, { maxLength: 5 }),
      fc.constantFrom('/', '\\'),
      fc.constantFrom('./', `${home}/`),
      (parts, slash, from) => {
        try {
          appendLines({ root, givenPath: from + parts.join(slash) }, ['x\n']);
          written++;
        } catch (error) {
          expect(error.message).toMatch(/^(Refused to|Cannot) write/);
        }
        expect(
          ['', 'work-other', 'work/.git'].map((name) => fs.readdirSync(path.join(home, name))),
        ).toEqual([['work', 'work-other'], ['victim'], []]);
        expect(fs.readFileSync(path.join(home, 'work-other/victim'), 'utf8')).toBe('untouched');
      },
    ),
    runs(1000),
  );
  expect(written).toBeGreaterThan(20);
});

test.each([
  ['logs/e.jsonl', true],
  ['d:\\A\\APP\\e.jsonl', true],
  ['console.jsonl', true],
  ['C:\\a\\app\\e.jsonl', false],
  ['\\e.jsonl', false],
  ['D:\\a\\app-other\\e.jsonl', false],
  ['\\\\server\\share\\e.jsonl', false],
  ['\\\\?\\C:\\e.jsonl', false],
  ['logs\\NUL', false],
  ['com1.txt', false],
  ['e.jsonl:stream', false],
  ['.git.\\config', false],
  ['GIT~1\\config', false],
  ['name \\e', false],
  ['a?b', false],
])('on Windows, %s may be written: %s', (givenPath, allowed) => {
  const names = namesBelow(
    path.win32,
    'D:\\a\\app',
    resolvePath(path.win32, 'D:\\a\\app', givenPath),
  );
  expect(names !== undefined && whyPathIsRefused(names) === undefined).toBe(allowed);
});

test('placeholders expand in UTC, and other braces stay', () => {
  expect(
    expandPath(
      '{yyyy}/{MM}/{dd}/{run}-{attempt}-{job}{x}',
      'j',
      { runId: '7', attempt: 2 },
      Date.UTC(2026, 0, 2, 23, 59),
    ),
  ).toBe('2026/01/02/7-2-j{x}');
});
