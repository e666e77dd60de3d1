// Runs a job that fails, over and over, and each time makes the next write or request go wrong.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { failing, onMain, passing, serve } from '../support/from-run.js';
import { BAD_ANSWERS, GitHub, reporter } from '../support/github.js';
import { CLI } from '../support/job.js';
import { runs } from '../support/values.js';

const PRELOAD = `--require ${JSON.stringify(path.resolve('__tests__/support/faults.cjs'))}`;
const WRITE_FAULTS = ['ENOSPC', 'EACCES', 'half', 'wipe', 'link'];
const REQUEST_FAULTS = [[502], [403], 'drop', ...Object.keys(BAD_ANSWERS)];
/** A process that has not ended by then is killed, and has no exit code. */
const ENDS = { timeout: 100_000, killSignal: 'SIGKILL' };
const REPORT = { mode: 'report', comment: 'always', export: 'status-events/r.md\nout/r.json' };

/** Each place gets `count` of the faults. */
function casesOf(places, faults, count) {
  const picks = fc.shuffledSubarray(faults, { minLength: count, maxLength: count });
  return fc
    .sample(picks, { ...runs(1), numRuns: places })
    .flatMap((picked, index) => picked.map((fault) => ({ at: index + 1, fault })));
}

/** Returns the cases that went wrong. */
async function tryAll(cases, check) {
  const failed = [];
  const worker = async () => {
    for (let each; (each = cases.shift());) {
      const { wrong } = await check(each);
      if (wrong.length > 0) failed.push({ ...each, wrong });
    }
  };
  await Promise.all([worker(), worker(), worker(), worker()]);
  return failed;
}

/** What a report that has seen a fault may not have done. */
function wrongWith(steps, github, { mustBeRed }) {
  const report = steps.at(-1);
  const said = report.stdout + report.stderr;
  const published = [said, report.summary, ...github.comments.map(({ body }) => body)];
  const isTold = report.code === 1 || /^::(?:warning|error)/m.test(said);
  const isRed = ({ body }) => body.includes('CI failed');
  return Object.entries({
    'a step did not end': steps.some(({ signal }) => signal),
    'a step crashed': steps.some(({ stdout, stderr }) =>
      /^ {4}at |Unexpected error/m.test(stdout + stderr),
    ),
    'it passed': report.outputs.status === 'ok' || published.some((text) => /CI passed/.test(text)),
    'the status is not err':
      report.outputs.status !== 'err' && (mustBeRed ? report.code !== 1 : !isTold),
    'no comment has the failure, in silence': !github.comments.some(isRed) && !isTold,
  }).flatMap(([what, isSo]) => (isSo ? [`${what}: ${said}`] : []));
}

/** The failing step goes on, as under `continue-on-error`, so only its event tells of it. */
async function jobWithWriteFault(at, kind) {
  const github = await GitHub.start();
  const job = reporter(github);
  fs.mkdirSync(`${job.home}/outside`);
  const counter = `${job.home}/counter`;
  Object.assign(job.env, { NODE_OPTIONS: PRELOAD, FAULT: JSON.stringify({ at, kind, counter }) });
  const work = ['run', '--', 'sh', '-c', 'echo "Error: no database"; exit 3'];
  const steps = [
    await job.step({ message: 'Built', level: 'ok' }, ENDS),
    await job.start([job.node, CLI, ...work], ENDS).done,
    await job.step({ message: 'Cleaned up', level: 'ok' }, ENDS),
    await job.step(REPORT, ENDS),
  ];
  const wrong = wrongWith(steps, github, { mustBeRed: true });
  if (steps[1].code === 0) wrong.push('the failing step passed');
  const known = /^(?:work|outside|counter|event\.json|[A-Z_]+-\d)$/;
  const strays = fs.readdirSync(job.home).filter((name) => !known.test(name));
  wrong.push(...strays, ...fs.readdirSync(`${job.home}/outside`));
  return { wrong, writes: fs.statSync(counter).size };
}

test('whichever write fails, the job ends, stays in the workspace and does not pass', async () => {
  const { wrong, writes } = await jobWithWriteFault(0, 'ENOSPC');
  expect([wrong, writes > 30]).toEqual([[], true]);
  const cases = casesOf(writes, WRITE_FAULTS, process.env.FUZZ ? WRITE_FAULTS.length : 2);
  expect(await tryAll(cases, ({ at, fault }) => jobWithWriteFault(at, fault))).toEqual([]);
}, 900_000);

async function runWithRequestFault({ at, fault, isLasting }) {
  const github = await serve([failing(1, 'test')], onMain(5, [passing(2, 'test')]));
  let broken;
  github.fault = (method, route) => {
    if (github.requests.length === at) broken = method + route;
    const isHit = isLasting ? broken === method + route : github.requests.length === at;
    return isHit ? (BAD_ANSWERS[fault] ?? fault) : undefined;
  };
  const step = await reporter(github).step({ ...REPORT, 'from-run': 'current' }, ENDS);
  return {
    wrong: wrongWith([step], github, { mustBeRed: false }),
    requests: github.requests.length,
  };
}

test('whichever request fails, once or for good, the step ends and does not pass', async () => {
  const { wrong, requests } = await runWithRequestFault({ at: 0 });
  expect([wrong, requests > 6]).toEqual([[], true]);
  const cases = [false, true].flatMap((isLasting) =>
    casesOf(requests, REQUEST_FAULTS, process.env.FUZZ ? REQUEST_FAULTS.length : 2).map((each) => ({
      ...each,
      isLasting,
    })),
  );
  expect(await tryAll(cases, runWithRequestFault)).toEqual([]);
}, 900_000);
