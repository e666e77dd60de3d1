import { describe, expect, test } from '@jest/globals';
import { Job, until, withoutTimes } from '../support/job.js';
import { isAlive, run } from '../support/run.js';

describe.each([24, 20])('on Node %d', (node) => {
  test('output passes whole and unchanged, and stdin reaches the command', async () => {
    const input = Buffer.from(Array.from({ length: 3_000_000 }, (_, n) => (n * 7) % 256));
    const job = new Job({ node });
    const { bytes, stderr, code } = await job.cli(run('cat; printf oops >/dev/stderr'), { input });
    expect(bytes.subarray(0, input.length).equals(input)).toBe(true);
    expect([code, withoutTimes(bytes.subarray(input.length).toString()), stderr]).toEqual([
      0,
      '\n[OK  ] app          - Work (T)\n',
      'oops',
    ]);
    const [running, done] = job.events();
    expect([running.state, done.state, done.task, done.output]).toEqual([
      'running',
      'done',
      running.task,
      undefined,
    ]);
  });

  test('a pass after retries records how many it took', async () => {
    const job = new Job({ node });
    const { code, stdout } = await job.cli(
      run('echo >>n; [ $(wc -l <n) -eq 3 ]', '--retries', '5', '--retry-wait', '10ms'),
    );
    expect([code, withoutTimes(stdout)]).toEqual([
      0,
      '[WARN] app          - Attempt 1 of 6 failed with exit code 1, retrying (T)\n' +
        '[WARN] app          - Attempt 2 of 6 failed with exit code 1, retrying (T)\n' +
        '[OK  ] app          - Work (T) attempts=3\n',
    ]);
  });
});

test('many retries leave nothing of ours on stderr', async () => {
  const { code, stderr } = await new Job().cli(
    run('exit 1', '--retries', '14', '--retry-wait', '0'),
  );
  expect([code, stderr]).toEqual([1, '']);
});

test('output is live', async () => {
  const { child, printed, done } = new Job().startCli(
    run('printf "name? "; read name; echo $name'),
    { input: 'open' },
  );
  await printed('name? ');
  child.stdin.end('x\n');
  expect((await done).stdout).toMatch(/^name\? x\n\[OK/);
});

test.each([
  [['sh', '-c', 'exit 3'], 3, "sh -c 'exit 3' failed"],
  [['sh', '-c', 'kill -9 $$'], 137, "sh -c 'kill -9 $$' was killed by SIGKILL"],
  [['no-such-command', '--help'], 127, 'no-such-command --help was not found'],
  [['./plain'], 126, './plain could not be started: permission denied (EACCES)'],
])('%j exits %d', async (command, exitCode, message) => {
  const job = new Job().write({ plain: '' });
  expect((await job.cli(['run', ...command])).code).toBe(exitCode);
  expect(job.events()[1]).toMatchObject({ level: 'ERR', message, data: { exitCode } });
});

test('a time-out ends the whole tree, also what ignores TERM or has left the group', async () => {
  const job = new Job();
  const loner = `const c = require('child_process').spawn('sleep', ['300'], { detached: true }); console.log(c.pid)`;
  const script = `(trap '' TERM; exec sleep 300) & echo $!; "${job.node}" -e "${loner}"`;
  const { code, stdout } = await job.cli(run(script, '--timeout', '3s'));
  const pids = stdout.match(/^\d+$/gm).map(Number);
  expect([code, pids.length, job.events()[1].message]).toEqual([
    124,
    2,
    'Work timed out after 3.0s',
  ]);
  await until(() => !pids.some(isAlive));
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s is passed on, stops retries and leaves a done event', async (signal, exitCode) => {
  const job = new Job();
  const { child, printed, done } = job.startCli(
    run(
      `trap 'echo got it; exit 0' INT TERM; echo up; while :; do sleep 0.1; done`,
      '--retries',
      '3',
    ),
  );
  await printed('up');
  child.kill(signal);
  expect(await done).toMatchObject({ code: exitCode, stdout: expect.stringContaining('got it') });
  expect(job.events().map(({ state, message }) => [state, message])).toEqual([
    ['running', 'Work'],
    ['done', `Work was interrupted by ${signal}`],
  ]);
});

test('a signal ends the wait between attempts', async () => {
  const job = new Job();
  const { child, printed, done } = job.startCli(
    run('exit 1', '--retries', '1', '--retry-wait', '1h'),
  );
  await printed('retrying');
  child.kill('SIGINT');
  expect([(await done).code, job.events().at(-1).state]).toEqual([130, 'done']);
});

test('the time-out fires and the event is stored even when the reader has stalled', async () => {
  const job = new Job();
  const { child, done } = job.startCli(run('yes', '--timeout', '1s'));
  child.stdout.pause();
  await until(() => job.events().length === 2);
  child.stdout.resume();
  expect((await done).code).toBe(124);
});

test('a background grandchild that holds the pipe neither hangs it nor is ended', async () => {
  const { code, stdout } = await new Job().cli(run('sleep 300 & echo $!'));
  const pid = parseInt(stdout);
  expect([code, isAlive(pid)]).toEqual([0, true]);
  process.kill(pid);
});

test('a closed stdout reaches the command, quietly', async () => {
  const job = new Job();
  const { stdout, stderr } = await job.shell('"$N" "$S" run --annotations never -- yes | head -1');
  expect([stdout, stderr.replace(/^yes: .*\n/, ''), job.events()[1].state]).toEqual([
    'y\n',
    '',
    'done',
  ]);
});

test('the same command can run several times at once', async () => {
  const job = new Job();
  await Promise.all([1, 2, 3].map(() => job.cli(run('true'))));
  expect([
    new Set(job.events().map(({ task }) => task)).size,
    (await job.step({ mode: 'report' })).outputs.status,
  ]).toEqual([3, 'ok']);
});

test('a refused events file does not keep the command from running', async () => {
  const { code, stdout, stderr } = await new Job().cli(run('echo ran', '--events-file', '../e'));
  expect([code, stdout.slice(0, 8), stderr]).toEqual([
    1,
    'ran\n[OK ',
    '::error::--events-file: Refused to write "../e": it lies outside the workspace.\n',
  ]);
});
