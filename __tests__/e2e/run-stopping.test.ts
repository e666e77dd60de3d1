import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Job, until } from '../support/job.js';
import { isAlive, isLinux, jobWithStatus, run } from '../support/run.js';

const HANG = 'status run -m Work --retries 2 -- sh hang.sh';
const FILES = {
  'hang.sh': 'echo "waiting for the lock"; echo $$ >pid.new; mv pid.new pid; exec sleep 300',
  'inner.sh': `${HANG}; exit`,
};
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const pidIn = async (job, name = 'pid') => {
  await until(() => fs.existsSync(job.path(name)));
  return Number(job.read(name));
};
const lastEventOf = async (job) => {
  await until(() => job.events().at(-1)?.state === 'done');
  return job.events().at(-1);
};

describe("when the step's shell is killed", () => {
  test.each([
    ['a command of the step', `${HANG}; exit`, 'SIGTERM'],
    ['one whose shell gets KILL', `${HANG}; exit`, 'SIGKILL'],
    ['one in a script of its own', 'sh inner.sh; exit', 'SIGTERM'],
    ['one in a pipeline', `${HANG} | cat; exit`, 'SIGTERM'],
    ['one in a substitution', `v=$(${HANG}); exit`, 'SIGTERM'],
    ...(isLinux
      ? [
          ['one without input', `${HANG} </dev/null; exit`, 'SIGTERM'],
          ['one that it waits for', `${HANG} & wait`, 'SIGTERM'],
        ]
      : []),
  ])('%s is ended, and its last output is stored', async (_name, script, signal) => {
    const job = jobWithStatus().write(FILES);
    const { child, done } = job.start(['/bin/sh', '-c', script]);
    const pid = await pidIn(job);
    child.kill(signal);
    await done;
    expect(job.events().slice(1)).toMatchObject([
      {
        level: 'ERR',
        message: 'Work was still running when its shell was killed',
        state: 'done',
        unfinished: true,
        output: 'waiting for the lock',
      },
    ]);
    expect(isAlive(pid)).toBe(false);
  });

  test('the event does not wait for a command that is slow to end', async () => {
    const stubborn = `trap 'echo "stuck in migrate()"' TERM; echo $$ >pid.new; mv pid.new pid
      while :; do sleep 0.1; done 2>/dev/null`;
    const job = jobWithStatus().write({ 'hang.sh': stubborn });
    const { child, done } = job.start(['/bin/sh', '-c', `${HANG}; exit`]);
    const pid = await pidIn(job);
    child.kill();
    expect([(await lastEventOf(job)).output, isAlive(pid)]).toEqual(['stuck in migrate()', true]);
    await done;
    expect(isAlive(pid)).toBe(false);
  });

  test('the wait for a retry ends', async () => {
    const job = jobWithStatus();
    const script = `status run --retries 1 --retry-wait 1h -- sh -c 'echo no; exit 1'; exit`;
    const { child, printed, done } = job.start(['/bin/sh', '-c', script]);
    await printed('retrying');
    child.kill();
    await done;
    expect(job.events().slice(1)).toMatchObject([
      { level: 'WARN', output: 'no' },
      { level: 'ERR', output: 'no', unfinished: true },
    ]);
  });
});

test.each([
  ['at once', 'COMMAND &'],
  ['after polling', 'COMMAND & until [ -e pid ]; do sleep 0.05; done; sleep 0.3'],
  ['after many short commands', 'COMMAND & until [ -e pid ]; do env true; done'],
  ['after waiting for another job', 'COMMAND & (until [ -e pid ]; do :; done) & wait $!'],
  ['after reading from it', 'mkfifo ready; COMMAND & read -r _ <ready'],
  ['above a script that waits for it', "sh -c 'COMMAND; exit' & until [ -e pid ]; do :; done"],
])('a command in the background outlives a shell that ends %s', async (_name, around) => {
  const server = `: >pid; [ -p ready ] && sleep 0.3 && echo >ready
    until [ -e stop ]; do sleep 0.05; done`;
  const job = jobWithStatus().write({ 'server.sh': server });
  await job.shell(around.replace('COMMAND', 'status run -- sh server.sh >log 2>&1'), {
    stdio: 'ignore',
  });
  await pidIn(job);
  // Several times as long as it takes to notice that a shell has gone.
  await pause(700);
  job.write({ stop: '' });
  expect((await lastEventOf(job)).level).toBe('OK');
});

test('a signal leaves the work unfinished, and a time-out is an ordinary failure', async () => {
  const [signalled, slow] = [new Job(), new Job()];
  const { child, printed, done } = signalled.startCli(run('echo up; exec sleep 300'));
  await printed('up');
  child.kill('SIGHUP');
  await Promise.all([done, slow.cli(run('exec sleep 300', '--timeout', '100ms'))]);
  expect(signalled.events()[1]).toMatchObject({ level: 'ERR', unfinished: true, output: 'up' });
  expect([slow.events()[1].level, slow.events()[1].unfinished]).toEqual(['ERR', undefined]);
});

describe('a signal that reaches us just after it has ended the command', () => {
  const SIGNAL_LAST = `require('diagnostics_channel').subscribe('child_process', ({ process: child }) =>
    child.on('exit', () => child.spawnfile === 'sh' && process.kill(process.pid, 'SIGINT')))`;

  test.each([
    ['dies', 'kill -INT $$', '0'],
    ['dies', 'kill -INT $$', '1'],
    ['fails', 'exit 1', '0'],
    ['fails', 'exit 1', '1'],
    ['ends as if it had passed', 'exit 0', '0'],
  ])('interrupts one that %s (%s, retries: %s)', async (_name, end, retries) => {
    const job = new Job().write({ 'signal.cjs': SIGNAL_LAST });
    // With its output closed, nothing is left to wait for once it has ended.
    const script = `echo up; exec >&- 2>&-; sleep 0.1; ${end}`;
    const { code } = await job.cli(run(script, '--retries', retries), {
      env: { NODE_OPTIONS: '-r ./signal.cjs' },
    });
    expect(code).toBe(130);
    expect(job.events().slice(1)).toMatchObject([
      { level: 'ERR', message: 'Work was interrupted by SIGINT', unfinished: true, output: 'up' },
    ]);
  });
});

describe("a failed attempt's background process", () => {
  const SERVER = `
    const server = require('net').createServer();
    const fs = require('fs');
    if (process.argv[2] === 'stubborn') process.on('SIGTERM', () => {});
    server.listen(fs.existsSync('port') ? +fs.readFileSync('port') : 0, '127.0.0.1', () => {
      fs.writeFileSync('port', String(server.address().port));
      fs.appendFileSync('pids', process.pid + '\\n');
      fs.writeFileSync('up', '');
    });
    server.on('error', () => fs.writeFileSync('up', ''));`;
  const DAEMON = `require('child_process')
    .spawn(process.execPath, ['server.cjs'], { detached: true, stdio: 'ignore' }).unref()`;

  test.each([
    ['holds its output', '"$N" server.cjs &'],
    ['ignores TERM', '"$N" server.cjs stubborn >/dev/null 2>&1 &'],
    ['has left its group and its parent', '"$N" daemon.cjs;'],
  ])('frees its port for the retry, also when it %s', async (_name, start) => {
    const job = new Job().write({ 'server.cjs': SERVER, 'daemon.cjs': DAEMON });
    const script = `${start} until [ -e up ]; do sleep 0.05; done; rm up; [ $(wc -l <pids) -eq 2 ]`;
    const { code } = await job.cli(run(script, '--retries', '1', '--retry-wait', '0'), {
      env: { N: job.node },
    });
    const pids = job.read('pids').trim().split('\n').map(Number);
    const alive = pids.map(isAlive);
    for (const pid of pids.filter(isAlive)) process.kill(pid, 'SIGKILL');
    expect([code, alive]).toEqual([0, [false, true]]);
  });

  test("is ended, while the caller's own is left running", async () => {
    const script = 'sleep 300 & status run --retries 1 --retry-wait 0 -- false; kill $!';
    expect((await jobWithStatus().shell(script)).code).toBe(0);
  });
});
