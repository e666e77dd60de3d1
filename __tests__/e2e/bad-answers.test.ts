import { expect, test } from '@jest/globals';
import { jobOf } from '../support/actions.js';
import { TYPE_ERROR, passing, report, serve, told } from '../support/from-run.js';
import { BAD_ANSWERS, GitHub, PAGE, reporter } from '../support/github.js';
import { SHA } from '../support/job.js';

const IS_PAGE =
  'GitHub answered 200, but the answer cannot be used: it is a web page, as a proxy or a firewall sends.';
const annotations = ({ stdout }) => stdout.match(/^::.*/gm) ?? [];
const headings = ({ comments }) => comments.map(({ body }) => /^### (.*)/m.exec(body)[1]);
const start = async (more) =>
  Object.assign(await GitHub.start(), { pulls: [{ number: 5, sha: SHA }], ...more });
const comment = (github, events, when = 'always') =>
  reporter(github).step({ mode: 'report', comment: when, events });

/** Answers the first `times` requests that match, written as `METHOD path`, with a fault. */
const spoil =
  (pattern, fault, times = Infinity) =>
  (method, path) =>
    pattern.test(`${method} ${path}`) && times-- > 0 && fault;

test.concurrent('a comment that a page was sent for is not said to be posted', async () => {
  const github = await start({ fault: spoil(/^POST/, BAD_ANSWERS.page) });
  const step = await comment(github, 'err;a;b');
  expect([annotations(step), step.stderr, step.outputs['comment-url']]).toEqual([
    [`::warning::No comment was posted: ${IS_PAGE}`],
    '',
    '',
  ]);
});

test.concurrent('one that landed although its answer was cut off is posted once', async () => {
  const fault = spoil(/^POST/, { lands: true, ...BAD_ANSWERS.halfJson }, 1);
  const github = await start({ fault });
  const { stderr } = await comment(github, 'ok;a;b');
  expect([stderr, github.writes.length]).toEqual([
    'status: Posted the comment: https://github.example/c/1\n',
    1,
  ]);
});

test.concurrent.each([
  ['GET', 'empty', 'on-failure', ['✅ CI passed']],
  ['PATCH', 'page', 'on-failure', ['✅ CI passed']],
  ['DELETE', 'page', 'while-failing', []],
  ['DELETE', 'pageWith404', 'while-failing', []],
])('a %s that is answered with "%s" leaves no red comment', async (method, kind, when, left) => {
  const github = await start();
  await comment(github, 'err;a;b', when);
  github.fault = spoil(new RegExp(`^${method}`), BAD_ANSWERS[kind], 1);
  const step = await comment(github, 'ok;a;b', when);
  expect([headings(github), annotations(step)]).toEqual([left, []]);
});

test.concurrent.each([
  ['token-owner', /user$/],
  ['an-app[bot]', /graphql$/],
])('a bad answer to who %s is makes no second comment', async (login, path) => {
  const github = await start({ login });
  await comment(github, 'warn;a;b');
  github.fault = spoil(path, BAD_ANSWERS.otherJson, 1);
  await comment(github, 'ok;a;b');
  expect([headings(github), github.nextId]).toEqual([['✅ CI passed'], 2]);
});

test.concurrent('a page in place of the jobs is named as the cause', async () => {
  const github = await serve([passing(1, 'a')]);
  github.fault = spoil(/jobs$/, BAD_ANSWERS.page);
  const step = await report(github);
  expect([step.code, annotations(step)]).toEqual([
    1,
    [`::error::Cannot list the jobs of run 7: ${IS_PAGE}`],
  ]);
});

test.concurrent('a page in place of the run is no pass', async () => {
  const github = await serve([passing(1, 'a')]);
  github.fault = spoil(/runs\/7$/, BAD_ANSWERS.page);
  const { json } = await report(github);
  expect(json.warnings.map(({ message }) => message)).toEqual([
    `Cannot fetch run 7, so its state is unknown: ${IS_PAGE}`,
  ]);
});

const JOB = jobOf(1, 'a', [
  { name: 'Install', seconds: 5 },
  { name: 'Build', seconds: 5, conclusion: 'failure', output: TYPE_ERROR },
]);
const WHOLE = JOB.log;
const HALF = WHOLE.slice(0, WHOLE.indexOf('src/cart.ts'));
const NOT_READ = '::warning::A log was not read, so its causes are missing:';
const NO_LOG = 'sent something other than a log, such as a web page.';

test.concurrent.each([
  ['is a page', PAGE, NO_LOG],
  ['is empty', '', 'sent a log that is cut off.'],
  ['is half a log, sent as if it were whole', HALF, 'sent a log that is cut off.'],
  [
    'breaks off',
    (response) => response.write(HALF, () => response.destroy()),
    'sent an answer that is cut off: other side closed.',
  ],
  ['is refused', (response) => response.writeHead(403).end(PAGE), 'answered 403.'],
])('a log that %s gives no cause, and a warning', async (_name, log, reason) => {
  const github = await serve([{ ...JOB, log }]);
  const step = await report(github);
  expect([told(step.json), annotations(step), github.downloads.length]).toEqual([
    [['Build', undefined, 'a']],
    [`${NOT_READ} GitHub's log server ${reason}`],
    3,
  ]);
});

test.concurrent('so does a page in place of the redirect to a log', async () => {
  const github = await serve([JOB]);
  github.fault = spoil(/logs$/, BAD_ANSWERS.page);
  expect(annotations(await report(github))).toEqual([`${NOT_READ} GitHub ${NO_LOG}`]);
});

test.concurrent.each([
  ['is whole at the second try', [HALF, WHOLE], {}],
  ['lacks only what follows the failed step', [WHOLE.replace(/.*orphan.*\n/, '')], {}],
  [
    'ends where its runner was lost',
    [WHOLE.slice(0, WHOLE.indexOf(TYPE_ERROR) + TYPE_ERROR.length)],
    { steps: JOB.steps.slice(0, -1) },
  ],
])('a log that %s gives its cause', async (_name, texts, fields) => {
  const log = (response) => response.end(texts.shift());
  const step = await report(await serve([{ ...JOB, log, ...fields }]));
  expect([told(step.json), annotations(step)]).toEqual([[['Build', TYPE_ERROR, 'a']], []]);
});
