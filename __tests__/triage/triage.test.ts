import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { triage } from '../../src/triage/index.js';
import { questionKey } from '../../src/triage/questions.js';
import { runs } from '../support/values.js';

const SUBJECT = { runId: 7, isReportingAttempt: false, baseline: 'auto' };
const PULL = { id: 7, workflow: 'ci.yml', event: 'pull_request', conclusion: 'failure' };
const MAIN = { id: 5, event: 'push', branch: 'main', label: 'main', conclusion: 'success' };

function job(id, name, conclusion, runId = 7) {
  const work = { status: 'completed', conclusion, startedAt: 0, endedAt: 1000 };
  return { ...work, id, runId, name, labels: [], steps: [{ ...work, name: 'Test', number: 1 }] };
}

/** Answers as GitHub would. `causes` has the causes in each job's log, by the job's id. */
function github({ jobs, baseJobs = [], causes = {} }) {
  return (question) => {
    const list = (all) => ({ jobs: all, total: all.length });
    return {
      run: () => PULL,
      base: () => ({ branch: 'main', commit: 'abc' }),
      finishedRuns: () => [MAIN],
      jobs: ({ runId }) => list(runId === 7 ? jobs : baseJobs),
      causes: ({ log }) => [{ causes: (causes[log.jobIds[0]] ?? []).map((text) => ({ text })) }],
    }[question.kind](question);
  };
}

/** Answers one question at a time. `pick` chooses which of those that are wanted. */
function run(answer, { subject = SUBJECT, maxLogs = 38, pick = () => 0 } = {}) {
  const answers = new Map();
  const asked = [];
  for (;;) {
    const { wanted, result } = triage(subject, answers, maxLogs);
    if (result) return { asked, result };
    const question = wanted[pick() % wanted.length];
    asked.push(question);
    try {
      answers.set(questionKey(question), { ok: true, value: answer(question) });
    } catch (error) {
      answers.set(questionKey(question), { ok: false, error });
    }
  }
}

const summarise = ({ jobs }) =>
  jobs.flatMap(({ job, failures }) =>
    failures.map(({ comparison, explanation }) => [
      job.name,
      comparison?.kind,
      explanation?.causes.map(({ text }) => text),
    ]),
  );
const logsIn = (asked) =>
  asked.flatMap(({ log, passingLog }) =>
    log ? [[...log.jobIds, ...(passingLog?.jobIds ?? [])]] : [],
  );

const THREE_FAILURES = {
  jobs: [job(1, 'lint', 'failure'), job(2, 'types', 'failure'), job(3, 'test', 'failure')],
  baseJobs: [
    job(11, 'lint', 'success', 5),
    job(12, 'types', 'failure', 5),
    job(13, 'test', 'failure', 5),
  ],
  causes: { 1: ['a'], 2: ['b'], 12: ['b'], 3: ['c', 'd'], 13: ['c'] },
};

test('a failure is new or known by its causes, and its new causes come first', () => {
  const { asked, result } = run(github(THREE_FAILURES));
  expect(summarise(result)).toEqual([
    ['lint', 'new', ['a']],
    ['types', 'known', ['b']],
    ['test', 'new', ['d', 'c']],
  ]);
  expect(logsIn(asked)).toEqual([[1, 11], [2], [12], [3], [13]]);
});

test('a run that passed asks for no log', () => {
  const { asked } = run(github({ jobs: [job(1, 'test', 'success')] }));
  expect(asked.map(({ kind }) => kind)).toEqual(['jobs', 'run', 'base', 'finishedRuns', 'jobs']);
});

test('with few logs to spend, it reads one of each kind of failure, and still lists every failure', () => {
  const matrix = ['linux, 20', 'linux, 24', 'windows, 24'].map((values, at) =>
    job(at + 1, `test (${values})`, 'failure'),
  );
  const { asked, result } = run(github({ jobs: [...matrix, job(4, 'lint', 'failure')] }), {
    maxLogs: 3,
  });
  expect(logsIn(asked)).toEqual([[1], [4], [3]]);
  expect(summarise(result).map(([name, , causes]) => [name, Boolean(causes)])).toEqual([
    ['test (linux, 20)', true],
    ['test (linux, 24)', false],
    ['test (windows, 24)', true],
    ['lint', true],
  ]);
});

test('a list that shows a running job in a run that has ended is asked for again', () => {
  const stale = { ...job(1, 'test', undefined), status: 'in_progress', steps: [] };
  const { asked, result } = run((question) =>
    github({ jobs: [question.repeat?.count === 2 ? job(1, 'test', 'failure') : stale] })(question),
  );
  expect(asked.flatMap(({ repeat }) => repeat?.afterMs ?? [])).toEqual([1000, 2000]);
  expect([result.running, result.jobs.map((each) => each.result)]).toEqual([[], ['failed']]);
});

test('the order in which answers come does not change the result', () => {
  const expected = run(github(THREE_FAILURES)).result;
  fc.assert(
    fc.property(fc.array(fc.nat(), { minLength: 12 }), (picks) => {
      const { result } = run(github(THREE_FAILURES), { pick: () => picks.pop() });
      expect(summarise(result)).toEqual(summarise(expected));
    }),
    runs(50),
  );
});

test('whichever requests fail, no failure is lost, and none is called known without both logs', () => {
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 12 }), (fails) => {
      const read = new Set();
      const { result } = run((question) => {
        if (question.runId !== 7 && fails.pop()) throw new Error('no answer');
        read.add(question.log?.jobIds[0]);
        return github(THREE_FAILURES)(question);
      });
      const failures = summarise(result);
      expect(failures.map(([name]) => name)).toEqual(['lint', 'types', 'test']);
      expect(failures.flatMap(([name, kind]) => (kind === 'known' ? name : []))).toEqual(
        read.has(2) && read.has(12) ? ['types'] : [],
      );
    }),
    runs(200),
  );
});

test('without the list of jobs it asks nothing more', () => {
  const error = new Error('refused');
  const { asked, result } = run(() => {
    throw error;
  });
  expect([asked, result]).toEqual([[{ kind: 'jobs', runId: 7 }], { listError: error }]);
});
