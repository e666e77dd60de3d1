// A job's request is held until another job has reported a failure and ended.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { BAD_ANSWERS, GitHub, onPull, reporter } from '../support/github.js';
import { SHA } from '../support/job.js';

const DOUBT = '### ❔ CI may be missing a failure';
const WARNING =
  "::warning::GitHub was slow, so another job's failure may have been overwritten. The comment says so.";
const NEWER = 'b'.repeat(40);

const headings = ({ comments }) => comments.map(({ body }) => body.match(/^### .*/gm).join('\n'));
const warnings = ({ stdout }) => stdout.match(/^::warning.*/gm) ?? [];

function report(github, name, events, { comment = 'always', attempt = 1, run = 7, sha } = {}) {
  const env = { GITHUB_JOB: name, GITHUB_RUN_ID: `${run}`, GITHUB_RUN_ATTEMPT: `${attempt}` };
  return reporter(github, { env, payload: onPull(sha) }).step({ mode: 'report', comment, events });
}

/** With a comment that holds a warning of the job `lint`. */
async function start() {
  const github = Object.assign(await GitHub.start(), { pulls: [{ number: 5, sha: SHA }] });
  await report(github, 'lint', 'warn;a;Old');
  return github;
}

const fail = (github, options) => report(github, 'test', 'err;unit;Broke', options);

/** Holds the next request with `method` while `test` fails. It then lands, and `reply` answers it. */
function holdNext(github, method, { reply = (_response, send) => send(), later, options } = {}) {
  github.fault = async (asked) => {
    if (asked !== method) return undefined;
    github.fault = () => undefined;
    await fail(github, options);
    if (later) github.fault = later;
    return { lands: true, reply };
  };
}

test.concurrent('a slow read is repeated, so the failure stays', async () => {
  const github = await start();
  github.fault = () => {
    github.fault = () => undefined;
    return { lands: true, reply: (_response, send) => fail(github).then(send) };
  };
  const step = await report(github, 'lint', 'ok;a;b');
  expect([headings(github), warnings(step)]).toEqual([
    ['### ❌ CI failed\n### ❌ test failed\n### ✅ lint passed'],
    [],
  ]);
});

test.concurrent('if every read is slow, the first write says so already', async () => {
  const github = await start();
  github.fault = (method) => method === 'GET' && github.writes.length === 1 && sleep(3100);
  await report(github, 'lint', 'ok;a;b');
  expect([headings(github), github.writes.length]).toEqual([[DOUBT], 2]);
});

test.concurrent.each([
  ['PATCH', 'succeeds', undefined, 'always'],
  ['PATCH', 'answers 502', BAD_ANSWERS.badGateway.reply, 'always'],
  ['PATCH', 'answers with a page', BAD_ANSWERS.page.reply, 'on-failure'],
  ['PATCH', 'never answers', () => undefined, 'always'],
  ['DELETE', 'succeeds', undefined, 'while-failing'],
  ['DELETE', 'answers 502', BAD_ANSWERS.badGateway.reply, 'while-failing'],
])('a slow %s that lands and %s leaves no green comment', async (method, _how, reply, comment) => {
  const github = await start();
  holdNext(github, method, { reply });
  const step = await report(github, 'lint', 'ok;a;b', { comment });
  expect([headings(github), warnings(step), step.code]).toEqual([[DOUBT], [WARNING], 0]);
  expect(github.comments[0].body).toContain("may have overwritten another job's report");
});

test.concurrent('nor does the slow deletion of a duplicate', async () => {
  const github = await start();
  github.addComment(github.comments[0].body);
  holdNext(github, 'DELETE');
  await report(github, 'lint', 'ok;a;b');
  expect(headings(github)).toEqual([
    '### ❌ CI failed\n### ❌ test failed\n### ❔ lint may be missing a failure',
  ]);
});

test.concurrent('nor a slow write on the last try', async () => {
  const github = await start();
  let patches = 0;
  github.fault = (method) => {
    if (method !== 'PATCH') return undefined;
    if (++patches === 2) holdNext(github, 'PATCH', BAD_ANSWERS.badGateway);
    return [502];
  };
  await report(github, 'lint', 'ok;a;b');
  expect(headings(github)).toEqual([DOUBT]);
});

test.concurrent('nor a slow deletion by a run that a push has overtaken', async () => {
  const github = await start();
  github.pulls = [{ number: 5, sha: NEWER }];
  holdNext(github, 'DELETE', { options: { run: 8, sha: NEWER } });
  await report(github, 'lint', 'ok;a;b', { comment: 'while-failing' });
  expect(headings(github)).toEqual([DOUBT]);
});

test.concurrent('if the comment cannot be read again, a new one says so', async () => {
  const github = await start();
  holdNext(github, 'PATCH', { later: (method) => method === 'GET' && [502] });
  await report(github, 'lint', 'ok;a;b');
  expect(headings(github).at(-1)).toBe(DOUBT);
});

test.concurrent('if nothing can be written any more, the step says so', async () => {
  const github = await start();
  holdNext(github, 'PATCH', { later: () => [502] });
  expect(warnings(await report(github, 'lint', 'ok;a;b'))).toEqual([
    "::warning::The comment may hide another job's failure, and could not be corrected: GitHub answered 502: Fault",
  ]);
});

test.concurrent('the doubt outlasts other jobs and steps, and a re-run clears it', async () => {
  const github = await start();
  const comment = 'while-failing';
  holdNext(github, 'PATCH');
  await report(github, 'lint', 'err;a;b', { comment });
  await report(github, 'lint', 'ok;a;b', { comment });
  await report(github, 'build', 'ok;a;b', { comment });
  expect(headings(github)).toEqual([
    `${DOUBT}\n### ❔ lint may be missing a failure\n### ✅ build passed`,
  ]);
  await report(github, 'lint', 'ok;a;b', { comment, attempt: 2 });
  expect(github.comments).toEqual([]);
});

test.concurrent('a failure whose write landed but answered 502 is still looked after', async () => {
  const github = await start();
  const [{ body: before }] = github.comments;
  let reads = 0;
  let patches = 0;
  github.fault = (method) => {
    // Another job writes over it after the retry has found it in place.
    if (method === 'GET' && ++reads === 2) {
      const reply = (_response, send) => send((github.comments[0].body = before));
      return { lands: true, reply };
    }
    return method === 'PATCH' && ++patches === 1 && { lands: true, ...BAD_ANSWERS.badGateway };
  };
  await fail(github);
  expect(headings(github)).toEqual([
    '### ❌ CI failed\n### ❌ test failed\n### ⚠️ lint has warnings',
  ]);
});
