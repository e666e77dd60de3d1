import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { digest } from '../../src/base/digest.js';
import { GitHub, onPull, reporter } from '../support/github.js';
import { SHA } from '../support/job.js';

const NEWER = 'b'.repeat(40);
const start = async () => Object.assign(await GitHub.start(), { pulls: [{ number: 5, sha: SHA }] });
const headings = ({ comments }) => comments.map(({ body }) => body.match(/^### .*/gm).join('\n'));
const needs = (result) => JSON.stringify({ test: { result, outputs: {} } });

/** The one-job recipe, in the job `name`. */
function report(
  github,
  name,
  events,
  { run = 7, commit = SHA, env, payload = onPull(commit), ...inputs } = {},
) {
  const job = reporter(github, {
    payload,
    env: { GITHUB_JOB: name, GITHUB_RUN_ID: String(run), ...env },
  });
  return job.step({ mode: 'report', comment: 'always', events, ...inputs });
}

describe('jobs that share a comment', () => {
  test('keep their own parts, through a re-run', async () => {
    const github = await start();
    await report(github, 'test', 'err;unit;Broke');
    await report(github, 'lint', 'ok;eslint;Clean');
    expect(headings(github)).toEqual(['### ❌ CI failed\n### ❌ test failed\n### ✅ lint passed']);
    expect(github.comments[0].body).toContain('❌ **unit** — Broke');

    await report(github, 'test', 'ok;unit;Fine', { env: { GITHUB_RUN_ATTEMPT: '2' } });
    expect(headings(github)).toEqual(['### ✅ CI passed\n### ✅ lint passed\n### ✅ test passed']);
  });

  test.each([
    ['start it', () => {}],
    ['update it', (github) => report(github, 'a', 'err;x;Old', { run: 6, commit: NEWER })],
  ])(
    'lose no failure when they %s at the same moment',
    async (_name, prepare) => {
      const github = await start();
      await prepare(github);
      // All have read before any writes, and the one that passed writes last.
      const [reads, writes] = [[], []];
      github.fault = async (method, _path, text) => {
        // The reads are held too, so that a job that starts late does not make the others' writes slow.
        const held = method === 'GET' ? reads : writes;
        if (held.length >= 3) return;
        await new Promise((go) => held.push(go) === 3 && held.forEach((each) => each()));
        if (text.includes('by=a ')) await sleep(200);
      };
      await Promise.all([
        report(github, 'a', 'ok;x;Fine'),
        report(github, 'b', 'err;x;One'),
        report(github, 'c', 'err;x;Two'),
      ]);
      expect(headings(github)).toEqual([
        '### ❌ CI failed\n### ❌ b failed\n### ❌ c failed\n### ✅ a passed',
      ]);
    },
    120_000,
  );
});

test('a comment of release 1.0.0 is taken over, also one that was keyed by a run-name', async () => {
  const github = await start();
  const old = (key) =>
    github.addComment(
      `<!-- status-action key=${digest(key)} run=6 attempt=1 commit=${NEWER} -->\n### ❌ CI failed\n`,
    );
  old('CI');
  await report(github, 'test', 'ok;a;b');
  expect([headings(github), github.writes]).toEqual([
    ['### ✅ CI passed'],
    ['PATCH /repos/org/app/issues/comments/1'],
  ]);

  github.comments.length = 0;
  old('Fix the cart');
  for (const [id, name] of [
    [8, 'Fix the cart'],
    [9, 'Fix it again'],
  ]) {
    const payload = { workflow: { name: 'CI' }, workflow_run: { id, name, head_sha: SHA } };
    await report(github, 'report', 'ok;a;b', { payload, pr: '5', run: 100 + id });
  }
  expect([headings(github), github.nextId]).toEqual([['### ✅ CI passed'], 3]);
});

test('while-failing posts a failure, and deletes the comment once every job is green', async () => {
  const github = await start();
  const comment = 'while-failing';
  await report(github, 'lint', 'ok;a;b', { comment });
  expect(github.writes).toEqual([]);
  await report(github, 'test', 'err;a;b', { comment });
  await report(github, 'lint', 'ok;a;b', { comment });
  expect(github.comments).toHaveLength(1);
  const { outputs } = await report(github, 'test', 'ok;a;b', {
    comment,
    env: { GITHUB_RUN_ATTEMPT: '2' },
  });
  expect([github.comments, outputs['comment-url']]).toEqual([[], '']);
});

describe('a run that did not finish', () => {
  const ended = (conclusion) => ({
    repository: { id: 1 },
    workflow_run: {
      id: 8,
      name: 'CI',
      conclusion,
      head_sha: SHA,
      pull_requests: [{ number: 5, base: { repo: { id: 1 } } }],
    },
  });
  const cancelled = [
    ['needs', { events: needs('cancelled') }],
    ['job-status', { 'job-status': 'cancelled' }],
    ['workflow_run', { payload: ended('cancelled') }],
  ];

  test.each(cancelled)(
    'leaves the comment alone if a newer push cancelled it, by %s',
    async (_name, inputs) => {
      const github = Object.assign(await start(), { pulls: [{ number: 5, sha: NEWER }] });
      const { outputs } = await report(github, 'report', 'ok;a;b', inputs);
      expect([outputs.status, github.writes]).toEqual(['err', []]);
    },
  );

  test.each(cancelled)('says so otherwise, by %s', async (_name, inputs) => {
    const github = await start();
    await report(github, 'report', 'ok;a;b', inputs);
    expect(headings(github)).toEqual(['### 🛑 CI did not finish']);
  });

  test('leaves the comment alone if it was skipped', async () => {
    const github = await start();
    await report(github, 'report', 'err;a;b');
    await report(github, 'report', '', { payload: ended('skipped') });
    await report(github, 'report', needs('skipped'), { run: 8 });
    expect([headings(github), github.writes.length]).toEqual([['### ❌ CI failed'], 1]);
  });
});
