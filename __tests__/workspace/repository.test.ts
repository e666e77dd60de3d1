import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Repository } from '../../src/workspace/repository.js';
import { Job } from '../support/job.js';

function workspace(names, checkout) {
  const job = new Job().write(Object.fromEntries(names.map((name) => [name, 'build/\n'])));
  if (checkout !== undefined) execFileSync('git', ['init', '-q'], { cwd: job.path(checkout) });
  return job;
}

const FILES = [
  '.gitignore',
  'README.md',
  'web/src/a.ts',
  'web/src/my file.ts',
  'web/index.ts',
  'api/index.ts',
  'api/main/java/com/acme/Cart.java',
  'api/one/same.go',
  'api/two/same.go',
  'web/node_modules/lib/lib.js',
];

describe.each([
  ['a checkout', ''],
  ['a plain folder', undefined],
])('in %s', (_name, checkout) => {
  const job = workspace(FILES, checkout);
  const repository = new Repository(job.root, job.path('web'));

  test.each([
    ['src/a.ts', 'web/src/a.ts'],
    ['.\\src\\a.ts', 'web/src/a.ts'],
    ['web/src/a.ts', 'web/src/a.ts'],
    ['../README.md', 'README.md'],
    [job.path('web/src/a.ts'), 'web/src/a.ts'],
    [`file://${encodeURI(job.path('web/src/my file.ts'))}`, 'web/src/my file.ts'],
    ['D:\\a\\app\\app\\web\\src\\a.ts', 'web/src/a.ts'],
    ['/home/runner/work/app/app/web/src/a.ts', 'web/src/a.ts'],
    ['/__w/app/app/README.md', 'README.md'],
    ['/github/workspace/README.md', 'README.md'],
  ])('path %# is made relative to the root', (givenPath, file) => {
    expect([repository.relative(givenPath), repository.find(givenPath)]).toEqual([file, file]);
  });

  test.each([
    ['com/acme/Cart.java', 'api/main/java/com/acme/Cart.java'],
    ['index.ts', 'web/index.ts'],
    ['same.go', undefined],
    ['art.java', undefined],
    ['node_modules/lib/lib.js', undefined],
    ['lib.js', undefined],
    ['/usr/src/a.ts', undefined],
    ['src', undefined],
    ['node:internal/a.ts', undefined],
  ])('the output names %s', (givenPath, file) => {
    expect(repository.find(givenPath)).toBe(file);
  });

  test('an explicit path is accepted though it does not exist, and one outside is left as it is', () => {
    const paths = ['src/gone.ts', '/etc/passwd', '../../x', 'https://x.io/a'];
    expect(paths.map((file) => repository.relative(file))).toEqual([
      'web/src/gone.ts',
      ...paths.slice(1),
    ]);
  });
});

test('what git ignores is no source', () => {
  const job = workspace(['.gitignore', 'build/out.js'], '');
  expect(new Repository(job.root, job.root).find('build/out.js')).toBeUndefined();
});

test('a checkout with a path of its own is the root, in a workspace behind a link', () => {
  const job = workspace(['app/src/a.ts'], 'app');
  fs.symlinkSync(job.root, `${job.home}/link`);
  const repository = new Repository(`${job.home}/link`, job.root);
  const paths = ['app/src/a.ts', `${job.home}/link/app/src/a.ts`, job.path('app/src/a.ts')];
  expect([...paths.map((file) => repository.relative(file)), repository.find('src/a.ts')]).toEqual(
    Array(4).fill('src/a.ts'),
  );
});

test('without a workspace, the root is the checkout around the current folder', () => {
  const job = workspace(['web/a.ts'], '');
  expect(new Repository(undefined, job.path('web')).relative('a.ts')).toBe('web/a.ts');
});
