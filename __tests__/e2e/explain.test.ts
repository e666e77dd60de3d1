import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { jobOf } from '../support/actions.js';
import { Job, commandsIn } from '../support/job.js';
import { noise } from '../support/values.js';

const ERROR = "src/a.c:4:7: error: expected ';' before '}' token";
const CAUSE = {
  text: "error: expected ';' before '}' token",
  source: { file: 'src/a.c', line: 4 },
};
const OTHER = "lib/b.c:1:1: error: unknown type name 'sizet'";
const workspace = (options) => new Job({ actions: false, ...options }).write({ 'src/a.c': '' });
const logOf = (name, output = ERROR) =>
  jobOf(1, name, [
    { name: 'Probe', output: `${OTHER}\n##[error]${OTHER}` },
    { name: 'Build', script: 'make', conclusion: 'failure', output },
    { name: 'Dump', output: OTHER },
  ]).log;

async function explained(input, ...args) {
  const { stdout, code } = await workspace().cli(['explain', '--format', 'json', ...args], {
    input,
  });
  expect(code).toBe(0);
  return JSON.parse(stdout);
}

test('it names the cause in a saved log, as text and as Markdown, and stores nothing', async () => {
  const job = workspace({ actions: true }).write({
    'build.log': `cc -c src/a.c\n${ERROR}\n    4 |   x = 1\n`,
  });
  expect((await job.cli(['explain', 'build.log'])).stdout).toMatch(
    /^\[ERR \] build.log\n\| src\/a.c:4: error: expected ';' before '}' token\n\|\n[^]*\| {5}4 \| {3}x = 1\n/,
  );
  expect((await job.cli(['explain', 'build.log', '--format', 'markdown'])).stdout).toMatch(
    /^### ❌ `build.log`\n\n- `src\/a.c:4` `error: expected ';' before '}' token`\n\n```text\n/,
  );
  expect(job.files()).toEqual(['build.log', 'src/a.c']);
});

test.each([
  ['as downloaded', (log) => log],
  ['in gzip', (log) => gzipSync(log)],
  ['as PowerShell saves it', (log) => Buffer.from(log.replaceAll('\n', '\r\n'), 'utf16le')],
])('in a job log %s it looks only at the step that failed', async (_name, encode) => {
  expect((await explained(encode(logOf('a')))).failures).toEqual([
    {
      input: 'stdin',
      step: 'Run make',
      causes: [CAUSE],
      output: expect.not.stringMatching(/sizet|HINT/),
    },
  ]);
});

test.each([
  ['Build', 'Build'],
  ['UNKNOWN STEP', 'Run make'],
])('it reads each job of gh, with the step as "%s"', async (column, step) => {
  const fromGh = (name, output) => logOf(name, output).replace(/^(?=.)/gm, `${name}\t${column}\t`);
  const { failures } = await explained(
    fromGh('test (22)') + fromGh('test (24)', 'fatal error: out of memory'),
  );
  expect(failures.map(({ job, step, causes }) => [job, step, causes[0].text])).toEqual([
    ['test (22)', step, CAUSE.text],
    ['test (24)', step, 'fatal error: out of memory'],
  ]);
});

test.each([
  [
    'an action that failed',
    `##[group]Run org/lint@v1\nwith:\n  a: b\n##[endgroup]\n##[error]${ERROR}\n##[group]Run ls\nls\nshell: sh\n##[endgroup]\n##[error]${OTHER}\nPost job cleanup.\n`,
  ],
  [
    'a log that is cut short',
    `##[group]Run ls\nls\n##[endgroup]\n${OTHER}\n##[group]Run make\nmake\n##[endgroup]\n${ERROR}\n`,
  ],
])('it finds the step in %s', async (_name, log) => {
  const stamped = log.replace(/^(?=.)/gm, '2026-03-01T12:00:00.0000000Z ');
  expect((await explained(stamped)).causes).toEqual([CAUSE]);
});

test('lines that the baseline has too are no cause', async () => {
  const job = workspace().write({ 'green.log': 'Error: cache miss for 5f3a9c1e after 31ms\n' });
  const input =
    'Error: cache miss for 0b7d22aa after 8ms\nwarming up\nError: the schema is out of date\n';
  const { stdout } = await job.cli(['explain', '--baseline', 'green.log', '--format', 'json'], {
    input,
  });
  expect(JSON.parse(stdout).causes).toEqual([{ text: 'Error: the schema is out of date' }]);
});

test.each([
  ['', /empty/],
  ['one\ntwo\n', /Nothing looks like a cause/],
  [jobOf(1, 'a', [{ name: 'Probe', output: `##[error]${OTHER}` }]).log, /No step shows a failure/],
  [jobOf(1, 'a', [{ name: 'Wait', output: 'waiting', conclusion: 'cancelled' }]).log, /stopped/],
])('where there is no cause it says why (case %#)', async (input, note) => {
  expect(await explained(input)).toMatchObject({
    causes: [],
    failures: [{ note: expect.stringMatching(note) }],
  });
});

test.each(['text', 'markdown', 'json'])(
  '%s is redacted and inert, also of a later mask',
  async (format) => {
    const [known, masked] = [noise(20), noise(21)];
    const job = workspace({ actions: true, env: { API_TOKEN: known } });
    const input = `${logOf('a', `Error: ##[set-env]x ${known} ${masked}\n::error::x`)}::add-mask::${masked}\n`;
    const { stdout } = await job.cli(['explain', '--format', format], { input });
    expect([stdout.includes('*** ***'), stdout.includes(masked), commandsIn(stdout)]).toEqual([
      true,
      false,
      [],
    ]);
  },
);

test.each([
  [['gone.log'], /"gone.log" /],
  [['--baseline', 'gone.log'], /--baseline: .*"gone.log"/],
  [['--format', 'csv'], /"csv" is not a choice. Use text, markdown or json./],
])('%j is a usage error', async (args, message) => {
  expect(await workspace().cli(['explain', ...args], { input: '' })).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('--why lists the candidates, each with its rule and what raised or lowered it', async () => {
  const secret = noise(20);
  const job = workspace({ env: { DEPLOY_TOKEN: secret } }).write({
    'a.log': `error: no cache for ${secret}\n✓ pays\ngh: Not allowed (HTTP 403)\nmake: *** [all] Error 1\n`,
  });
  const { stdout } = await job.cli(['explain', 'a.log', '--why']);
  expect(stdout.slice(stdout.indexOf('| Candidates')).split('\n')).toEqual([
    '| Candidates, with a star for a cause:',
    '| *  67  line 3: gh: Not allowed (HTTP 403)',
    '|        48 rule http-error, +19 nearness to the end',
    '|    64  line 1: error: no cache for ***',
    '|        60 rule error-prefix, -14 something passed after it, +18 nearness to the end',
    '|    53  line 4: make: *** [all] Error 1',
    '|        34 rule make-target-failed, +19 nearness to the end, a summary leads only when nothing else does',
    '',
  ]);
  const { causes, failures } = JSON.parse(
    (await job.cli(['explain', 'a.log', '--why', '--format', 'json'])).stdout,
  );
  expect(causes).toEqual([{ text: 'gh: Not allowed (HTTP 403)', kind: 'access' }]);
  expect(failures[0].candidates[0]).toEqual({
    text: 'gh: Not allowed (HTTP 403)',
    line: 3,
    isCause: true,
    rule: 'http-error',
    ruleScore: 48,
    adjustments: [{ points: 19, reason: 'nearness to the end' }],
    score: 67,
  });
  expect((await job.cli(['explain', 'a.log', '--why', '--format', 'markdown'])).stdout).toMatch(
    /\(access\)\n[^]*```text\nCandidates/,
  );
});
