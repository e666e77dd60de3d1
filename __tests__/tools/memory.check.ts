// A large input is finished, or refused with the limit. Node never aborts.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { GitHub, reporter } from '../support/github.js';
import { Job, tempFolder } from '../support/job.js';
import { stored } from '../support/values.js';

const folder = tempFolder();

/** A distinct word for each number. A report would take two texts for one if only digits differed. */
const word = (n) => n.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
const frames = (n) =>
  Array.from(
    { length: 30 },
    (_, k) => `    at shop.module${k}.Service.${word(n)}(Service.java:${k})`,
  ).join('\n');
const event = (level, n, more) => JSON.stringify(stored(level, 'test', `Case ${word(n)}`, more));
const cells = (prefix) => Array.from({ length: 900 }, (_, k) => prefix + k).join();

/** How many lines each input has, and its line of a number. */
const INPUTS = {
  'traces.jsonl': [50_000, (n) => event('ERR', n, { output: frames(n) })],
  'failures.jsonl': [60_000, (n) => event('ERR', n)],
  'passes.jsonl': [150_000, (n) => event('OK', n)],
  'legs.jsonl': [40_000, (n) => event('OK', n, { ci: { matrix: { n } } })],
  'rows.csv': [1_000_001, (n) => (n ? `${n},n${n},x` : 'id,name,kind')],
  'some-rows.csv': [100_001, (n) => (n ? `${n},n${n},x` : 'id,name,kind')],
  'wide.csv': [4000, (n) => cells(n ? `v${n}x` : 'c')],
  'sparse.jsonl': [
    3000,
    (n) => JSON.stringify({ [`c${n % 1000}`]: 'x'.repeat(n < 1000 ? 200 : 1) }),
  ],
};

/** Puts an input in the workspace. Each is made once. */
function withInput(job, name) {
  const file = `${folder}/${name}`;
  if (!fs.existsSync(file)) {
    const [count, lineOf] = INPUTS[name];
    fs.writeFileSync(file, Array.from({ length: count }, (_, n) => `${lineOf(n)}\n`).join(''));
  }
  fs.copyFileSync(file, job.path(name));
  return job;
}

const heapOf = (mib) => ({ env: { NODE_OPTIONS: `--max-old-space-size=${mib}` } });
const limit = (what, advice) =>
  `${what} in Node's memory limit of 48 MiB. ${advice}, or start Node with --max-old-space-size=192.`;
const INCOMPLETE = limit(
  'The report is incomplete: its events do not fit',
  'Report on fewer events at a time',
);
const NO_LIST = limit('The list of every event does not fit', 'Use Markdown or JSON');
const TOO_MUCH = limit('The data does not fit', 'Give less input');

describe.each([24, 20])('on Node %d', (node) => {
  const atHome = (name) => withInput(new Job({ node, actions: false }), name);
  /** The exit code comes on stderr, and `filter` keeps the output from filling the test's memory. */
  const status = (job, mib, args, filter) =>
    job.shell(`{ "$N" "$S" ${args}; echo "exit $?" >&2; } | ${filter}`, heapOf(mib));

  test('512 MiB hold the page of 50,000 failures with 30 frames each', async () => {
    const job = atHome('traces.jsonl');
    const args = 'report traces.jsonl --export r.html --export r.json';
    expect(await status(job, 512, args, 'sed -n 1p')).toMatchObject({
      stdout: '[ERR ] Status failed: 50,000 errors\n',
      stderr: 'exit 0\n',
    });
    expect(job.read('r.html').slice(-8)).toBe('</html>\n');
    expect(JSON.parse(job.read('r.json')).failures).toHaveLength(50_000);
  });

  test('512 MiB hold a table of 1,000,000 rows', async () => {
    expect(await status(atHome('rows.csv'), 512, 'show rows.csv', 'tail -1')).toMatchObject({
      stdout: '1000000  n1000000  x\n',
      stderr: 'exit 0\n',
    });
  });

  test.each(['rows.csv', 'wide.csv'])('show refuses %s in a small heap', async (name) => {
    expect(await status(atHome(name), 48, `show ${name}`, 'cat')).toMatchObject({
      stdout: '',
      stderr: `status: ${TOO_MUCH}\nexit 1\n`,
    });
  });

  test('an export that does not fit leaves no file, and costs nothing else', async () => {
    const github = await GitHub.start();
    const job = withInput(reporter(github, { node }), 'passes.jsonl').write({ 'r.csv': 'earlier' });
    const { code, stdout, summary, outputs } = await job.step(
      { mode: 'report', from: 'passes.jsonl', export: 'r.html\nr.csv\nr.json', comment: 'always' },
      heapOf(48),
    );
    expect([code, stdout.match(/^::.*/gm)]).toEqual([
      1,
      ['html', 'csv'].map((ending) => `::error::Cannot write "r.${ending}": ${NO_LIST}`),
    ]);
    expect(job.files()).toEqual(['passes.jsonl', 'r.json']);
    expect([outputs.status, JSON.parse(job.read('r.json')).counts.OK]).toEqual(['ok', 150_000]);
    for (const text of [summary, github.comments[0].body]) expect(text).toContain('150,000 ok');
  });

  test.each(['traces.jsonl', 'failures.jsonl', 'legs.jsonl'])(
    'a report of %s that does not fit is err, and says so first',
    async (from) => {
      const job = withInput(new Job({ node }), from);
      const { code, stdout, summary, outputs } = await job.step(
        { mode: 'report', from, export: 'r.json' },
        heapOf(48),
      );
      expect([code, outputs.status, stdout.match(/^::.*/gm)]).toEqual([
        1,
        'err',
        [`::error::${INCOMPLETE}`],
      ]);
      expect(JSON.parse(job.read('r.json')).failures[0].message).toBe(INCOMPLETE);
      expect(summary).toContain('#### Failures\n\n❌ **status** — The report is incomplete');
    },
  );
});

// These hold little, and so do not depend on the version of Node.
describe('what can be streamed is', () => {
  const run = (name, script) =>
    withInput(new Job({ actions: false }), name).shell(script, heapOf(48));

  test.each([
    ['text', 100_002],
    ['markdown', 100_002],
    ['csv', 100_001],
    ['json', 500_002],
  ])('show as %s', async (format, lines) => {
    const script = `"$N" "$S" show some-rows.csv --format ${format} | wc -l`;
    const { stdout, stderr } = await run('some-rows.csv', script);
    expect([Number(stdout), stderr]).toEqual([lines, '']);
  });

  test('a table that is longer than a string can be', async () => {
    const { stdout, stderr } = await run(
      'sparse.jsonl',
      `cat sparse.jsonl sparse.jsonl | "$N" "$S" show | wc -c`,
    );
    expect(stderr).toBe('');
    expect(Number(stdout)).toBeGreaterThan(2 ** 29);
  });

  test('the report of a long pipe', async () => {
    const script = `yes 'ok;a;b' | head -1000000 | "$N" "$S" report -`;
    expect(await new Job({ actions: false }).shell(script, heapOf(48))).toMatchObject({
      code: 0,
      stdout: '[OK  ] Status passed: 1,000,000 ok\n',
    });
  });
});
