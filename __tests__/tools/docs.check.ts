// Runs the manual's examples that need `pwsh` or `jq`.
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { PAGES, blocksOf, examplesOf, needsSystemPackage } from '../support/docs.js';
import { Job } from '../support/job.js';

const PATH = [path.resolve('dist/bin/powershell'), path.resolve('dist/bin'), process.env.PATH];

/** The export of a push to main and of a pull request, which the queries read. */
async function exportedRuns() {
  const job = new Job({ env: { PATH: PATH.join(':'), RUNNER_OS: 'Linux' } });
  await job.shell(
    'status ok -c build --duration 41s Compiled; status ok -c test --duration 95s Passed',
    { env: { GITHUB_EVENT_NAME: 'push', GITHUB_REF: 'refs/heads/main' } },
  );
  await job.shell(
    'status ok -c build --duration 47s Compiled; status err -c test --duration 2m "2 tests failed"',
    {
      env: {
        GITHUB_RUN_ID: '8',
        GITHUB_EVENT_NAME: 'pull_request',
        GITHUB_REF: 'refs/pull/3/merge',
        GITHUB_HEAD_REF: 'discounts',
      },
    },
  );
  await job.shell('status report status-events --export all.jsonl');
  return job.read('all.jsonl');
}

const BLOCKS = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(needsSystemPackage)
    .map((block, index) => [index + 1, page, block]),
);

test.each(BLOCKS)('example %i of %s prints what it shows', async (_number, _page, block) => {
  const job = new Job({ actions: false, env: { PATH: PATH.join(':') } });
  job.write({ 'all.jsonl': await exportedRuns() });
  const examples = examplesOf(block);
  const script = examples.map(({ command }) => `${command}\necho '--'`).join('\n');
  const { stdout, stderr } = await (block.language === 'console'
    ? job.shell(script)
    : job.pwsh(script).done);
  expect(examples).not.toEqual([]);
  expect(stdout + stderr).toBe(examples.map(({ shown }) => `${shown}--\n`).join(''));
});
