import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { Actions, jobOf } from '../support/actions.js';
import { reporter } from '../support/github.js';
import { Job, commandsIn } from '../support/job.js';
import { eventsWith, matrixEvents, readPage } from '../support/page.js';
import { jsonl, noise, stored } from '../support/values.js';

const withEvents = (events, options) =>
  new Job(options).write({ 'status-events/a.jsonl': jsonl(events) });

test.each([20, 24])('Node %i writes a small report in under 60 KB', async (node) => {
  const job = withEvents(matrixEvents(), { node });
  const { code, outputs } = await job.step({ mode: 'report', export: 'out/Report.HTML' });
  expect([code, outputs.status]).toEqual([0, 'err']);
  expect(readPage(job.read('out/Report.HTML')).text('h1')).toBe('CI failed');
  expect(fs.statSync(job.path('out/Report.HTML')).size).toBeLessThan(60_000);
});

test('printed on a runner, the page holds no command and is the same as the export', async () => {
  const job = withEvents(eventsWith('\n::error::a ##[error]b #\u200b#[error]c'));
  const { stdout } = await job.cli(['report', '--format', 'html', '--export', 'r.html']);
  expect(commandsIn(stdout)).toEqual([]);
  expect(stdout).toBe(job.read('r.html'));
  expect(readPage(stdout).text('failures')).toContain('::error::a ##[error]b');
});

test('the page lists the events that other formats only count', async () => {
  const job = withEvents(Array.from({ length: 700 }, (_, n) => stored('INFO', 'a', `Line ${n}`)));
  const { stdout } = await job.cli(['report', '--format', 'html']);
  expect(readPage(stdout).data.rows.map((row) => row[4])).toEqual(
    Array.from({ length: 700 }, (_, n) => `Line ${n}`),
  );
});

test('a page among the events is not read back', async () => {
  const job = withEvents([stored('OK', 'a', 'error: only a word')]);
  const first = await job.step({ mode: 'report', export: 'status-events/r.html' });
  const second = await job.step({ mode: 'report' });
  expect([second.stdout, second.outputs]).toEqual([first.stdout, first.outputs]);
  expect(second.outputs.status).toBe('ok');
});

test('a secret is nowhere in the page', async () => {
  const secret = noise(24);
  const job = withEvents(eventsWith(secret));
  await job.step({ mode: 'report', export: 'r.html', title: secret, secrets: secret });
  expect(job.read('r.html')).not.toContain(secret);
  expect(readPage(job.read('r.html')).text('h1')).toBe('*** failed');
});

test('a page that cannot be written loses no other export', async () => {
  const job = withEvents(matrixEvents()).write({ 'r.html/file': '' });
  const { code, stdout } = await job.step({ mode: 'report', export: 'r.html\nr.json' });
  expect([code, JSON.parse(job.read('r.json')).status]).toEqual([1, 'err']);
  expect(stdout).toMatch(/^::error.*"r\.html"/m);
});

test('show has no page', async () => {
  const { code, stderr } = await new Job({ actions: false }).cli(['show', '--format', 'html']);
  expect(code).toBe(2);
  expect(stderr).toContain('--format: "html" is not a choice. Use text, markdown, json or csv.');
});

test('a leg that may be the one that failed does not look green', async () => {
  const job = withEvents(matrixEvents().filter(({ ci }) => ci.matrix.os === 'ubuntu'));
  const events = JSON.stringify({ test: { result: 'failure', outputs: {} } });
  await job.step({ mode: 'report', export: 'r.html', events }, { env: { GITHUB_JOB: 'report' } });
  const page = readPage(job.read('r.html'));
  expect(`${page.text('failures')}\n${page.text('jobs')}`).toMatchInlineSnapshot(`
   "Failures 1
   <failed>
   test Job failed, though none of its events is an error
   We cannot tell which leg it was. With from-run, the report names it.
   Jobs 2
   Job | deps | build | test | e2e | Log |
   <unknown>test (ubuntu, 22) | <unknown> | <unknown> | <unknown> | <warning> | log |
   <unknown>test (ubuntu, 24) | <unknown> | <unknown> | <unknown> | <unknown> | log |
   test failed in a step that logs nothing, and we cannot tell which leg it was."
  `);
});

test("GitHub's record adds what is new, known, slower and mended by a re-run", async () => {
  const build = (id, name, step, options) =>
    jobOf(id, name, [{ name: 'Build', seconds: 10, ...step }], options);
  const broken = (name) => ({
    conclusion: 'failure',
    output: `src/${name}.ts(4,7): error TS2304: Cannot find name 'total'.`,
  });
  const github = await Actions.start(
    {
      id: 7,
      jobs: [
        build(1, 'fresh', broken('cart')),
        build(2, 'old', broken('tax')),
        build(3, 'slow', { seconds: 130 }),
        build(4, 'flaky', broken('net')),
        build(5, 'flaky', {}, { attempt: 2, at: 600 }),
      ],
    },
    {
      ...{ id: 3, event: 'push', head_branch: 'main', head_sha: 'a'.repeat(40) },
      conclusion: 'failure',
      jobs: [
        build(31, 'fresh'),
        build(32, 'old', broken('tax')),
        build(33, 'slow', { seconds: 60 }),
      ],
    },
  );
  const job = reporter(github, { env: { GITHUB_RUN_ATTEMPT: '2' } });
  await job.step({ mode: 'report', 'from-run': 'current', export: 'r.html' });
  const page = readPage(job.read('r.html'));
  expect(['failures', 'warnings', 'slower', 'jobs'].map(page.text).join('\n'))
    .toMatchInlineSnapshot(`
   "Failures 2
   <failed>
   src/cart.ts(4,7): error TS2304: Cannot find name 'total'.
   Build Step failed new in fresh exitCode=1
   Output
   src/cart.ts(4,7): error TS2304: Cannot find name 'total'.
   <failed>
   src/tax.ts(4,7): error TS2304: Cannot find name 'total'.
   Build Step failed also fails on main in old exitCode=1
   Output
   src/tax.ts(4,7): error TS2304: Cannot find name 'total'.
   Warnings 1
   <recovered>
   Build Failed in attempt 1, and passed on a re-run in flaky exitCode=1
   src/net.ts(4,7): error TS2304: Cannot find name 'total'.
   Failed attempt
   src/net.ts(4,7): error TS2304: Cannot find name 'total'.
   Slower than on main 1
   <slower>
   Build in slow is slower: 2m 10s, up from 1m 00s
   Jobs 4
   Job | Build | Log |
   <failed>fresh | <failed> | log |
   <failed>old | <failed> | log |
   <passed>flaky | <passed> | log |
   <passed>slow | <passed> | log |"
  `);
  expect(page.links('failures')).toContain(
    'https://github.example/org/app/actions/runs/7/job/1#step:2:1',
  );
});

test('a page that cannot be written to its end is removed', async () => {
  const job = new Job({ actions: false });
  const { code, stdout, stderr } = await job.shell(
    'ulimit -f 8; exec "$N" "$S" report --events "ok;a;b" --export r.html',
  );
  expect([code, stdout, stderr, job.files()]).toEqual([
    1,
    '[OK  ] Status passed: 1 ok\n',
    'status: Cannot write "r.html": the file has reached its size limit (EFBIG).\n',
    [],
  ]);
});
