import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { Job, until } from '../support/job.js';
import { jsonl } from '../support/values.js';

const linux = process.platform === 'linux' ? test : test.skip;
const lines = (count) =>
  jsonl(Array.from({ length: count }, (_, n) => ({ msg: `line ${n} ${'x'.repeat(200)}` })));

test('64 writers at once lose and mix nothing', async () => {
  const job = new Job().write({ in: lines(200) });
  const results = await Promise.all(
    Array.from({ length: 64 }, () => job.cli(['log', 'in'], { stdio: 'ignore' })),
  );
  expect(new Set(results.map(({ code }) => code))).toEqual(new Set([0]));
  const stored = job
    .read(job.files().find((name) => name.endsWith('.jsonl')))
    .split('\n')
    .filter(Boolean);
  expect([stored.length, new Set(stored.map((line) => JSON.parse(line).id)).size]).toEqual([
    12_800, 12_800,
  ]);
});

test('a writer killed in mid-line costs no other event', async () => {
  const job = new Job({ env: { STATUS_EVENTS_FILE: 'e.jsonl' } }).write({ in: lines(100_000) });
  await job.cli(['ok', 'before']);
  const { child, done } = job.startCli(['log', 'in'], { stdio: 'ignore' });
  await until(() => fs.statSync(job.path('e.jsonl')).size > 100_000);
  child.kill('SIGKILL');
  await done;
  // The kill seldom lands inside the write itself, so the tear is made certain.
  fs.truncateSync(job.path('e.jsonl'), fs.statSync(job.path('e.jsonl')).size - 30);
  await job.cli(['ok', 'after']);

  expect(JSON.parse(job.read('e.jsonl').trimEnd().split('\n').at(-1)).message).toBe('after');
  expect(JSON.parse((await job.step({ mode: 'report' })).outputs.counts)).toMatchObject({
    OK: 2,
    WARN: 1,
  });
});

test('a file that cannot grow gives a clear error, and every line is still printed', async () => {
  const job = new Job({ actions: false }).write({ in: lines(500) });
  const { code, stdout, stderr } = await job.shell(
    'ulimit -f 8; exec "$N" "$S" log in --events-file e.jsonl',
  );
  expect([code, stdout.split('\n').length, stderr]).toEqual([
    1,
    501,
    'status: Cannot write "e.jsonl": the file has reached its size limit (EFBIG).\n',
  ]);
});

test('a read-only workspace gives a clear error, and the line is still printed', async () => {
  const job = new Job({ actions: false });
  // Root may write anywhere, so it runs as nobody, from a copy that nobody can read.
  fs.cpSync('dist', `${job.home}/dist`, { recursive: true });
  fs.copyFileSync(job.node, `${job.home}/node`);
  fs.chmodSync(job.home, 0o755);
  fs.chmodSync(job.root, 0o555);
  const command = [
    `${job.home}/node`,
    `${job.home}/dist/cli/index.js`,
    'ok',
    'hi',
    '--events-file',
    'a/e.jsonl',
  ];
  expect(
    await job.start(command, process.getuid() === 0 ? { uid: 65_534 } : {}).done,
  ).toMatchObject({
    code: 1,
    stdout: '[OK  ] app          - hi\n',
    stderr: 'status: Cannot write "a/e.jsonl": permission denied (EACCES).\n',
  });
});

linux('a full stdout is an error, and the event is still stored', async () => {
  const job = new Job();
  const { code, stderr } = await job.shell('"$N" "$S" ok hi >/dev/full');
  expect([code, stderr, job.events().length]).toEqual([
    1,
    '::error::Cannot write to standard output: the disk is full (ENOSPC).\n',
    1,
  ]);
});

test('a slow reader holds the input back, and gets every line', async () => {
  const job = new Job({ env: { STATUS_EVENTS_FILE: 'e.jsonl' } }).write({ in: lines(100_000) });
  const { child, done } = job.startCli(['log', 'in']);
  child.stdout.pause();
  await until(() => fs.existsSync(job.path('e.jsonl')));
  await new Promise((resolve) => setTimeout(resolve, 1500));
  expect(job.read('e.jsonl').split('\n').length).toBeLessThan(50_000);
  child.stdout.resume();
  expect((await done).stdout.split('\n')).toHaveLength(100_001);
});

test('with stdout closed, a file is still stored to its end', async () => {
  const job = new Job().write({ in: lines(10_000) });
  expect((await job.shell('"$N" "$S" log in | head -1')).stderr).toBe('');
  expect(job.events()).toHaveLength(10_000);
});

test('a line larger than the heap is named, and the rest is read', async () => {
  const { stdout } = await new Job({ actions: false }).shell(
    `{ head -c 200000000 /dev/zero | tr '\\0' x; echo; echo end; } | gzip -1 | "$N" --max-old-space-size=64 "$S" log`,
  );
  expect(stdout).toBe(
    '[WARN] status       - stdin:1: the record is larger than the limit of 8 MiB\n[INFO] app          - end\n',
  );
});
