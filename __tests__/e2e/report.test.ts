import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { Job, commandsIn } from '../support/job.js';
import { jsonl, noise, stored } from '../support/values.js';

async function verdict(events, inputs = {}, env = {}) {
  const job = new Job({ env: { GITHUB_JOB: 'report', ...env } });
  if (events.length > 0) job.write({ 'status-events/a/e.jsonl': jsonl(events) });
  const { stdout, outputs } = await job.step({ mode: 'report', format: 'json', ...inputs });
  const json = JSON.parse(stdout.replace(/^::.*/m, ''));
  expect([json.status, json.counts]).toEqual([outputs.status, JSON.parse(outputs.counts)]);
  return [
    json.status,
    json.counts.OK,
    ...json.failures.map(({ component, message }) => `${component}: ${message}`),
  ];
}

const needs = (results) =>
  JSON.stringify(
    Object.fromEntries(
      Object.entries(results).map(([id, result]) => [id, { result, outputs: {} }]),
    ),
  );
const ok = (ci) => stored('OK', 'build', 'Built', { ci });
const err = (ci) => stored('ERR', 'test', 'Broke', { ci });
const leg = (node, attempt) => ({ matrix: { node }, attempt, jobId: `${attempt}${node}` });
const twice = ok();

describe('the verdict', () => {
  test.each([
    ['no events', [], {}, ['empty', 0]],
    ['an event found twice', [twice, twice], {}, ['ok', 1]],
    [
      'a failure under a borrowed id',
      [twice, { ...err(), id: twice.id }],
      {},
      ['err', 1, 'test: Broke'],
    ],
    [
      'a task left running',
      [ok(), stored('DEBUG', 'test', 'npm test', { task: 't', state: 'running' })],
      {},
      ['err', 1, 'test: npm test started and never finished'],
    ],
    [
      'a failed job-status',
      [ok()],
      { 'job-status': 'failure' },
      ['err', 1, 'report: A step of this job failed (job-status is failure)'],
    ],
    [
      'a cancelled job',
      [ok()],
      { 'job-status': 'cancelled' },
      ['err', 1, 'report: Job was cancelled or timed out'],
    ],
    [
      'a failed step of a composite action',
      [ok()],
      { 'action-status': 'failure' },
      ['err', 1, 'report: A step of this composite action failed (action-status is failure)'],
    ],
    [
      'a job that timed out',
      [ok()],
      { events: needs({ test: 'cancelled' }) },
      ['err', 1, 'test: Job was cancelled or timed out'],
    ],
    [
      'a job that timed out in a command',
      [stored('ERR', 'test', 'Stopped', { unfinished: true })],
      { events: needs({ test: 'cancelled' }) },
      ['err', 0, 'test: Stopped'],
    ],
    [
      'two calls of one workflow, the green one re-run',
      [err({ jobId: '1' }), ok({ jobId: '2' }), ok({ jobId: '3', attempt: 2 })],
      {},
      ['err', 1, 'test: Broke'],
    ],
    [
      'two calls, the green one re-run twice',
      [
        err({ jobId: '1' }),
        ok({ jobId: '2' }),
        ok({ jobId: '3', attempt: 2 }),
        ok({ jobId: '4', attempt: 3 }),
      ],
      {},
      ['err', 1, 'test: Broke'],
    ],
    [
      'two calls, one re-run, and the other caller failed',
      [err({ jobId: '1' }), ok({ jobId: '2' }), ok({ jobId: '3', attempt: 2 })],
      { events: needs({ a: 'failure', b: 'success' }) },
      ['err', 2, 'test: Broke'],
    ],
    [
      'two calls, one re-run, and both callers passed',
      [err({ jobId: '1' }), ok({ jobId: '2' }), ok({ jobId: '3', attempt: 2 })],
      { events: needs({ a: 'success', b: 'success' }) },
      ['ok', 4],
    ],
    [
      'two calls, both re-run',
      [
        err({ jobId: '1' }),
        ok({ jobId: '2' }),
        ...['3', '4'].map((jobId) => ok({ jobId, attempt: 2 })),
      ],
      {},
      ['ok', 2],
    ],
    [
      'a called workflow that failed, and another job',
      [err()],
      { events: needs({ call: 'failure', lint: 'failure' }) },
      ['err', 0, 'call: Job failed', 'lint: Job failed', 'test: Broke'],
    ],
    [
      'a job that left no events',
      [ok()],
      { events: needs({ test: 'success', lint: 'failure' }) },
      ['err', 1, 'lint: Job failed without leaving events'],
    ],
    [
      'a job that failed unexplained',
      [ok()],
      { events: needs({ test: 'failure' }) },
      ['err', 1, 'test: Job failed, though none of its events is an error'],
    ],
    [
      'a job whose events explain it',
      [err()],
      { events: needs({ test: 'failure' }) },
      ['err', 0, 'test: Broke'],
    ],
    [
      'two calls that both failed',
      [err({ jobId: '1' }), err({ jobId: '2' })],
      { events: needs({ a: 'failure', b: 'failure' }) },
      ['err', 0, 'test: Broke'],
    ],
    [
      'two calls, one of which failed in a plain step',
      [ok({ jobId: '1' }), ok({ jobId: '2' })],
      { events: needs({ a: 'failure', b: 'success' }) },
      ['err', 3, 'a: Job failed'],
    ],
    ['a re-run of one leg', [ok(leg(24, 2)), ok(leg(22, 1)), err(leg(24, 1))], {}, ['ok', 2]],
    [
      'a failed leg that was not re-run',
      [ok(leg(24, 2)), err(leg(22, 1)), err(leg(24, 1))],
      {},
      ['err', 1, 'test: Broke'],
    ],
    [
      'two calls of one workflow, one re-run',
      [err({ jobId: '1' }), err({ jobId: '2' }), ok({ jobId: '3', attempt: 2 })],
      {},
      ['err', 1, 'test: Broke'],
    ],
    ['files of another run', [ok({ runId: '6' }), err({ runId: '6' })], {}, ['empty', 0]],
    [
      'another run that was named',
      [err({ runId: '6' })],
      { from: 'status-events' },
      ['err', 0, 'test: Broke'],
    ],
  ])('%s', async (_name, events, inputs, expected) => {
    expect(await verdict(events, inputs)).toEqual(expected);
  });

  test('workflow_run reports on the run that triggered it, and believes the runner over the artifact', async () => {
    const payload = (conclusion) => ({
      GITHUB_EVENT_PATH: new Job()
        .write({ e: JSON.stringify({ workflow_run: { id: 6, conclusion } }) })
        .path('e'),
    });
    const events = [ok({ runId: '6' }), err({ runId: '5' })];
    expect(await verdict(events, {}, payload('success'))).toEqual(['ok', 1]);
    expect(await verdict(events, {}, payload('failure'))).toEqual([
      'err',
      1,
      'run: The run ended as failure, though none of its events is an error',
    ]);
  });

  test.each([
    [{ test: 'cancelled' }, '[ERR ] CI did not finish', 1],
    [{ test: 'cancelled', lint: 'failure' }, '[ERR ] CI failed', 1],
    [{ test: 'skipped' }, '[SKIP] CI was skipped', 0],
  ])('needs of %j read as "%s"', async (results, heading, code) => {
    const step = await new Job().step({ mode: 'report', events: needs(results), 'fail-on': 'err' });
    expect([step.stdout.split(':')[0], step.code]).toEqual([heading, code]);
  });

  test('a job that timed out trips the fail-on of a log step too', async () => {
    const step = await new Job().step({ events: needs({ test: 'cancelled' }), 'fail-on': 'err' });
    expect([step.outputs.status, step.code]).toEqual(['err', 1]);
  });

  test('a leg that failed in a plain step is named, or no leg is green', async () => {
    const summaryOf = async (events) => {
      const job = new Job().write({ 'status-events/e.jsonl': jsonl(events) });
      return (
        await job.step({ mode: 'report', events: needs({ test: 'failure', lint: 'success' }) })
      ).summary.replace(/\[(.*?)\]\(http.*?\)/g, '$1');
    };
    const lint = ok({ job: 'lint', jobId: '5' });
    expect(await summaryOf([lint, ok()])).toContain('| test | ✅ | ❌ |\n| lint | ✅ |  |');
    const matrix = await summaryOf([lint, ok(leg(22, 1)), ok(leg(24, 1))]);
    expect(matrix).toContain('| ❔ test (22) | ❔ |\n| ❔ test (24) | ❔ |\n| lint | ✅ |');
    expect(matrix).toContain('We cannot tell which leg it was.');
    expect(await summaryOf([lint, ok(leg(22, 1)), err(leg(24, 1))])).toContain(
      'We cannot tell whether another leg of test also failed',
    );
  });

  test('a file that cannot be read is a failure, and the rest is reported', async () => {
    const job = new Job().write({
      'status-events/a.zip': 'PK\x03\x04',
      'status-events/b.jsonl': jsonl([ok()]),
    });
    const { code, outputs, summary } = await job.step({ mode: 'report' });
    expect([code, JSON.parse(outputs.counts)]).toEqual([
      1,
      expect.objectContaining({ ERR: 1, OK: 1 }),
    ]);
    expect(summary).toContain('it is a zip archive');
  });

  test('empty warns, and trips any fail-on, even beside its own exports', async () => {
    const job = new Job();
    const inputs = { mode: 'report', export: 'status-events/r.md\nstatus-events/r.json' };
    expect(await job.step(inputs)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('::warning::No events were found'),
    });
    expect(await job.step({ ...inputs, 'fail-on': 'err' })).toMatchObject({
      code: 1,
      outputs: { status: 'empty' },
    });
  });
});

test('the text report names the legs of a failure once', async () => {
  const failure = (node) =>
    stored('ERR', 'test', 'npm test failed', {
      ci: leg(node, 1),
      output: `Error after ${node}ms`,
      durationMs: node * 100,
    });
  const job = new Job().write({
    'e.jsonl': jsonl([
      failure(24),
      failure(22),
      ok(leg(20, 1)),
      ...[1, 2].map(() => stored('WARN', 'lint', 'Slow', { ci: leg(20, 1) })),
    ]),
  });
  expect((await job.cli(['report', 'e.jsonl'])).stdout).toBe(`\
[ERR ] CI failed: 2 errors, 2 warnings, 1 ok, 2.4s, c0ffee1, https://github.example/org/app/actions/runs/7

== Failures
[ERR ] test         - npm test failed
                    | in test (22), test (24)
                    | Error after 22ms

== Warnings
[WARN] lint         - Slow
                    | 2 times, in test (20)

== Jobs
job        build  lint  test
---------  -----  ----  ----
test (22)               ERR
test (24)               ERR
test (20)  OK     WARN

== Where the time went
2.4s  ■■■■■■■■■■■■  test  npm test failed  test (24)
2.2s  ■■■■■■■■■■■   test  npm test failed  test (22)
`);
});

test('exports are redacted again, CSV holds no formula, and fail-on comes last', async () => {
  const secret = noise(20);
  const events = [
    stored('ERR', '=cmd()', `@SUM(1) ${secret}`, { output: '::error::x\n##[group]' }),
    stored('OK', '-5', ' +1+1'),
  ];
  const job = new Job({ env: { API_TOKEN: secret } }).write({
    'status-events/e.jsonl': jsonl(events),
  });
  const step = await job.step({
    mode: 'report',
    export: 'out/{run}.md\nout/r.JSON\n../r.md\nout/r.csv',
    'fail-on': 'err',
  });

  expect([step.code, commandsIn(step.stdout)]).toEqual([
    1,
    ['::error::export: Refused to write "../r.md": it lies outside the workspace.'],
  ]);
  expect([job.read('out/7.md'), JSON.parse(job.read('out/r.JSON')).version]).toEqual([
    step.summary,
    1,
  ]);
  expect(step.stdout + step.summary + job.read('out/r.JSON')).not.toContain(secret);
  expect(Papa.parse(job.read('out/r.csv').trim(), { header: true }).data).toMatchObject([
    { component: "'=cmd()", message: "'@SUM(1) ***", output: '::error::x\n##[group]' },
    { component: '-5', message: "' +1+1" },
  ]);
  for (const format of ['text', 'markdown', 'json', 'csv']) {
    expect(commandsIn((await job.step({ mode: 'report', format })).stdout)).toEqual([]);
  }
});

test('CSV lists every event, however routine', async () => {
  const job = new Job().write({ e: jsonl(Array.from({ length: 500 }, () => ok())) });
  expect((await job.cli(['report', 'e', '--format', 'csv'])).stdout.split('\n')).toHaveLength(502);
});

test('the order of the files does not change the report', async () => {
  const job = new Job().write({
    a: jsonl([err(leg(22, 1))]),
    b: jsonl([stored('ERR', 'x', 'y', { ci: leg(24, 1) })]),
  });
  const [one, other] = await Promise.all(
    [
      ['a', 'b'],
      ['b', 'a'],
    ].map((files) => job.cli(['report', '--format', 'json', ...files])),
  );
  expect(one.stdout).toBe(other.stdout);
});

test('one ERR after 100,000 OK events is shown, in what is left of the summary', async () => {
  const events = Array.from({ length: 100_000 }, (_, n) => stored('OK', 'case', `番号 ${n}`));
  const job = new Job().write({ 'status-events/e.jsonl': jsonl([...events, err()]) });
  const earlier = 'x'.repeat(1024 * 1024 - 2000);
  const { summary } = await job.step({ mode: 'report' }, { summary: earlier });
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
  expect(summary.slice(earlier.length)).toMatch(
    /^\n\n### ❌ CI failed[^]*Broke[^]*100,000 more events left out[^]*Shortened to fit/,
  );
});

test('every event that a release stored opens whole', async () => {
  for (const name of fs.readdirSync('__tests__/fixtures')) {
    const text = fs.readFileSync(`__tests__/fixtures/${name}`, 'utf8');
    const job = new Job().write({ old: text });
    await job.step({ from: 'old', 'events-file': 'new' });
    expect([text.split('\n').length > 8, job.read('new')]).toEqual([true, text]);
  }
});
