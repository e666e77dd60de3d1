import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Job } from '../support/job.js';
import { noise } from '../support/values.js';

const laptop = (options) => new Job({ actions: false, ...options });

describe.each([24, 20])('on Node %d', (node) => {
  test('outside Actions it prints the line alone, and stores only when asked', async () => {
    const job = laptop({ node });
    const args = ['err', '-c', 'db', 'Down', 'again', '-d', 'a=1', '--data=b=x=y'];
    expect(await job.cli(args)).toMatchObject({
      code: 0,
      stdout: '[ERR ] db           - Down again a=1 b=x=y\n',
      stderr: '',
    });
    expect(job.files()).toEqual([]);
    expect((await job.cli([...args, '--events-file', 'e.jsonl', '--fail-on', 'err'])).code).toBe(1);
    expect(job.events('e.jsonl')).toMatchObject([{ level: 'ERR', data: { a: '1', b: 'x=y' } }]);
  });

  test("a pipe's lines are printed as they arrive", async () => {
    const { child, printed, done } = laptop({ node }).startCli(['log'], { input: 'open' });
    child.stdin.write('[WARN] a - one\n');
    await printed('one');
    child.stdin.write('{"msg":"two"}\n');
    await printed('two');
    child.stdin.end();
    expect((await done).stdout).toBe('[WARN] a            - one\n[INFO] app          - two\n');
  });
});

test('under Actions, annotations go to stderr', async () => {
  expect(await new Job().cli(['warning', '-c', 'a,b', '5%'])).toMatchObject({
    stdout: '[WARN] a,b          - 5%\n',
    stderr: '::warning title=a%2Cb::5%25\n',
  });
});

test.each([
  [['reprot'], '"reprot" is not a subcommand. Did you mean "report"? See status --help.'],
  [
    ['ok', 'x', '--componnet=a'],
    '"--componnet" is not a flag of status ok. Did you mean "--component"?',
  ],
  [
    ['ok', '-5 degrees'],
    '"-5 degrees" is not a flag of status ok. See status ok --help. Text that starts with "-" goes after "--".',
  ],
  [['ok', 'x', '-c'], '-c needs a value: -c NAME.'],
  [['ok', 'x', '-c', '--timestamps'], '-c needs a value: -c NAME.'],
  [['ok'], 'The message is missing. Use: status ok MESSAGE'],
  [['run', '--'], 'The command to run is missing. Use: status run -- COMMAND…'],
  [
    ['run', '--timeout', 'soon', 'true'],
    '--timeout: "soon" is not a duration. Use a number and ms, s, m or h, such as 30s or 1h30m.',
  ],
  [
    ['report', '--export', 'a.pdf'],
    '--export: "a.pdf" names no format. End it with .md, .json, .jsonl, .csv or .html.',
  ],
])('%j exits 2', async (args, message) => {
  expect(await laptop().cli(args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: `status: ${message}\n`,
  });
});

test('a setting that means nothing to a subcommand gets a warning', async () => {
  expect(await laptop().cli(['run', '--fail-on', 'warn', 'true'])).toMatchObject({
    code: 0,
    stderr: 'status: warning: --fail-on: has no effect on status run.\n',
  });
});

test('switches can be negated, and text may follow --', async () => {
  const { stdout } = await laptop({ env: { STATUS_TIMESTAMPS: 'on' } }).cli([
    'ok',
    '--no-timestamps',
    '--',
    '--help',
  ]);
  expect(stdout).toBe('[OK  ] app          - --help\n');
});

test.each(['ok', 'log', 'run', 'report', 'show'])('%s has help with examples', async (word) => {
  const { code, stdout } = await laptop().cli([word, '--help']);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(new RegExp(`Examples:\n  status ${word} [^]*--color WHEN`)),
  ]);
});

test('--version is the version of the package', async () => {
  expect((await laptop().cli(['--version'])).stdout).toBe(
    `${JSON.parse(fs.readFileSync('package.json')).version}\n`,
  );
});

test('FILE arguments start at the current folder, and paths to write at the root', async () => {
  const job = new Job().write({ 'sub/a.log': 'here' });
  await job.cli(['log', 'a.log', '--events-file', 'e.jsonl'], { cwd: job.path('sub') });
  expect(job.events('e.jsonl')).toMatchObject([{ message: 'here' }]);
});

test("it works where the runner's files are out of reach", async () => {
  const job = new Job();
  const { code, stderr } = await job.cli(['ok', 'hi'], {
    env: { GITHUB_ENV: `${job.home}/elsewhere` },
  });
  expect([code, stderr, fs.existsSync(`${job.home}/elsewhere`)]).toEqual([0, '', false]);
});

test.each([
  ['log', '"big" is a JSON document larger than the limit of 256 MiB. Use JSON Lines.'],
  ['show', 'The input is past the limit of 256 MiB for show. Use log, which streams.'],
])('%s refuses a huge document before printing any of it', async (word, message) => {
  const job = laptop().write({ big: `[${'{"a":1},'.repeat(9000)}` });
  fs.truncateSync(job.path('big'), 257 * 1024 * 1024);
  expect(await job.cli([word, 'big'])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: `status: ${message}\n`,
  });
});

test('a closed pipe ends it quietly, even on endless input', async () => {
  const result = await laptop().shell('yes | { "$N" "$S" log; echo "exit $?" >&2; } | head -1');
  expect(result).toMatchObject({ stdout: '[INFO] app          - y\n', stderr: 'exit 0\n' });
});

describe('setup', () => {
  test('later steps share its settings and file, with no Node on PATH and after a wipe', async () => {
    const job = new Job({ env: { PATH: '/nowhere' }, context: { matrix: '{"node":24}' } });
    const setup = await job.step({ mode: 'setup', 'component-width': '3' });
    expect([setup.code, job.files()]).toEqual([0, []]);
    fs.rmSync(job.root, { recursive: true });
    fs.mkdirSync(job.root);

    expect(await job.shell('status ok "a  b"')).toMatchObject({
      stdout: '[OK  ] app - a  b\n',
      stderr: '',
    });
    const step = await job.step({ message: 'c' });
    expect([step.stdout, step.outputs]).toEqual([
      '[INFO] app - c\n',
      expect.objectContaining(setup.outputs),
    ]);
    const [first, second] = job.events(setup.outputs['events-file']);
    expect([first.ci, first.ci.matrix]).toEqual([second.ci, { node: 24 }]);
  });

  test('works from a path with spaces', async () => {
    const job = new Job();
    fs.cpSync('dist', `${job.home}/the action/dist`, { recursive: true });
    await job.step({ mode: 'setup' }, { script: `${job.home}/the action/dist/action/index.js` });
    expect((await job.shell('command -v status; status ok hi')).stdout).toBe(
      `${job.home}/the action/dist/bin/status\n[OK  ] app          - hi\n`,
    );
  });

  test('passes on no secret and no token', async () => {
    const [secret, token] = [noise(20), noise(21)];
    const job = new Job({ context: { 'github-token': token, matrix: JSON.stringify({ secret }) } });
    const { stdout, exported } = await job.step({
      mode: 'setup',
      secrets: secret,
      'redact-patterns': secret,
    });
    expect(stdout).toContain('Set STATUS_SECRETS on the steps that hold them.');
    expect(exported).toEqual({
      STATUS_EVENTS_FILE: expect.any(String),
      STATUS_NODE: job.node,
      STATUS_JOB_ID: '900',
      STATUS_MATRIX: '{"secret":"***"}',
    });
  });
});

test('a secret in place of the subcommand is not cut before it is redacted', async () => {
  const secret = 'first half=second half';
  const { stderr } = await new Job({ actions: false, env: { STATUS_SECRETS: secret } }).cli([
    secret,
  ]);
  expect(stderr).toBe('status: "***" is not a subcommand. See status --help.\n');
});
