import { readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from '@jest/globals';
import ts from 'typescript';

/** What each source file imports of ours, types and `import()` included. */
const imports = new Map(
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      file.replace(/\.d\.ts$/, '.ts'),
      ts
        .preProcessFile(readFileSync(`src/${file}`, 'utf8'))
        .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
        .map(({ fileName }) => posix.join(posix.dirname(file), fileName.replace(/js$/, 'ts'))),
    ]),
);

// A folder may import only from those before it, which also rules out a cycle between folders.
const LAYERS = [
  'base',
  'event',
  'system',
  'redact',
  'trace',
  'cause',
  'render',
  'settings',
  'workspace',
  'read',
  'views',
  'child',
  'triage',
  'github',
  'report',
  'session',
  'commands',
  'cli',
  'action',
];

const folderOf = (file) => file.split('/')[0];

test('imports lead only downwards', () => {
  const layerOf = (file) => LAYERS.indexOf(folderOf(file));
  const upwards = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => layerOf(target) > layerOf(file)).map((to) => `${file} → ${to}`),
  );
  expect(new Set([...imports.keys()].map(folderOf))).toEqual(new Set(LAYERS));
  expect(upwards).toEqual([]);
});

test('no import leads back to its own file', () => {
  const cyclic = [...imports].filter(([file, targets]) => {
    const reached = new Set(targets);
    for (const each of reached) for (const next of imports.get(each) ?? []) reached.add(next);
    return reached.has(file);
  });
  expect([...imports.values()].flat()).toContain('commands/report/index.ts');
  expect(cyclic.map(([file]) => file)).toEqual([]);
});

test('every file but the entries is imported', () => {
  const used = new Set([...imports.values()].flat());
  const unused = [...imports.keys()].filter((file) => !used.has(file));
  expect(unused.sort()).toEqual([
    'action/index.ts',
    'cli/index.ts',
    'report/formats/html/script/index.ts',
  ]);
});

/** The folders that the files of `folder` import from, directly or not. */
function foldersReachedFrom(folder) {
  const reached = new Set([...imports.keys()].filter((file) => folderOf(file) === folder));
  for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next);
  return new Set([...reached].map(folderOf));
}

test('reading does not depend on the cause finder', () => {
  const folders = foldersReachedFrom('read');
  expect([folders.has('trace'), folders.has('cause')]).toEqual([true, false]);
});

test.each(['triage', 'cause', 'trace'])('%s/ uses no file, network, process or clock', (folder) => {
  const impure = /from 'node:(?!path'|crypto')|\bprocess\.\w+[.(]|\bfetch\(|Date\.now|new Date\(\)/;
  const own = [...imports].filter(([file]) => folderOf(file) === folder);
  const used = new Set(own.flatMap(([, targets]) => targets.map(folderOf)));
  const pure = ['base', 'event', 'redact', 'trace', 'cause', 'triage'];
  expect([...used].filter((each) => !pure.includes(each))).toEqual([]);
  expect(own.filter(([file]) => impure.test(readFileSync(`src/${file}`, 'utf8')))).toEqual([]);
});
