import { expect, test } from '@jest/globals';
import { selectTests } from '../scripts/select-tests.js';
import { Job } from './support/job.js';

const importing = (...paths: string[]): string =>
  paths.map((path) => `import { x } from '${path}.js';\n`).join('');

const { root } = new Job().write({
  'src/base/time.ts': '',
  'src/cause/find.ts': importing('./rules/go', './deleted', '../base/time'),
  'src/cause/rules/go.ts': `import type { Kind } from '../kind.js';`,
  'src/cause/kind.ts': '',
  'src/report/index.ts': `await import('../cause/find.js');`,
  'src/cli/run.ts': '',
  '__tests__/cause/find.test.ts': importing('../../src/cause/find'),
  '__tests__/cause/key.test.ts': '',
  '__tests__/cause/logs/go.log': '',
  '__tests__/report/index.test.ts': importing('../../src/report/index'),
  '__tests__/e2e/run.test.ts': importing('../../src/cli/run'),
  'package.json': '',
});

test.each([
  ['a source file, those that mirror and import it', 'src/cause/rules/go.ts', ['cause/find']],
  ['a file that no folder mirrors, its most direct importers', 'src/base/time.ts', ['cause/find']],
  ['a deleted file, those that still import it', 'src/cause/deleted.ts', ['cause/find']],
  ['a test, only itself', '__tests__/cause/key.test.ts', ['cause/key']],
  ['a sample, those of its folder', '__tests__/cause/logs/go.log', ['cause/find', 'cause/key']],
  ['a deleted file that nothing imports, none', 'src/cause/unused.ts', []],
])('the tests for %s', (_name, file, names) => {
  expect(selectTests(root, [file])).toEqual({
    tests: names.map((name) => `__tests__/${name}.test.ts`),
    untested: [],
  });
});

test.each(['src/cli/run.ts', 'src/cause/kind.ts', '__tests__/e2e/run.test.ts', 'package.json'])(
  '%s is reported as untested, even beside a change that has tests',
  (file) => {
    expect(selectTests(root, ['src/report/index.ts', file])).toEqual({
      tests: ['__tests__/report/index.test.ts'],
      untested: [file],
    });
  },
);
