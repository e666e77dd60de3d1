import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { Job } from '../support/job.js';

test('a flag and a record store and annotate the path from the root', async () => {
  const job = new Job().write({ 'web/src/a.ts': '' });
  execFileSync('git', ['init', '-q'], { cwd: job.root });
  const record = JSON.stringify({
    level: 'error',
    msg: 'm',
    file: job.path('web/src/a.ts'),
    line: 3,
  });
  const options = { cwd: job.path('web') };
  const { stderr } = await job.cli(['err', '--file', 'src/a.ts', '--line', '3', 'm'], options);
  await job.cli(['log', '--events', record], options);
  expect([stderr, ...job.events().map(({ source }) => source)]).toEqual([
    '::error title=app,file=web/src/a.ts,line=3::m\n',
    ...Array(2).fill({ file: 'web/src/a.ts', line: 3 }),
  ]);
});
