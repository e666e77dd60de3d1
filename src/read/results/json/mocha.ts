import { toNumber, type Json } from '../../../base/json.js';
import type { TestOutcome } from '../../../event/event.js';
import { sourceAt, type TestResult } from '../model.js';
import type { Totals } from '../tests.js';
import type { JsonFormat } from './parser.js';
import { asObject, asString } from './values.js';

/** The title of a failure outside any test, such as `"before all" hook for "adds up"`. */
const OUTSIDE_TESTS = /^(?:"(?:before|after) (?:all|each)" hook|Uncaught error outside test suite)/;

export const mocha: JsonFormat = {
  name: 'JSON of Mocha',
  recognises: ({ has, keys, state }) =>
    has('stats.tests', 'stats.passes', 'tests') ||
    (state !== 'complete' && keys.join() === 'stats' && has('stats.suites')),
  createReader(results) {
    const tests = results.tests();
    const start = tests.currentTotals();
    const stated: Partial<Totals> = {};
    return {
      onValue: {
        'stats.failures': (value) => (stated.failures = toNumber(value)),
        'stats.tests': (value) => (stated.tests = toNumber(value)),
        'stats.duration': (value) => tests.addRunDuration(toNumber(value)),
        // The list `tests` repeats these three, but it lacks hooks and does not mark skipped tests.
        'pending[]': (value) => tests.add(parseMochaTest(value, 'skipped')),
        'passes[]'(value) {
          const wasRetried = (toNumber(asObject(value).currentRetry) ?? 0) > 0;
          tests.add(parseMochaTest(value, wasRetried ? 'flaky' : 'passed'));
        },
        'failures[]'(value) {
          const test = parseMochaTest(value, 'failed');
          if (OUTSIDE_TESTS.test(asString(asObject(value).title) ?? '')) tests.addError(test);
          else tests.add(test);
        },
      },
      onClose: { '': () => tests.checkTotals(stated, start) },
    };
  },
};

function parseMochaTest(value: Json, outcome: TestOutcome): TestResult {
  const { fullTitle, title, duration, file, err } = asObject(value);
  const { message, stack } = asObject(err);
  return {
    name: asString(fullTitle ?? title) ?? '',
    outcome,
    message: asString(message),
    trace: asString(stack),
    durationMs: toNumber(duration),
    source: sourceAt(file),
  };
}
