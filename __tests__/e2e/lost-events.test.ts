import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { jobWithStatus } from '../support/run.js';

const WIPE = 'rm -rf status-events';
const ADVICE = 'A checkout wipes the workspace: run actions/checkout before the first status step.';
const gone = (file) => `The events that earlier steps stored in "${file}" are gone`;
const lost = (file, what) =>
  `${gone(file)}, and one of them was ${what}. The job's log still has it.`;
const fileOf = (job) => job.env.STATUS_WRITTEN;
const told = (job, name) => job.events(name).map(({ level, message }) => `${level} ${message}`);

async function after(steps, inputs = {}) {
  const job = jobWithStatus();
  for (const step of steps) await job.shell(step);
  const { outputs } = await job.step({ mode: 'report', ...inputs });
  const { WARN, ERR } = JSON.parse(outputs.counts);
  return [outputs.status, WARN, ERR];
}

describe('a failure that was stored stays known', () => {
  test.concurrent.each([
    ['a wipe in a later step', ['status err Broken', WIPE]],
    ['a wipe in the same step', [`status err Broken; ${WIPE}; status ok Fine`]],
    ['a wipe under status run', ['status err Broken', `status run -- ${WIPE}`]],
    ['a failure and a wipe under it', [`status run -- sh -c 'status err Broken; ${WIPE}'`]],
    ['two wipes', ['status err Broken', WIPE, 'status ok A', WIPE, 'status ok B']],
    ['a later warning', ['status err Broken', 'status warn Slow', WIPE, 'status ok Fine']],
    ['an emptied file', ['status err Broken', ': >$STATUS_WRITTEN; status ok Fine']],
    [
      'an older and longer file put back',
      [
        'seq 99 | status log; cp -r status-events old',
        'status err Broken',
        'cp old/* status-events',
      ],
    ],
    [
      'another file of the folder',
      ['status err Broken --events-file status-events/a/b.jsonl', WIPE],
    ],
    [
      'steps that notice it at once',
      ['status err Broken', `${WIPE}; status ok A & status ok B; wait`],
    ],
    [
      'a failure that could never be stored',
      ['touch status-events; status err Broken; rm status-events', 'status ok Fine'],
    ],
  ])('after %s', async (_name, steps) => {
    expect(await after(steps)).toEqual(['err', 0, 1]);
  });

  test.concurrent('a lost warning stays a warning', async () => {
    expect(await after(['status warn Slow', WIPE, 'status ok Fine'])).toEqual(['warn', 1, 0]);
  });

  test.concurrent('in a report that names the folder, or stores nothing itself', async () => {
    const steps = ['status err Broken', WIPE];
    expect(await after(steps, { from: 'status-events' })).toEqual(['err', 0, 1]);
    expect(await after(steps, { 'events-file': 'none' })).toEqual(['err', 0, 1]);
  });

  test.concurrent(
    'in one event, which reaches the artifact and does not fail its step',
    async () => {
      const job = jobWithStatus();
      await job.shell('status err Broken');
      const { code, stderr } = await job.shell(`status run -m Clean -- ${WIPE}`);
      const message = lost(fileOf(job), 'an error');
      expect([code, stderr]).toEqual([0, `::warning::${message} ${ADVICE}\n`]);
      expect(await job.shell('status ok Next --fail-on err')).toMatchObject({
        code: 0,
        stderr: '',
      });
      expect(told(job)).toEqual([`ERR ${message}`, 'OK Clean', 'OK Next']);
      expect(job.read('status-events/.gitignore')).toBe('*\n');
    },
  );

  test.concurrent('when setup is the next step', async () => {
    const job = jobWithStatus();
    await job.shell(`status err Broken; ${WIPE}`);
    const file = fileOf(job);
    await job.step({ mode: 'setup' });
    expect(told(job)).toEqual([`ERR ${lost(file, 'an error')}`]);
  });

  test.concurrent('outside GitHub Actions, for as long as the command runs', async () => {
    const job = jobWithStatus({ actions: false });
    await job.shell(
      `{ echo 'err;db;Broken'; until [ -s e ]; do sleep 0.1; done; rm e; } | status log --events-file e`,
    );
    expect(told(job, 'e')).toEqual([`ERR ${lost('e', 'an error')}`]);
  });

  test.concurrent('an id of any length fits into a variable', async () => {
    const job = jobWithStatus();
    const event = { v: 1, id: `a\né${'x'.repeat(200_000)}`, ts: '2026-01-01T00:00:00.000Z' };
    job.write({ in: JSON.stringify({ ...event, level: 'ERR', component: 'a', message: 'm' }) });
    await job.shell('status log in');
    expect(await job.shell('status ok Fine')).toMatchObject({ code: 0, stderr: '' });
    await job.shell(`${WIPE}; status ok Fine`);
    expect(told(job)).toEqual([`ERR ${lost(fileOf(job), 'an error')}`, 'OK Fine']);
  });
});

describe('nothing is made up', () => {
  test.concurrent('lost routine events are a warning in the log alone', async () => {
    const job = jobWithStatus();
    const { stderr } = await job.shell(`status ok Built; status run -m Clean -- ${WIPE}`);
    expect(stderr).toBe(`::warning::${gone(fileOf(job))}. ${ADVICE}\n`);
    expect(told(job)).toEqual(['OK Clean']);
    expect(job.files()).toEqual(['status-events/.gitignore', fileOf(job)]);
  });

  test.concurrent('for a file that was rewritten and still has its failure', async () => {
    const filter = 'grep -v Built $STATUS_WRITTEN >kept; mv kept $STATUS_WRITTEN; status ok Fine';
    expect(await after(['status ok Built; status err Broken', filter])).toEqual(['err', 0, 1]);
  });

  test.concurrent('for a scratch file elsewhere, which no report would have read', async () => {
    const steps = ['status err Expected --events-file tmp/e.jsonl; rm -r tmp', 'status ok Fine'];
    expect(await after(steps)).toEqual(['ok', 0, 0]);
  });

  test.concurrent('for a file whose name begins with ~', async () => {
    const job = jobWithStatus({ env: { STATUS_EVENTS_FILE: './~e' } });
    await job.shell('status err Broken; status ok Fine');
    expect(told(job, '~e')).toEqual(['ERR Broken', 'OK Fine']);
  });

  test.concurrent('by commands that store failures side by side', async () => {
    const steps = ['for n in 1 2 3 4 5 6; do status err $n & status warn $n & done; wait'];
    expect(await after(steps)).toEqual(['err', 6, 6]);
  });
});

describe('a write that fails is tried again', () => {
  test.concurrent.each([
    [0, 'OK Work'],
    [3, 'ERR Work failed'],
  ])('and a command that ends with %i keeps its code', async (exitCode, last) => {
    const job = jobWithStatus().write({ 'status-events': '' });
    const work = `rm status-events; exit ${exitCode}`;
    const { code, stderr } = await job.shell(`status run -m Work -- sh -c '${work}'`);
    expect([code, stderr, told(job)]).toEqual([exitCode, '', ['DEBUG Work', last]]);
  });

  test.concurrent(
    'half a write is taken back, and the failures are stored if they fit',
    async () => {
      const routine = 'info;app;all is well\n'.repeat(200);
      const job = jobWithStatus().write({ in: `${routine}err;db;Broken\n${routine}` });
      const { code, stderr } = await job.shell('ulimit -f 8; status log in --events-file e');
      expect([code, stderr, told(job, 'e')]).toEqual([
        1,
        '::error::Cannot write "e": the file has reached its size limit (EFBIG).\n',
        ['ERR Broken'],
      ]);
    },
  );

  test.concurrent('when too many events have had to wait, the failures are kept', async () => {
    const job = jobWithStatus().write({ 'status-events': '' });
    const input = `yes 'info;a;b' | head -n 80000; echo 'err;db;Broken'; yes 'info;a;b' | head -n 40000`;
    const { code } = await job.shell(`{ ${input}; rm status-events; } | status log >/dev/null`);
    const events = told(job);
    expect([code, events.includes('ERR Broken'), events.length < 120_000]).toEqual([1, true, true]);
  });
});

describe('the workspace is checked at each write', () => {
  test.concurrent.each(['status-events', 'status-events/.gitignore'])(
    'a command that puts a link at %s',
    async (name) => {
      const job = jobWithStatus();
      fs.mkdirSync(`${job.home}/outside`);
      const to = name === 'status-events' ? 'outside' : 'outside/new';
      const work = `rm -r ${name}; ln -s "${job.home}/${to}" ${name}`;
      const { code, stderr } = await job.shell(`status run -- sh -c '${work}'`);
      expect([code, fs.readdirSync(`${job.home}/outside`)]).toEqual([1, []]);
      expect(stderr).toMatch(
        /^::error::.*Refused to write .*: a link leads it outside the workspace\.\n$/,
      );
    },
  );

  test.concurrent('an export whose folder becomes a link while the input is read', async () => {
    const job = jobWithStatus();
    fs.mkdirSync(`${job.home}/outside`);
    // The pipe holds less than this, so the report has begun to read when the link is made.
    const { code, stderr } = await job.shell(
      `{ yes 'ok;a;b' | head -n 40000; ln -s ../outside out; } | status report - --export out/r.md`,
    );
    expect([code, stderr, fs.readdirSync(`${job.home}/outside`)]).toEqual([
      1,
      '::error::--export: Refused to write "out/r.md": a link leads it outside the workspace.\n',
      [],
    ]);
  });

  test.concurrent.each([
    ['ln -sf ../private b', 'it was replaced before it was read'],
    [': >b', 'it was cut while it was read'],
  ])('a file to read that changes meanwhile: %s', async (change, reason) => {
    const job = jobWithStatus().write({ b: 'err;db;Broken\n', '../private': 'ok;a;private\n' });
    const { code, stdout, stderr } = await job.shell(
      `{ yes 'ok;a;b' | head -n 40000; ${change}; } | status log - b`,
    );
    expect([code, stderr, stdout.includes('private')]).toEqual([
      1,
      `::error::Cannot read "b": ${reason}.\n`,
      false,
    ]);
  });
});
