import { toNumber, type Json, type JsonObject } from '../../../base/json.js';
import { elapsedMs } from '../durations.js';
import { paragraphs, sourceAt, type TestResult } from '../model.js';
import { failedOutsideTests, joinNames } from '../names.js';
import { createOutcomeTable, parseOutcome } from '../outcomes.js';
import type { JsonFormat, JsonReader } from './parser.js';
import { asObject, asString, asStrings } from './values.js';

const OUTCOMES = createOutcomeTable({
  passed: 'passed focused',
  failed: 'failed error',
  skipped: 'pending skipped todo disabled',
});
const FIRST_KEY = /^num(?:Failed|Total)Test(?:s|Suites)$/;
const SUITE_FAILURE = '● Test suite failed to run';
/** The keys that are used of the whole run, and of each test file in `testResults`. */
const RUN_KEYS = [
  'numFailedTests',
  'numFailedTestSuites',
  'numRuntimeErrorTestSuites',
  'numTotalTests',
  'success',
  'startTime',
  'wasInterrupted',
];
const FILE_KEYS = ['name', 'status', 'message', 'endTime'];

/** The output of `jest --json`. Vitest writes the same format. */
export const jest: JsonFormat = {
  name: 'JSON of Jest or Vitest',
  recognises: ({ has, keys, state }) =>
    has('testResults[].assertionResults') ||
    has('testResults', 'numTotalTests') ||
    (state !== 'complete' && FIRST_KEY.test(keys[0] ?? '')),
  createReader(results) {
    const tests = results.tests();
    const start = tests.currentTotals();
    const run: JsonObject = {};
    let file: JsonObject = {};
    /** Failed and flaky tests need the name of their file, which comes after them in the report. */
    let pending: { test: TestResult; line: unknown }[] = [];
    let lastEndTime = 0;

    function readAssertion(value: Json): void {
      const assertion = asObject(value);
      // jest-junit adds a nameless entry for a file that did not load. `closeFile` reports that file.
      if (assertion.status === 'error' && assertion.title === undefined) return;
      const test = parseAssertion(assertion);
      if (test.outcome === 'passed' || test.outcome === 'skipped') tests.add(test);
      else pending.push({ test, line: asObject(assertion.location).line });
    }

    function closeFile(): void {
      const name = asString(file.name);
      const message = asString(file.message) ?? '';
      for (const { test, line } of pending) tests.add({ ...test, source: sourceAt(name, line) });
      const fileError = findFileError(message);
      const hasFailedTest = pending.some(({ test }) => test.outcome === 'failed');
      if (file.status === 'failed' && (fileError || !hasFailedTest)) {
        tests.addError({
          name: failedOutsideTests(name ?? 'A file'),
          message: fileError || message,
          source: sourceAt(name),
        });
      }
      lastEndTime = Math.max(lastEndTime, toNumber(file.endTime) ?? 0);
      file = {};
      pending = [];
    }

    function closeRun(): void {
      tests.addRunDuration(elapsedMs(toNumber(run.startTime), lastEndTime));
      tests.checkTotals(
        { tests: toNumber(run.numTotalTests), failures: toNumber(run.numFailedTests) },
        start,
      );
      if (run.wasInterrupted === true) tests.addError({ name: 'The test run was interrupted' });
      const hasFailed =
        toNumber(run.numFailedTestSuites) ||
        toNumber(run.numRuntimeErrorTestSuites) ||
        (run.success === false && run.numTotalTests !== 0);
      if (hasFailed && tests.failureCount === start.failures && !tests.damage) {
        tests.addError({
          name: failedOutsideTests('The test run'),
          message:
            'The file does not say why. A coverage threshold or an unhandled error can do it.',
        });
      }
    }

    const onValue: JsonReader['onValue'] = { 'testResults[].assertionResults[]': readAssertion };
    for (const key of RUN_KEYS) onValue[key] = (value) => (run[key] = value);
    for (const key of FILE_KEYS) onValue[`testResults[].${key}`] = (value) => (file[key] = value);
    return { onValue, onClose: { 'testResults[]': closeFile, '': closeRun } };
  },
};

/**
 * The part of a test file's message that is about the file itself, which may be empty. Jest's message
 * also repeats the failures of the tests, each under a `●`. Vitest's has only the file's own error.
 */
function findFileError(message: string): string {
  if (!message.includes('●')) return message;
  const start = message.indexOf(SUITE_FAILURE);
  return start < 0 ? '' : message.slice(start);
}

function parseAssertion(assertion: JsonObject): TestResult {
  const { ancestorTitles, title, status, duration, invocations } = assertion;
  const failures = asStrings(assertion.failureMessages);
  const { outcome, message } = parseOutcome(
    OUTCOMES,
    asString(status),
    paragraphs([...new Set(failures)]),
  );
  // For a test that was retried, Jest counts the attempts and Vitest keeps the failures' messages.
  const isFlaky = outcome === 'passed' && (Number(invocations) > 1 || failures.length > 0);
  return {
    name: title
      ? joinNames([...asStrings(ancestorTitles), asString(title)])
      : (asString(assertion.fullName) ?? ''),
    outcome: isFlaky ? 'flaky' : outcome,
    message: message || paragraphs(asStrings(assertion.retryReasons)),
    durationMs: toNumber(duration),
  };
}
