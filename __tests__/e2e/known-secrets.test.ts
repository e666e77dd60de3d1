import { execFileSync } from 'node:child_process';
import { describe, expect, test } from '@jest/globals';
import { Job, SHA } from '../support/job.js';
import { noise } from '../support/values.js';

const SECRET = noise(40);
const ENDS = `'${SECRET.slice(0, 12)}...${SECRET.slice(-13)}'`;

describe('a piece of a secret', () => {
  test.each([
    ['the input', { inputs: { secrets: SECRET } }],
    ['the token', { inputs: { 'github-token': SECRET } }],
    ['STATUS_SECRETS', { env: { STATUS_SECRETS: `- ${SECRET} # the key` } }],
    ['a variable', { env: { DEPLOY_TOKEN: SECRET } }],
    ['the password of a URL', { env: { DATABASE_URL: `postgres://app:${SECRET}@db/shop` } }],
    ['a mask', { before: `::add-mask::${SECRET}\n` }],
  ])('from %s is in no line, output or event', async (_name, { inputs, env, before = '' }) => {
    const job = new Job().write({ 'app.log': `${before}ERROR assert ${ENDS} == 'a'\n` });
    const { outputs } = await job.step({ from: 'app.log', ...inputs }, { env });
    expect(outputs.line).toBe("[ERR ] app          - assert '***...***' == 'a'");
    expect(job.events().map(({ message }) => message)).toEqual(["assert '***...***' == 'a'"]);
  });

  test('is in no cause, table, summary or export', async () => {
    const job = new Job({ env: { DEPLOY_TOKEN: SECRET } }).write({
      'out.txt': `AssertionError: assert ${ENDS} == 'a'\n`,
      'rows.csv': `name,got\ndb,${SECRET.slice(5, 25)}\n`,
    });
    await job.cli(['run', '--', 'sh', '-c', 'cat out.txt; exit 1']);
    expect(job.events().at(-1).causes).toEqual([
      { text: "AssertionError: assert '***...***' == 'a'" },
    ]);
    const shown = await job.cli(['show', '--format', 'csv', 'rows.csv']);
    expect(shown.stdout.split(/\r?\n/)).toEqual(['name,got', 'db,***', '']);

    const exports = ['r.md', 'r.json', 'r.csv', 'r.html'];
    const report = await job.step({ mode: 'report', from: 'out.txt', export: exports.join('\n') });
    const explained = await job.cli(['explain', 'out.txt']);
    const texts = [report.summary, explained.stdout, ...exports.map((name) => job.read(name))];
    expect(texts.map((text) => text.includes('***...***'))).toEqual(texts.map(() => true));
    expect(texts.filter((text) => text.includes(SECRET.slice(0, 12)))).toEqual([]);
  });
});

test('a doubtful setting is named as the user gave it, and never quoted', async () => {
  const job = new Job({ actions: false, env: { STATUS_SECRETS: '- 482913\nq7' } });
  const args = ['--secrets', '$DOOR', '--redact-patterns', '/acme-7/i'];
  const { code, stdout, stderr } = await job.cli(['info', ...args, 'Tried 482913']);
  expect([code, stdout]).toEqual([0, '[INFO] app          - Tried ***\n']);
  expect(stderr.split('\n')).toEqual([
    'status: warning: --secrets: line 1 names a variable or an expression that was not filled in, so its value is not hidden.',
    'status: warning: STATUS_SECRETS: line 2 is too short or too common to hide. A value needs 3 characters, and may not be a word such as true.',
    'status: warning: --redact-patterns: pattern 1 stands between slashes, which then have to be in the text. Leave them out, and start with (?i) to ignore case.',
    '',
  ]);
});

describe('a password that is also a name in the repository', () => {
  const FILE = 'src/postgres/pool.js';
  const env = { POSTGRES_PASSWORD: 'postgres' };
  const TRACE = `TypeError: no pool for postgres\n    at open (${FILE}:4:2)\n`;

  function checkedOut(options, files = { [FILE]: '' }, folder = '.') {
    const job = new Job(options).write(files);
    for (const args of [['init'], ['add', '.']]) {
      execFileSync('git', args, { cwd: job.path(folder), stdio: 'ignore' });
    }
    return job;
  }
  const printed = async (job, message) =>
    (await job.cli(['info', message])).stdout.replace(/^.*? - |\n$/g, '');

  test('stays in a source, its annotation and its link', async () => {
    const job = checkedOut({ env });
    const record = { level: 'error', msg: 'No pool for postgres', file: FILE, line: 4 };
    const { stdout } = await job.step({ events: JSON.stringify(record) });
    expect(job.events()).toMatchObject([
      { message: 'No pool for ***', source: { file: FILE, line: 4 } },
    ]);
    expect(stdout).toContain(`file=${FILE},line=4`);
    const link = `https://github.example/org/app/blob/${SHA}/${FILE}#L4`;
    expect((await job.step({ mode: 'report' })).summary).toContain(link);

    const later = new Job({ env }).write({ 'e.jsonl': `${JSON.stringify(job.events()[0])}\n` });
    expect((await later.step({ mode: 'report', from: 'e.jsonl' })).summary).toContain(link);
  });

  test('stays in the source of a cause', async () => {
    const job = checkedOut({ env }).write({ 'out.txt': TRACE });
    const causes = [{ text: 'TypeError: no pool for ***', source: { file: FILE, line: 4 } }];
    await job.cli(['run', '--', 'sh', '-c', 'cat out.txt; exit 1']);
    expect(job.events().at(-1)).toMatchObject({
      causes,
      output: `TypeError: no pool for ***\n    at open (${FILE}:4:2)`,
    });
    const { stdout } = await job.cli(['explain', '--format', 'json', 'out.txt']);
    expect(JSON.parse(stdout)).toMatchObject({ causes });
  });

  test('stays wherever a text spells the path, and nowhere else', async () => {
    const job = checkedOut(
      { env: { STATUS_SECRETS: 'shipping' } },
      { 'app/src/shipping/rates.js': '', 'app/shipping_test.go': '', 'app/bin/shipping': '' },
      'app',
    );
    const kept = `${job.path('app/src/shipping/rates.js')}:4 src\\shipping\\rates.js shipping_test.go:9 src/shipping.`;
    expect(await printed(job, kept)).toBe(kept);
    expect(await printed(job, 'src/\x1b[2mshipping/\x1b[1mrates.js')).toBe('src/shipping/rates.js');
    expect(await printed(job, 'shipping, ci/shipping, db://ci:shipping@db/rates.js')).toBe(
      '***, ci/***, db://ci:***@db/rates.js',
    );
  });

  test('is hidden in the name of a file that git does not track', async () => {
    const job = checkedOut({ env: { ...env, DB_PASSWORD: 'swordfish' } });
    job.write({ 'out/swordfish.log': '', 'out/postgres/dump.sql': '' });
    expect(await printed(job, 'out/swordfish.log out/postgres/dump.sql')).toBe(
      'out/***.log out/***/dump.sql',
    );
  });

  test('is hidden if it is random, even in the name of a file that git tracks', async () => {
    const job = checkedOut({ env: { API_TOKEN: SECRET } }, { [`keys/${SECRET}.txt`]: '' });
    expect(await printed(job, `keys/${SECRET}.txt`)).toBe('keys/***.txt');
  });

  test('stays without a checkout only if it is a stock password', async () => {
    const passwords = { ...env, KEYCLOAK_PASSWORD: 'keycloak', DB_PASSWORD: 'swordfish' };
    const job = new Job({ env: passwords }).write({ 'out/swordfish/a.log': '' });
    expect(await printed(job, `${FILE} src/keycloak.ts out/swordfish/a.log ci/postgres`)).toBe(
      `${FILE} src/keycloak.ts out/***/a.log ci/***`,
    );
  });
});
