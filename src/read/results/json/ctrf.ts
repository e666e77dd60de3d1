import { numberOf, type JsonObject } from '../../../base/json.js';
import { fullName, outcomes, sourceAt, verdict, type TestResult } from '../model.js';
import type { JsonFormat } from './parser.js';
import { objectOf, objectsOf, stringOf, stringsOf } from './values.js';

const OUTCOMES = outcomes({ passed: 'passed', failed: 'failed', skipped: 'skipped pending other' });
/** Reporters file under `other` all that CTRF has no word for, and keep the word in `rawStatus`. */
const RAW_FAILURE = /fail|error|broken|time.?d?.?out|interrupt|abort|crash/i;

export const ctrf: JsonFormat = {
  name: 'CTRF report',
  recognises: ({ has, get, state }) =>
    get('reportFormat') === 'CTRF' ||
    has('results.tool.name', state === 'complete' ? 'results.tests' : 'results') ||
    has('results.summary.tests', 'results.tests'),
  read(results) {
    const tests = results.tests();
    const { failures: before, listed } = tests;
    let summary: JsonObject = {};
    return {
      take: {
        'results.summary': (value) => void (summary = objectOf(value)),
        'results.tests[]': (value) => tests.add(testOf(objectOf(value))),
      },
      leave: {
        ''() {
          tests.took((numberOf(summary.stop) ?? NaN) - (numberOf(summary.start) || NaN));
          tests.claim(numberOf(summary.failed), before);
          tests.expect(numberOf(summary.tests), tests.listed - listed);
        },
      },
    };
  },
};

function testOf(test: JsonObject): TestResult {
  const name = stringOf(test.name) ?? '';
  const raw = stringOf(test.rawStatus) ?? '';
  const status = test.status === 'other' && RAW_FAILURE.test(raw) ? 'failed' : test.status;
  const attempt = objectsOf(test.retryAttempts).find((each) => each.status === 'failed');
  const { outcome, message } = verdict(
    OUTCOMES,
    stringOf(status),
    stringOf(test.message ?? attempt?.message),
  );
  const wasRetried = test.flaky === true || Number(numberOf(test.retries)) > 0;
  // A list, or in earlier versions one text: `cart.test.js > cart`.
  const suites = stringOf(test.suite)?.split(' > ') ?? stringsOf(test.suite);
  return {
    name: fullName([...suites.filter((suite) => !` ${name}`.includes(` ${suite} `)), name]),
    outcome: outcome === 'passed' && wasRetried ? 'flaky' : outcome,
    message,
    trace: stringOf(test.trace ?? attempt?.trace),
    durationMs: numberOf(test.duration),
    source: sourceAt(test.filePath, test.line),
  };
}
