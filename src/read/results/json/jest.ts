import { numberOf, type JsonObject } from '../../../base/json.js';
import { fullName, outcomes, paragraphs, sourceAt, verdict, type TestResult } from '../model.js';
import type { JsonFormat } from './parser.js';
import { objectOf, stringOf, stringsOf } from './values.js';

const OUTCOMES = outcomes({
  passed: 'passed focused',
  failed: 'failed error',
  skipped: 'pending skipped todo disabled',
});
const FIRST_KEY = /^num(?:Failed|Total)Test(?:s|Suites)$/;
const SUITE_FAILURE = '● Test suite failed to run';

/** Vitest writes it too. */
export const jest: JsonFormat = {
  name: 'JSON of Jest or Vitest',
  recognises: ({ has, keys, state }) =>
    has('testResults[].assertionResults') ||
    has('testResults', 'numTotalTests') ||
    (state !== 'complete' && FIRST_KEY.test(keys[0] ?? '')),
  read(results) {
    const tests = results.tests();
    const { failures: before, listed } = tests;
    const run: JsonObject = {};
    let file: JsonObject = {};
    /** A file's name follows its tests, and those that failed wait for it. */
    let waiting: { test: TestResult; line: unknown }[] = [];
    let lastEnd = 0;

    function closeFile(): void {
      const name = stringOf(file.name);
      const message = stringOf(file.message) ?? '';
      for (const { test, line } of waiting) tests.add({ ...test, source: sourceAt(name, line) });
      // Jest's message repeats the failures of the tests. Vitest's has only the file's own.
      const own = message.includes('●') ? message.indexOf(SUITE_FAILURE) : message ? 0 : -1;
      const isExplained = waiting.some(({ test }) => test.outcome === 'failed');
      if (file.status === 'failed' && (own >= 0 || !isExplained)) {
        tests.error({
          name: `${name ?? 'A file'} failed outside its tests`,
          message: message.slice(Math.max(0, own)),
          source: sourceAt(name),
        });
      }
      lastEnd = Math.max(lastEnd, numberOf(file.endTime) ?? 0);
      [file, waiting] = [{}, []];
    }

    function closeRun(): void {
      tests.took(lastEnd - (numberOf(run.startTime) ?? NaN));
      tests.claim(numberOf(run.numFailedTests), before);
      tests.expect(numberOf(run.numTotalTests), tests.listed - listed);
      if (run.wasInterrupted === true) tests.error({ name: 'The test run was interrupted' });
      const hasFailed =
        numberOf(run.numFailedTestSuites) ||
        numberOf(run.numRuntimeErrorTestSuites) ||
        (run.success === false && run.numTotalTests !== 0);
      if (hasFailed && tests.failures === before && !tests.damage) {
        tests.error({
          name: 'The test run failed outside its tests',
          message:
            'The file does not say why. A coverage threshold or an unhandled error can do it.',
        });
      }
    }

    const runKeys = [
      'numFailedTests',
      'numFailedTestSuites',
      'numRuntimeErrorTestSuites',
      'numTotalTests',
      'success',
      'startTime',
      'wasInterrupted',
    ];
    const fileKeys = ['name', 'status', 'message', 'endTime'];
    return {
      take: {
        ...Object.fromEntries(runKeys.map((key) => [key, (value) => void (run[key] = value)])),
        ...Object.fromEntries(
          fileKeys.map((key) => [`testResults[].${key}`, (value) => void (file[key] = value)]),
        ),
        'testResults[].assertionResults[]'(value) {
          const assertion = objectOf(value);
          // jest-junit adds a nameless entry for a file that did not load, which has its own error.
          if (assertion.status === 'error' && assertion.title === undefined) return;
          const test = testOf(assertion);
          if (test.outcome === 'passed' || test.outcome === 'skipped') tests.add(test);
          else waiting.push({ test, line: objectOf(assertion.location).line });
        },
      },
      leave: { 'testResults[]': closeFile, '': closeRun },
    };
  },
};

function testOf(assertion: JsonObject): TestResult {
  const { ancestorTitles, title, status, duration, invocations } = assertion;
  const failures = stringsOf(assertion.failureMessages);
  const { outcome, message } = verdict(
    OUTCOMES,
    stringOf(status),
    paragraphs([...new Set(failures)]),
  );
  // Jest counts the attempts, and Vitest keeps the messages of those that failed.
  const isFlaky = outcome === 'passed' && (Number(invocations) > 1 || failures.length > 0);
  return {
    name: title
      ? fullName([...stringsOf(ancestorTitles), stringOf(title)])
      : (stringOf(assertion.fullName) ?? ''),
    outcome: isFlaky ? 'flaky' : outcome,
    message: message || paragraphs(stringsOf(assertion.retryReasons)),
    durationMs: numberOf(duration),
  };
}
