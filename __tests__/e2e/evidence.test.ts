// What was not read to its end, or does not say that it passed, is no pass for a later report either.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Actions } from '../support/actions.js';
import { failing, passing, report, running, serve } from '../support/from-run.js';
import { Job, until } from '../support/job.js';

const statusOf = async (job) => (await job.step({ mode: 'report' })).outputs.status;
const told = (events) => events.map(({ level, message }) => `${level} ${message}`);
const UNIT = '<testsuite><testcase name="adds up"><failure message="81"/></testcase></testsuite>';

describe('an input', () => {
  test.each(['', 'sleep 1;'])('fails alike with %j between its lines', async (pause) => {
    const script = `(echo name,result; ${pause} echo db,failed) | "$N" "$S" log --fail-on err`;
    expect(await new Job({ actions: false }).shell(script)).toMatchObject({
      code: 1,
      stdout: '[ERR ] app          - name=db result=failed\n',
    });
  });

  test('that begins with a sentence is shown at once, though it has a comma', async () => {
    const { child, done, printed } = new Job().startCli(['log'], { input: 'open' });
    child.stdin.write('Starting, please wait\n');
    await printed('Starting, please wait');
    child.stdin.end();
    expect((await done).code).toBe(0);
  });

  test.each(['SIGTERM', 'SIGINT', 'SIGHUP'])(
    'is stored as far as it was read at %s',
    async (signal) => {
      const job = new Job();
      const { child, done } = job.startCli(['log'], { input: 'open' });
      child.stdin.write('1..3\nok 1 - a\nnot ok 2 - b\n');
      await until(() => job.events().length > 0);
      child.kill(signal);
      expect((await done).signal).toBe(signal);
      expect(told(job.events())).toEqual([
        'OK a',
        'ERR b',
        'ERR stdin: the plan is 3 tests, but 2 ran',
        'INFO 1 failed, 1 passed, 1 error',
        `WARN stdin was not read to its end, since ${signal} stopped the reading.`,
      ]);
      expect(await statusOf(job)).toBe('err');
    },
  );

  test('is stopped by a signal even while nobody reads what it prints', async () => {
    const job = new Job().write({ 'in.log': 'INFO one of many lines\n'.repeat(200_000) });
    const { child } = job.startCli(['log', 'in.log']);
    child.stdout.removeAllListeners('data').pause();
    await until(() => job.files().includes('status-events/.gitignore'));
    child.kill('SIGTERM');
    await until(() => child.signalCode === 'SIGTERM');
    child.stdout.destroy();
    expect(told(job.events()).at(-1)).toMatch(/^WARN in.log was not read to its end/);
  });

  test('whose last event is an error that a full disk cut short fails the report', async () => {
    const job = new Job();
    await job.step({ level: 'ok', message: 'Built' });
    await job.step({ level: 'err', message: 'Broken' });
    const file = job.path(job.files().find((name) => name.endsWith('.jsonl')));
    fs.truncateSync(file, fs.readFileSync(file, 'utf8').indexOf('Broken'));
    expect(await statusOf(job)).toBe('err');
  });

  test('that is missing is told along with the others, in log', async () => {
    const job = new Job().write({ 'unit.xml': UNIT });
    const missing = `from: "e2e.xml" matches no file in "${job.root}".`;
    const { code, stdout, outputs } = await job.step({ from: 'e2e.xml\nunit.xml' });
    expect([code, outputs.status]).toEqual([1, 'err']);
    expect(stdout).toContain('[ERR ] tests        - adds up\n');
    expect(stdout.split(missing)).toEqual([expect.stringMatching(/::error::$/), '\n']);
    expect(told(job.events())).toEqual(['ERR adds up', 'INFO 1 failed', `ERR ${missing}`]);
    expect((await job.cli(['log', 'unit.xml', 'e2e.xml'])).code).toBe(2);
  });

  test('that is missing or refused is told along with the others, in report', async () => {
    const job = new Job().write({ 'out/unit.xml': UNIT });
    fs.symlinkSync(job.home, job.path('out/away.xml'));
    const from = 'out/*.xml\ne2e.xml';
    const { code } = await job.step({ mode: 'report', from, export: 'r.json' });
    expect([code, JSON.parse(job.read('r.json')).failures.map(({ message }) => message)]).toEqual([
      1,
      [
        'adds up',
        'from: Refused to read "out/away.xml": a link leads it outside the workspace.',
        `from: "e2e.xml" matches no file in "${job.root}".`,
      ],
    ]);
  });

  test('that is in doubt keeps a later report from passing', async () => {
    const job = new Job().write({ 'in.log': 'INFO up\ntests: 2 FAILED\n' });
    const { code, outputs } = await job.step({ from: 'in.log' });
    expect([code, outputs.status, outputs.line]).toEqual([
      0,
      'warn',
      '[INFO] app          - tests: 2 FAILED',
    ]);
    expect(job.events().at(-1)).toMatchObject({ level: 'WARN', output: 'tests: 2 FAILED' });
    expect(await statusOf(job)).toBe('warn');
  });

  test('that is empty is a warning beside others, and no events alone', async () => {
    const job = new Job().write({ 'a.log': 'INFO up\n', 'b.log': '' });
    const status = async (from) => (await job.step({ mode: 'report', from })).outputs.status;
    expect([await status('*.log'), await status('b.log')]).toEqual(['warn', 'empty']);
  });
});

describe('a run', () => {
  const warnings = ({ json }) => json.warnings.map(({ message, legs }) => [message, legs[0]?.name]);
  const looks = (github) => github.requests.filter((line) => /\/7\/jobs/.test(line)).length;
  /** Lets `change` edit each list of jobs that is answered. */
  function editing(github, change) {
    const answer = github.answer.bind(github);
    github.answer = (...args) => {
      const reply = answer(...args);
      if (reply[1]?.jobs) change(reply[1]);
      return reply;
    };
    return github;
  }

  test('whose pages hold fewer jobs than it counts is no pass', async () => {
    const github = editing(await serve([passing(1, 'a')]), (list) => (list.total_count += 3));
    const result = await report(github);
    expect([result.json.status, warnings(result)[0][0]]).toEqual([
      'warn',
      'GitHub counts 5 jobs in run 7 but listed 2, so a failure may be missing.',
    ]);
  });

  test('that cannot be fetched is no pass', async () => {
    const github = await serve([passing(1, 'a')]);
    github.fault = (_method, path) => (path.endsWith('/runs/7') ? [404] : undefined);
    const result = await report(github);
    expect([result.json.status, warnings(result)[0][0]]).toEqual([
      'warn',
      expect.stringMatching(/^Cannot fetch run 7, so its state is unknown: GitHub answered 404/),
    ]);
  });

  test('that has not ended is no pass, though all its jobs so far have', async () => {
    const github = await Actions.start({ id: 8, status: 'in_progress', jobs: [passing(1, 'a')] });
    const result = await report(github, { 'from-run': '8' });
    expect([result.json.status, warnings(result)[0][0]]).toEqual([
      'warn',
      'Run 8 has not ended yet.',
    ]);
  });

  test('is looked at again while a job that has failed is still listed as running', async () => {
    const github = await serve([passing(1, 'a'), running(2, 'b')]);
    editing(github, () => looks(github) === 2 && (github.runs[0].jobs[1] = failing(2, 'b')));
    const { json, code } = await report(github, { 'fail-on': 'err' });
    expect([code, json.status, json.failures[0].legs[0].name, looks(github)]).toEqual([
      1,
      'err',
      'b',
      3,
    ]);
  });

  test('whose job runs on is a warning that names it', async () => {
    const result = await report(await serve([passing(1, 'a'), running(2, 'b')]), {
      'fail-on': 'err',
    });
    expect([result.code, result.json.status, result.json.verdict]).toEqual([0, 'warn', 'running']);
    expect(warnings(result)).toEqual([['Job is still running', 'b']]);
    expect(result.stdout).toContain(
      '::warning::Not every job has ended: b. Name every job in "needs".',
    );
  });

  test('in which no job has ended trips any fail-on', async () => {
    const { code, json } = await report(await serve([running(2, 'b')]), { 'fail-on': 'err' });
    expect([code, json.status, json.verdict]).toEqual([1, 'warn', 'running']);
  });

  test('does not take another job for the reporting one, when that is not listed', async () => {
    const github = await Actions.start({ id: 7, jobs: [passing(1, 'a'), running(2, 'b')] });
    expect(warnings(await report(github))).toEqual([['Job is still running', 'b']]);
  });

  test('keeps its red comment under while-failing until every job has ended', async () => {
    const github = await serve([passing(1, 'a'), failing(2, 'b')]);
    const headingAfter = async (job) => {
      github.runs[0].jobs[1] = job;
      await report(github, { comment: 'while-failing', pr: '5' });
      return github.comments.map(({ body }) => /^###.*/m.exec(body)[0]);
    };
    expect(await headingAfter(failing(2, 'b'))).toEqual(['### ❌ CI failed']);
    expect(await headingAfter(running(2, 'b'))).toEqual(['### ⏳ CI is still running']);
    expect(await headingAfter(passing(2, 'b'))).toEqual([]);
  });
});
