import { numberOf, type Json } from '../../../base/json.js';
import type { TestOutcome } from '../../../event/event.js';
import { sourceAt, type TestResult } from '../model.js';
import type { JsonFormat } from './parser.js';
import { objectOf, stringOf } from './values.js';

/** The title of a failure that is no test's: `"before all" hook for "adds up"`. */
const OUTSIDE_TESTS = /^(?:"(?:before|after) (?:all|each)" hook|Uncaught error outside test suite)/;

export const mocha: JsonFormat = {
  name: 'JSON of Mocha',
  recognises: ({ has, keys, state }) =>
    has('stats.tests', 'stats.passes', 'tests') ||
    (state !== 'complete' && keys.join() === 'stats' && has('stats.suites')),
  read(results) {
    const tests = results.tests();
    const { failures: before, listed } = tests;
    let claimed: number | undefined;
    let total: number | undefined;
    return {
      // The list `tests` repeats these three, but has no hooks and does not mark what was skipped.
      take: {
        'stats.failures': (value) => void (claimed = numberOf(value)),
        'stats.tests': (value) => void (total = numberOf(value)),
        'stats.duration': (value) => tests.took(numberOf(value)),
        'pending[]': (value) => tests.add(testOf(value, 'skipped')),
        'passes[]'(value) {
          const wasRetried = Number(numberOf(objectOf(value).currentRetry)) > 0;
          tests.add(testOf(value, wasRetried ? 'flaky' : 'passed'));
        },
        'failures[]'(value) {
          const test = testOf(value, 'failed');
          if (OUTSIDE_TESTS.test(stringOf(objectOf(value).title) ?? '')) tests.error(test);
          else tests.add(test);
        },
      },
      leave: {
        ''() {
          tests.claim(claimed, before);
          tests.expect(total, tests.listed - listed);
        },
      },
    };
  },
};

function testOf(value: Json, outcome: TestOutcome): TestResult {
  const { fullTitle, title, duration, file, err } = objectOf(value);
  const { message, stack } = objectOf(err);
  return {
    name: stringOf(fullTitle ?? title) ?? '',
    outcome,
    message: stringOf(message),
    trace: stringOf(stack),
    durationMs: numberOf(duration),
    source: sourceAt(file),
  };
}
