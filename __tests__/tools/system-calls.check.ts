// Needs strace, and so Linux.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import { Actions, jobOf } from '../support/actions.js';
import { Job } from '../support/job.js';
import { noise } from '../support/values.js';

test('no mode changes a file outside the workspace, and only the comment and from-run connect', async () => {
  const failed = jobOf(1, 'test', [{ name: 'Build', conclusion: 'failure', output: 'Error: a' }]);
  const github = await Actions.start({ id: 7, jobs: [failed] });
  const job = new Job({
    env: { GITHUB_API_URL: github.url },
    context: { 'github-token': noise(20) },
  });
  job.write({
    'in.csv': 'a,b\n1,2',
    'job.log': failed.log,
    'app.jsonl': '{"level":30,"msg":"m"}\n'.repeat(3),
    'junit.xml':
      '<testsuite><testcase name="a"><failure>at in.csv:1</failure></testcase></testsuite>',
    '.github/status-views.yml': 'views: { t: { message: "{{ a }}" } }',
  });
  const trace = path.join(job.home, 'trace');
  job.prefix = ['strace', '-f', '-qq', '-s', '999', '-e', 'trace=%file,%network', '-o', trace];

  async function traced(step, code = 0) {
    expect((await step).code).toBe(code);
    const calls = fs.readFileSync(trace, 'utf8').split('\n');
    const changes = calls.filter((call) =>
      /O_WRONLY|O_RDWR|O_CREAT|O_TRUNC| (creat|mkdir|rmdir|rename|unlink|link|symlink|f?chmod|[fl]?chown|truncate|mknod|utime|l?setxattr)\w*\(/.test(
        call,
      ),
    );
    const paths = changes.map((call) => /"([^"]*)"/.exec(call)[1]);
    // The runner's own files, and the anonymous pipes of `status run`.
    const isAllowed = (file) =>
      `${file}/`.startsWith(`${job.root}/`) ||
      /\/(OUTPUT|ENV|PATH|STEP_SUMMARY)-\d+$|^\/proc\/\d+\/fd\/[4-6]$|^\/dev\/null$/.test(file);
    return {
      changed: paths.length > 0,
      outside: paths.filter((file) => !isAllowed(file)),
      connects: calls.some((call) => / (connect|bind|sendto)\(/.test(call)),
    };
  }

  const quiet = { changed: true, outside: [], connects: false };
  expect(await traced(job.step({ message: 'm', task: 'a', state: 'done' }))).toEqual(quiet);
  expect(await traced(job.step({ from: '*.csv', type: 't' }))).toEqual(quiet);
  expect(await traced(job.step({ mode: 'setup' }))).toEqual(quiet);
  expect(await traced(job.step({ from: 'junit.xml\njob.log\napp.jsonl' }))).toEqual(quiet);
  expect(await traced(job.cli(['run', 'true']))).toEqual(quiet);
  const retried = ['run', '--retries', '1', '--retry-wait', '0', 'sh'];
  expect(await traced(job.cli(retried, { input: 'echo "in.csv:1: error: a"; exit 3' }), 3)).toEqual(
    quiet,
  );
  expect(await traced(job.cli(['explain', 'job.log']))).toEqual({ ...quiet, changed: false });
  expect(
    await traced(job.step({ mode: 'show', from: 'in.csv', type: 't', summary: 'true' })),
  ).toEqual(quiet);
  expect(await traced(job.step({ mode: 'report', export: 'r.csv\nr.html' }))).toEqual(quiet);
  for (const inputs of [{ comment: 'always', pr: '5' }, { 'from-run': 'current' }]) {
    expect(await traced(job.step({ mode: 'report', ...inputs }))).toEqual({
      ...quiet,
      connects: true,
    });
  }
  expect(github.downloads).toHaveLength(1);
});
