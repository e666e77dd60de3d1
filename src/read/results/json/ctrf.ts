import { toNumber, type JsonObject } from '../../../base/json.js';
import { elapsedMs } from '../durations.js';
import { sourceAt, type TestResult } from '../model.js';
import { joinNames } from '../names.js';
import { createOutcomeTable, parseOutcome } from '../outcomes.js';
import type { JsonFormat } from './parser.js';
import { asObject, asObjects, asString, asStrings } from './values.js';

const OUTCOMES = createOutcomeTable({
  passed: 'passed',
  failed: 'failed',
  skipped: 'skipped pending other',
});
/** Reporters use `other` for a status that CTRF lacks, and put the tool's own word in `rawStatus`. */
const FAILED_RAW_STATUS = /fail|error|broken|time.?d?.?out|interrupt|abort|crash/i;

/** The Common Test Report Format. */
export const ctrf: JsonFormat = {
  name: 'CTRF report',
  recognises: ({ has, get, state }) =>
    get('reportFormat') === 'CTRF' ||
    has('results.tool.name', state === 'complete' ? 'results.tests' : 'results') ||
    has('results.summary.tests', 'results.tests'),
  createReader(results) {
    const tests = results.tests();
    const start = tests.currentTotals();
    let summary: JsonObject = {};

    function closeRun(): void {
      // A start time of 0 means that it was not recorded.
      const startTime = toNumber(summary.start) || undefined;
      tests.addRunDuration(elapsedMs(startTime, toNumber(summary.stop)));
      tests.checkTotals(
        { tests: toNumber(summary.tests), failures: toNumber(summary.failed) },
        start,
      );
    }

    return {
      onValue: {
        'results.summary': (value) => (summary = asObject(value)),
        'results.tests[]': (value) => tests.add(parseCtrfTest(asObject(value))),
      },
      onClose: { '': closeRun },
    };
  },
};

function parseCtrfTest(test: JsonObject): TestResult {
  const name = asString(test.name) ?? '';
  const isOtherFailure =
    test.status === 'other' && FAILED_RAW_STATUS.test(asString(test.rawStatus) ?? '');
  const failedAttempt = asObjects(test.retryAttempts).find(({ status }) => status === 'failed');
  const { outcome, message } = parseOutcome(
    OUTCOMES,
    isOtherFailure ? 'failed' : asString(test.status),
    asString(test.message ?? failedAttempt?.message),
  );
  const wasRetried = test.flaky === true || (toNumber(test.retries) ?? 0) > 0;
  // `suite` is a list. In earlier versions of CTRF it is one string, such as `cart.test.js > cart`.
  const suites = asString(test.suite)?.split(' > ') ?? asStrings(test.suite);
  const suitesNotInName = suites.filter((suite) => !` ${name}`.includes(` ${suite} `));
  return {
    name: joinNames([...suitesNotInName, name]),
    outcome: outcome === 'passed' && wasRetried ? 'flaky' : outcome,
    message,
    trace: asString(test.trace ?? failedAttempt?.trace),
    durationMs: toNumber(test.duration),
    source: sourceAt(test.filePath, test.line),
  };
}
