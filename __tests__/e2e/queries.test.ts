// What other programs need of our events and summaries.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { failing, passing, report, serve } from '../support/from-run.js';
import { Job } from '../support/job.js';
import { jsonl, stored } from '../support/values.js';

describe('ci', () => {
  const PULL = { pull_request: { number: 3, head: { ref: 'discounts' } } };
  const QUEUE = 'gh-readonly-queue/main/pr-3-abc123';

  test.each([
    ['push', 'refs/heads/release/1', '', { branch: 'release/1' }],
    ['push', 'refs/tags/v1', '', {}],
    ['pull_request', 'refs/pull/3/merge', 'discounts', { branch: 'discounts', pullRequest: 3 }],
    ['pull_request', 'refs/heads/main', 'discounts', { branch: 'discounts', pullRequest: 3 }],
    [
      'pull_request_target',
      'refs/heads/main',
      'discounts',
      { branch: 'discounts', pullRequest: 3 },
    ],
    ['pull_request_review', 'refs/pull/3/merge', '', { branch: 'discounts', pullRequest: 3 }],
    ['merge_group', `refs/heads/${QUEUE}`, '', { branch: QUEUE, pullRequest: 3 }],
  ])('for %s on %s', async (event, ref, head, wanted) => {
    const job = new Job().write({ 'event.json': JSON.stringify(PULL) });
    const env = {
      GITHUB_EVENT_NAME: event,
      GITHUB_EVENT_PATH: job.path('event.json'),
      GITHUB_REF: ref,
      GITHUB_HEAD_REF: head,
      RUNNER_OS: 'Windows',
    };
    await job.step({ message: 'Hi', 'redact-patterns': '^\\d$' }, { env });
    const { branch, pullRequest, ...rest } = job.events()[0].ci;
    expect({ branch, pullRequest }).toEqual(wanted);
    expect(rest).toMatchObject({ event, os: 'Windows' });
  });
});

test('a line takes a duration, which wins over that of its task', async () => {
  const job = new Job();
  const { outputs } = await job.step({ message: 'Built', duration: '1.1s' });
  await job.step({ task: 't', state: 'running' });
  await job.step({ task: 't', state: 'done', duration: '2m' });
  expect(outputs.line).toBe('[INFO] app          - Built (1.1s)');
  expect(job.events().map(({ durationMs }) => durationMs)).toEqual([1100, undefined, 120_000]);
  expect(await job.cli(['ok', 'Built', '--duration', 'long'])).toMatchObject({ code: 2 });
});

test('no JSON that is written has half an emoji or a raw line separator', async () => {
  const text = 'cut \ud83d and\u2028split';
  const job = new Job().write({ in: jsonl([{ level: 'err', message: text, [text]: { text } }]) });
  await job.step({ from: 'in' });
  await job.step({ mode: 'report', export: 'r.json\nr.jsonl\nr.html' });
  const { stdout } = await job.cli(['show', 'in', '--format', 'json']);
  const files = job.files().filter((name) => /\.(?:jsonl?|html)$/.test(name));
  for (const written of [stdout, ...files.map((name) => job.read(name))]) {
    expect(written).not.toMatch(/\\ud83d|\u2028/);
    expect(written).toContain('cut \ufffd and');
  }
});

test.each([
  { mode: 'report', events: 'error: down' },
  { mode: 'report', events: 'info: up' },
  { mode: 'show', events: '{"a":1}', summary: 'true' },
])('the summary of %j ends with a blank line', async (inputs) => {
  expect((await new Job().step(inputs)).summary).toMatch(/\S\n\n$/);
});

describe('an export of events', () => {
  const leg = (job, attempt) => ({ ci: { job, attempt, jobId: `${job}${attempt}` } });
  const EVENTS = {
    'status-events/a.jsonl': jsonl([
      stored('ERR', 'test', 'Failed at first', leg('a', 1)),
      stored('OK', 'test', 'Passed', leg('a', 2)),
    ]),
    'status-events/b.jsonl': jsonl([
      stored('INFO', 'deploy', 'Deploy', { ...leg('b', 1), task: 't', state: 'running' }),
      ...Array.from({ length: 300 }, (_, n) => stored('INFO', 'copy', `File ${n}`, leg('b', 1))),
    ]),
  };
  const JUNIT = '<testsuite><testcase name="a"><failure message="no"/></testcase></testsuite>';
  const counts = async (job, inputs) =>
    JSON.parse((await job.step({ mode: 'report', ...inputs })).outputs.counts);

  test('has every stored event whole, and the failures that only the report knew of', async () => {
    const job = new Job().write(EVENTS);
    await job.step({ mode: 'report', export: 'all.jsonl', 'job-status': 'failure' });
    const all = job.events('all.jsonl');
    const given = Object.keys(EVENTS).flatMap((name) => job.events(name));
    expect(all).toEqual(expect.arrayContaining(given));
    expect(
      all
        .filter(({ id }) => !given.some((event) => event.id === id))
        .map(({ ci, message }) => `${ci.job}: ${message}`),
    ).toEqual([
      'b: Deploy started and never finished',
      'test: A step of this job failed (job-status is failure)',
    ]);
  });

  test('counts once beside its origins, and alone gives the same counts', async () => {
    const job = new Job().write({
      ...EVENTS,
      'status-events/junit.xml': JUNIT,
      'status-events/empty.log': '',
    });
    const events = JSON.stringify({ c: { result: 'failure', outputs: {} } });
    const first = await counts(job, { events, export: 'all.jsonl' });
    expect(first.ERR).toBe(3);
    expect(await counts(job, { events, from: 'status-events\nall.jsonl' })).toEqual(first);
    expect(await counts(job, { events, from: 'all.jsonl\nstatus-events' })).toEqual(first);
    expect(await counts(job, { from: 'all.jsonl' })).toEqual(first);
  });

  test('in the events folder can be written again, and follows a file that has changed', async () => {
    const job = new Job().write({ ...EVENTS, 'status-events/junit.xml': JUNIT });
    const inputs = { export: 'status-events/all.jsonl' };
    const first = await counts(job, inputs);
    const lines = job.events(inputs.export).length;
    expect([await counts(job, inputs), job.events(inputs.export).length]).toEqual([first, lines]);
    fs.rmSync(job.path('status-events/b.jsonl'));
    job.write({ 'status-events/junit.xml': '<testsuite><testcase name="a"/></testsuite>' });
    expect((await counts(job, inputs)).ERR).toBe(first.ERR - 1);
  });

  test("has GitHub's record of the run, which counts once too", async () => {
    const github = await serve([passing(1, 'lint'), failing(2, 'test')]);
    const env = { GITHUB_EVENT_NAME: 'pull_request' };
    const first = await report(github, { export: 'r.json\nall.jsonl' }, { env });
    const files = { 'status-events/all.jsonl': first.job.read('all.jsonl') };
    const second = await report(github, {}, { files });
    expect(second.outputs.counts).toBe(first.outputs.counts);
    expect(first.job.events('all.jsonl').find(({ level }) => level === 'ERR').ci).toMatchObject({
      job: 'test',
      jobId: '2',
      event: 'pull_request',
      pullRequest: expect.any(Number),
    });
  });

  test.each([
    ['a file that is named', { from: 'status-events/a.jsonl\nstatus-events/b.jsonl' }, 'a.jsonl'],
    ["a program's own log", {}, 'app.jsonl'],
  ])('does not replace %s', async (_name, inputs, name) => {
    const files = { ...EVENTS, 'status-events/app.jsonl': '{"level":"info","msg":"up"}\n' };
    const job = new Job().write(files);
    const path = `status-events/${name}`;
    const { code, stdout } = await job.step({ mode: 'report', ...inputs, export: path });
    expect([code, job.read(path)]).toEqual([1, files[path]]);
    expect(stdout).toContain('it is an input of this report');
  });
});
