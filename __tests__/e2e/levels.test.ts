import { describe, expect, test } from '@jest/globals';
import { Job } from '../support/job.js';
import { noise } from '../support/values.js';

const WAY_OUT = "A view's `level` can say what such records mean.";
const local = (files) => new Job({ actions: false }).write(files);
const view = (level) => ({
  '.github/status-views.yml': JSON.stringify({ views: { t: { level } } }),
});
const warnings = (...texts) => texts.map((text) => `status: warning: ${text}\n`).join('');

describe('the guard', () => {
  const FILES = {
    'a.log': 'one\ntwo\n',
    'b.jsonl': '{"level":"ok"}\n{"level":"audit"}\n{"level":"grave"}\n',
    'c.csv': 'name,status\ndns,ok\nweb,hosed\n',
    'd.log': `warning: old\n${'text\n'.repeat(10)}`,
    'e.log': 'INFO up\nweb says ERROR 7\n',
    'f.log': 'INFO:root:up\nTraceback (most recent call last):\n  File "a", line 1\nKeyError: 1\n',
    'fine.log': 'INFO retrying after ERROR\n0 errors\nERROR_LIMIT=3\n',
    'fine.jsonl': '{"@t":"2026-03-01T10:00:00Z","@m":"m"}\n{"level":"info","status":"active"}\n',
  };
  const UNKNOWN = 'is not a level that is known here, so it counts as no failure.';
  const SPEAKS =
    'a line without a level of its own speaks of a failure, which --fail-on does not count.';

  test('names each file on which fail-on cannot rest, once', async () => {
    const { code, stderr } = await local(FILES).cli(['log', '*', '--fail-on=err']);
    const expected = [
      'a.log: no record has a level, so --fail-on cannot see a failure in it.',
      `b.jsonl:2: level "audit" ${UNKNOWN}`,
      `c.csv:3: status "hosed" ${UNKNOWN}`,
      'd.log: hardly any record has a level, so --fail-on may miss a failure in it.',
      `e.log: ${SPEAKS}`,
      `f.log: ${SPEAKS}`,
    ];
    expect([code, stderr]).toEqual([0, warnings(...expected.map((text) => `${text} ${WAY_OUT}`))]);
  });

  test.each([[[]], [['--fail-on=err', '--level=ok']]])(
    'with %j names only an unknown level',
    async (flags) => {
      const { stderr } = await local(FILES).cli(['log', '*', ...flags]);
      expect(stderr).toBe(warnings(`b.jsonl:2: level "audit" ${UNKNOWN} ${WAY_OUT}`));
    },
  );

  test("is content with a view's level", async () => {
    const job = local({ ...FILES, ...view('ok') });
    expect((await job.cli(['log', '*', '--fail-on=err', '--type=t'])).stderr).toBe('');
  });

  test('keeps a report from being green', async () => {
    const { outputs, summary, stdout } = await new Job()
      .write(FILES)
      .step({ mode: 'report', from: 'a.log' });
    expect(outputs.status).toBe('warn');
    expect(summary).toContain('no record has a level, so the report cannot see a failure in it');
    expect(stdout).toContain('::warning::a.log: no record has a level');
  });
});

describe("a view's level", () => {
  test.each([
    ['name,status,message\ndns,failed,m', 'status == "failed"'],
    ['{"severityText":"ERROR","message":"m"}', 'severityText == "ERROR"'],
    ['{"level":400,"level_name":"ERROR","message":"m"}', 'level == 400'],
    ['{"level":"E","message":"m"}', 'level == "E"'],
    ['2026-03-01 10:00:00 ERROR m', 'message contains "00 ERROR"'],
    ['level=error msg=m', 'message contains "level=error"'],
  ])('sees %j as it was written, and wins', async (input, condition) => {
    const job = local(view(`{% if ${condition} %}skip{% endif %}`));
    expect((await job.cli(['log', '--type=t'], { input })).stdout).toMatch(/^\[SKIP\] app +- m\b/);
  });

  test('gives way to a stated level, and leaves an inferred one if it says nothing', async () => {
    const job = local(view('{% if message == "a" %}skip{% endif %}'));
    const { stdout } = await job.cli(['log', '--type=t'], {
      input: '{"level":50,"msg":"a"}\nERROR b',
    });
    expect(stdout).toBe('[ERR ] app          - a\n[ERR ] app          - b\n');
  });

  const PLACE = '.github/status-views.yml:1: views.t.level:';
  test.each([
    ['Name,Bytes\na,262144', 'WARN', ''],
    ['name,bytes\na,"1,262,144"', 'WARN', ''],
    ['name;bytes\na;262 144,5', 'WARN', ''],
    ['name,bytes\na,\nb,1', 'OK', ''],
    [
      'name,bytes\na,"262,144"',
      'WARN',
      'the text "262,144" was compared with a number, and taken for 262144. Its comma could be a decimal one.',
    ],
    ['name,bytes\na,256 KiB\nb,1 MiB', 'OK', 'the text "256 KiB" was compared with a number.'],
    ['name,size\na,262144', 'OK', 'a field that no record has was compared with a number.'],
  ])('as a threshold makes %j %s', async (table, level, warning) => {
    const job = local({
      'in.csv': table,
      ...view('{% if bytes > 250000 %}warn{% else %}ok{% endif %}'),
    });
    const { stdout, stderr } = await job.cli(['log', 'in.csv', '--type=t']);
    expect([stdout.slice(1, 5).trim(), stderr]).toEqual([
      level,
      warning && warnings(`${PLACE} ${warning}`),
    ]);
  });
});

test('cutting a line into parts sets no secret free', async () => {
  const [a, b, c, d, e, f, g] = [9, 10, 11, 12, 13, 14, 64].map((length) => noise(length));
  const lines = [
    `level=error msg=m session=${a}`,
    `ERROR:${b}:${c}`,
    `ERROR db.password: ${d}`,
    `2026-03-01 10:00:00 [password: ${e}] ERROR com.acme.Db - m`,
    JSON.stringify({ level: 50, msg: { name: 'DB_PASSWORD', password: f } }),
    `ERROR key: ${['-----BEGIN', 'PRIVATE KEY-----'].join(' ')}`,
    `    ${g}`,
  ];
  const job = new Job().write({ 'in.log': lines.join('\n') });
  const { stdout } = await job.step({
    from: 'in.log',
    secrets: `${b}:${c}`,
    'redact-patterns': 'session=\\w+',
  });
  const published = stdout + JSON.stringify(job.events());
  expect([a, b, c, d, e, f, g].filter((secret) => published.includes(secret))).toEqual([]);
  expect(job.events().map(({ level }) => level)).toEqual([...Array(6).fill('ERR'), 'INFO']);
});

test('a pipe prints its last line, though a stack trace could still follow', async () => {
  const { child, done, printed } = local({}).startCli(['log'], { input: 'open' });
  child.stdin.write('ERROR db down\n');
  await printed('db down');
  child.stdin.end();
  expect((await done).stdout).toBe('[ERR ] app          - db down\n');
});

test('a long CSV has one header, and its rows in the order of the view', async () => {
  const numbers = Array.from({ length: 1200 }, (_, n) => n);
  const views = { t: { sort: '-n', 'group-by': 'odd' } };
  const job = local({
    'in.jsonl': numbers
      .map((n) => JSON.stringify({ n, odd: n % 2, ...(n === 1199 && { last: 'x' }) }))
      .join('\n'),
    '.github/status-views.yml': JSON.stringify({ views }),
  });
  const { stdout } = await job.cli(['show', 'in.jsonl', '--type=t', '--format=csv']);
  const ordered = numbers.toSorted((a, b) => (b % 2) - (a % 2) || b - a);
  expect(stdout).toBe(`n,last\n${ordered.map((n) => `${n},${n === 1199 ? 'x' : ''}\n`).join('')}`);
});

test('show keeps the order of columns that are named by numbers', async () => {
  const job = local({ 'in.csv': 'name,2025,2024\na,1,2\n' });
  expect((await job.cli(['show', 'in.csv', '--format=csv'])).stdout).toBe(
    'name,2025,2024\na,1,2\n',
  );
  const hidden = await job.cli(['show', 'in.csv', '--format=csv', '--redact-patterns=^a$']);
  expect(hidden.stdout).toBe('name,2025,2024\n***,1,2\n');
  const { stdout } = await job.cli(['show', 'in.csv', '--format=json', '--fields=name,2025']);
  expect(stdout.replace(/\s/g, '')).toBe('[{"name":"a","2025":"1"}]');
});
