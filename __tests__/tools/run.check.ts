// Needs util-linux's `script` for a terminal, and `ps`.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { until, withoutTimes } from '../support/job.js';
import { isAlive, jobWithStatus } from '../support/run.js';

const RETRY = '--color never -m Work --retries 1 --retry-wait 0 -- sh work.sh';
const WARN = '[WARN] app          - Attempt 1 of 2 failed with exit code 1, retrying (T)\n';
const ERR = '[ERR ] app          - Work failed (T) exitCode=1 attempts=2\n';
const TURNS = 'i=0; while [ $i -lt 200 ]; do echo out $i; echo err $i >&2; i=$((i + 1)); done';
const IN_TURN = Array.from({ length: 200 }, (_, n) => `out ${n}\nerr ${n}\n`).join('');

describe('on a terminal', () => {
  const start = (work) => {
    const job = jobWithStatus().write({ 'work.sh': work });
    const command = ['script', '-qec', `stty -echo; exec status run ${RETRY}`, '/dev/null'];
    return { job, ...job.start(command, { input: 'open' }) };
  };
  const shown = ({ stdout }) => withoutTimes(stdout.replaceAll('\r\n', '\n'));

  test('the streams keep their order, and each attempt asks again', async () => {
    const { child, printed, done } = start(`${TURNS}; read -r a; printf "$a" >&2; exit 1`);
    await printed('err 199');
    child.stdin.write('yes\n');
    await printed('retrying');
    child.stdin.write('no\n');
    expect(shown(await done)).toBe(`${IN_TURN}yes\n${WARN}${IN_TURN}no\n${ERR}`);
  });

  test('Ctrl-C is no failure to retry', async () => {
    const { job, child, printed, done } = start('echo up; exec sleep 300');
    await printed('up');
    child.stdin.write('\x03');
    expect((await done).code).toBe(130);
    expect(job.events().slice(1)).toMatchObject([{ unfinished: true, output: 'up' }]);
  });

  test("a failed attempt's background process is ended, though it has no group", async () => {
    const { job, done } = start('[ -e pid ] && exit; sleep 300 & echo $! >pid; exit 1');
    expect([(await done).code, isAlive(Number(job.read('pid')))]).toEqual([0, false]);
  });
});

// This runs our code for macOS, with `ps` in the place of /proc. It says nothing of macOS itself.
describe('without /proc', () => {
  const STATUS = '"$N" -r ./other.cjs "$S" run';
  const jobOf = (work) =>
    jobWithStatus().write({
      'work.sh': work,
      'other.cjs': "Object.defineProperty(process, 'platform', { value: 'darwin' })",
    });

  test('2>&1 keeps the order, and a file is given again', async () => {
    const job = jobOf(`cat; ${TURNS}; exit 1`).write({ list: 'a\nb\n' });
    const { stdout } = await job.shell(`{ read -r a; ${STATUS} ${RETRY} 2>&1; } <list`);
    expect(withoutTimes(stdout)).toBe(`b\n${IN_TURN}${WARN}b\n${IN_TURN}${ERR}`);
  });

  test("a step's empty pipe does not stop the retries, nor does what is left running", async () => {
    const job = jobOf('[ -e pid ] && exit; sleep 300 & echo $! >pid; exit 1');
    const { code } = await job.shell(`: | { ${STATUS} ${RETRY}; exit; }`);
    expect([code, isAlive(Number(job.read('pid')))]).toEqual([0, false]);
  });

  test('a killed shell is noticed', async () => {
    const job = jobOf('echo up; exec sleep 300');
    const { child, printed, done } = job.start(['/bin/sh', '-c', `${STATUS} ${RETRY}; exit`], {
      env: { N: job.node, S: fs.realpathSync('dist/cli/index.js') },
    });
    await printed('up');
    child.kill();
    await done;
    expect(job.events().slice(1)).toMatchObject([{ unfinished: true, output: 'up' }]);
  });

  test('a shell that exits normally does not stop the command', async () => {
    const job = jobOf(': >up; sleep 2');
    await job.shell(`${STATUS} ${RETRY} & until [ -e up ]; do sleep 0.1; done`);
    await until(() => job.events().length === 2);
    expect(job.events()[1].level).toBe('OK');
  });
});
