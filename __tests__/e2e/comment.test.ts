import { describe, expect, test } from '@jest/globals';
import { connect } from '../../src/github/api.js';
import { describeApiError } from '../../src/github/errors.js';
import { BOT, GitHub, TOKEN, onPull, reporter } from '../support/github.js';
import { Job, SHA } from '../support/job.js';

const NEWER = 'b'.repeat(40);

const report = (github, events, inputs, options) =>
  reporter(github, options).step({ mode: 'report', comment: 'always', events, ...inputs });

test('a matrix with a failing leg, and then a re-run, ends in one right comment', async () => {
  const github = await GitHub.start();
  const artifacts = {};
  async function leg(node, attempt, script) {
    const context = { matrix: JSON.stringify({ node }), 'job-id': `${attempt}${node}` };
    const job = new Job({ context, env: { GITHUB_RUN_ATTEMPT: String(attempt) } }).write({
      'test.sh': script,
    });
    await job.step({ level: 'ok', component: 'deps', message: 'Restore complete' });
    const { outputs } = await job.step({ mode: 'setup' });
    await job.shell('status run -c test --retries 2 --retry-wait 0 -- sh test.sh');
    artifacts[`status-events/${outputs['artifact-name']}/events.jsonl`] = job.read(
      outputs['events-file'],
    );
  }
  function finish(attempt, result) {
    const events = JSON.stringify({ test: { result, outputs: {} } }, null, 2);
    const job = reporter(github, { env: { GITHUB_RUN_ATTEMPT: String(attempt) } }).write(artifacts);
    return job.step({ mode: 'report', comment: 'always', events });
  }

  await leg(22, 1, 'true');
  await leg(24, 1, 'echo "Error: no database"; exit 1');
  expect((await finish(1, 'failure')).outputs).toMatchObject({
    status: 'err',
    'comment-url': 'https://github.example/c/1',
  });
  expect(github.comments[0].body).toMatch(
    /### ❌ CI failed\n\n\*\*1 error\*\* · 2 warnings · 3 ok[^]*runs\/7\/job\/124\)[^]*```text\nError: no database\n```/,
  );

  await leg(24, 2, 'true');
  expect((await finish(2, 'success')).outputs.status).toBe('ok');
  await finish(2, 'success');
  expect(github.writes).toEqual([
    'POST /repos/org/app/issues/5/comments',
    'PATCH /repos/org/app/issues/comments/1',
  ]);
  expect(github.comments[0].body).toMatch(/### ✅ CI passed\n\n4 ok[^]*job\/122[^]*job\/224/);
});

test('the command comments too, on Node 20', async () => {
  const github = await GitHub.start();
  await reporter(github, { node: 20, env: { GH_TOKEN: TOKEN } }).cli([
    'report',
    '--comment',
    'always',
    '--events',
    'ok;a;b',
  ]);
  expect(github.comments).toHaveLength(1);
});

test('it reads every page, and trusts neither a pasted marker nor another key', async () => {
  const github = await GitHub.start();
  await report(github, 'ok;a;b', { 'comment-key': '.* -->' });
  const [{ body }] = github.comments.splice(0);
  for (const login of ['stranger', 'other[bot]', ...Array(150).fill(BOT)]) {
    github.addComment(login === BOT ? `> ${body}` : body, login);
  }
  const ours = github.addComment(body);

  await report(github, 'err;a;b', { 'comment-key': '.* -->' });
  await report(github, 'err;a;b', { 'comment-key': 'a -->' });
  expect(github.writes.slice(1)).toEqual([
    `PATCH /repos/org/app/issues/comments/${ours.id}`,
    'POST /repos/org/app/issues/5/comments',
  ]);
});

test.each(['token-owner', 'an-app[bot]'])('it finds its comment again as %s', async (login) => {
  const github = Object.assign(await GitHub.start(), { login });
  await report(github, 'ok;a;b');
  await report(github, 'err;a;b');
  expect(github.comments.map(({ body }) => body.includes('CI failed'))).toEqual([true]);
});

test('two writers that race converge on one comment, with the newer report', async () => {
  const github = await GitHub.start();
  const waiting = [];
  github.fault = (method) =>
    method === 'POST'
      ? new Promise((go) => waiting.push(go) === 2 && waiting.forEach((each) => each()))
      : undefined;
  await Promise.all([
    report(github, 'err;a;old'),
    report(github, 'ok;a;new', {}, { payload: onPull(NEWER), env: { GITHUB_RUN_ID: '8' } }),
  ]);
  expect(github.comments.map(({ id, body }) => [id, body.includes('CI passed')])).toEqual([
    [1, true],
  ]);
});

test('a slower run for an older commit leaves a newer report alone', async () => {
  const github = await GitHub.start();
  await report(github, 'ok;a;new', {}, { payload: onPull(NEWER), env: { GITHUB_RUN_ID: '8' } });
  expect((await report(github, 'err;a;old')).stderr).toContain('a newer run has taken over');
  expect(github.writes).toHaveLength(1);
});

test('on-failure posts nothing while green or for a commit gone by, and turns red into green', async () => {
  const github = Object.assign(await GitHub.start(), { pulls: [{ number: 5, sha: SHA }] });
  await report(github, 'warn;a;b', { comment: 'on-failure' });
  await report(github, 'err;a;b', { comment: 'on-failure' }, { payload: onPull(NEWER) });
  expect(github.writes).toEqual([]);
  await report(github, 'err;a;b', { comment: 'on-failure' });
  await report(github, 'ok;a;b', { comment: 'on-failure' });
  expect(github.comments.map(({ body }) => body.includes('CI passed'))).toEqual([true]);
});

const triggering = {
  id: 6,
  head_sha: SHA,
  head_branch: 'fix',
  head_repository: { owner: { login: 'fork' } },
  pull_requests: [],
};
const QUEUED = `gh-readonly-queue/release/1.x/pr-17-${NEWER}`;
const into = (number, id) => ({ number, base: { repo: { id } } });
test.each([
  ['issue_comment', { issue: { number: 11, pull_request: {} } }, {}, [11]],
  ['push', { after: SHA }, {}, [14]],
  [
    'workflow_run',
    {
      repository: { id: 1 },
      workflow_run: { ...triggering, pull_requests: [into(1, 2), into(12, 1)] },
    },
    {},
    [12],
  ],
  ['merge_group', { merge_group: { head_ref: `refs/heads/${QUEUED}` } }, {}, [17]],
  [
    'workflow_run of the queue',
    { workflow_run: { ...triggering, event: 'merge_group', head_branch: QUEUED } },
    {},
    [17],
  ],
  [
    'workflow_run of a fork that imitates the queue',
    { workflow_run: { ...triggering, event: 'pull_request', head_branch: QUEUED } },
    {},
    [],
  ],
  ['workflow_run of a fork', { workflow_run: triggering }, {}, [15]],
  ['a malformed event, with pr', '{', { pr: '16' }, [16]],
  ['a commit of no pull request', { workflow_run: { ...triggering, head_sha: NEWER } }, {}, []],
])('it finds the pull request on %s', async (_name, payload, inputs, numbers) => {
  const pulls = [
    { number: 13, sha: SHA, state: 'closed' },
    { number: 14, sha: SHA },
    { number: 15, sha: SHA, head: 'fork:fix' },
  ];
  const github = Object.assign(await GitHub.start(), { pulls });
  const { code, stdout } = await report(github, 'ok;a;b', inputs, { payload });
  expect([code, stdout.includes('::'), github.comments.map(({ pr }) => pr)]).toEqual([
    0,
    false,
    numbers,
  ]);
});

describe('faults of the API', () => {
  const firstPost = (fault) => {
    let seen = 0;
    return (method) => (method === 'POST' && seen++ === 0 ? fault : undefined);
  };

  test.each([
    ['a 502', [502]],
    ['a rate limit', [403, { 'retry-after': '1' }]],
    ['a used-up quota', [429, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1' }]],
    ['a lost answer', 'drop'],
  ])('after %s there is exactly one comment', async (_name, fault) => {
    const github = Object.assign(await GitHub.start(), { fault: firstPost(fault) });
    const { outputs } = await report(github, 'ok;a;b');
    expect([github.nextId, outputs['comment-url']]).toEqual([2, 'https://github.example/c/1']);
  });

  test.each([
    [[403, {}, 'Resource not accessible by integration'], 1, /pull-requests: write.*workflow_run/],
    [[403, { 'retry-after': '3600' }], 1, /rate limit is used up/],
    [[500, {}, `Broke on ${TOKEN}`], 3, /answered 500: Broke on \*\*\*/],
  ])('fault %# costs one warning, and neither report nor verdict', async (fault, posts, cause) => {
    const github = Object.assign(await GitHub.start(), {
      fault: (method) => (method === 'POST' ? fault : undefined),
    });
    const { code, stdout, outputs, summary } = await report(github, 'ok;a;b');
    expect(stdout.match(/^::.*/gm)).toEqual([expect.stringMatching(cause)]);
    expect([code, outputs.status, summary.includes('CI passed'), github.writes.length]).toEqual([
      0,
      'ok',
      true,
      posts,
    ]);
  });

  test('a hung server is given up on', async () => {
    const github = Object.assign(await GitHub.start(), { fault: () => 'hang' });
    const policy = { requestMs: 200, pausesMs: [1, 1], waitingMs: 100 };
    const api = await connect({ GITHUB_API_URL: github.url }, TOKEN, 'org/app', policy);
    let calls = 0;
    const work = () => api.request('listComments', { issue_number: ++calls });
    expect([await api.retrying(work).catch((error) => describeApiError(error, '')), calls]).toEqual(
      ['GitHub did not answer in time.', 3],
    );
  });
});

test('it goes through the proxy', async () => {
  const github = await GitHub.start();
  const asked = github.proxy();
  await report(
    github,
    'ok;a;b',
    {},
    { env: { GITHUB_API_URL: 'http://api.invalid', http_proxy: github.url } },
  );
  expect([[...asked], github.comments.length]).toEqual([['api.invalid:80'], 1]);
});
