import { toNumber, type JsonObject } from '../../../base/json.js';
import { secondsToMs } from '../durations.js';
import { paragraphs, sourceAt, type TestResult } from '../model.js';
import { failedOutsideTests } from '../names.js';
import { createOutcomeTable, parseOutcome } from '../outcomes.js';
import type { JsonFormat } from './parser.js';
import { asObject, asString, asStrings } from './values.js';

const OUTCOMES = createOutcomeTable({ passed: 'passed', failed: 'failed', skipped: 'pending' });

export const rspec: JsonFormat = {
  name: 'JSON of RSpec',
  recognises: ({ has, get, keys, state }) =>
    has('examples[].full_description') ||
    has('examples', 'summary.example_count') ||
    (state === 'open' &&
      /^3\.\d+\.\d/.test(asString(get('version')) ?? '') &&
      /^version,(?:messages|seed|examples)\b/.test(keys.join())),
  createReader(results) {
    const tests = results.tests();
    const start = tests.currentTotals();
    let messages: string[] = [];
    let summary: JsonObject = {};

    function closeRun(): void {
      tests.addRunDuration(secondsToMs(summary.duration));
      tests.checkTotals(
        { tests: toNumber(summary.example_count), failures: toNumber(summary.failure_count) },
        start,
      );
      if (toNumber(summary.errors_outside_of_examples_count)) {
        tests.addError({ name: failedOutsideTests('The test run'), message: paragraphs(messages) });
      }
    }

    return {
      onValue: {
        messages: (value) => (messages = asStrings(value)),
        summary: (value) => (summary = asObject(value)),
        'examples[]': (value) => tests.add(parseExample(asObject(value))),
      },
      onClose: { '': closeRun },
    };
  },
};

function parseExample(example: JsonObject): TestResult {
  const { message = example.pending_message, backtrace } = asObject(example.exception);
  return {
    name: asString(example.full_description) ?? '',
    ...parseOutcome(OUTCOMES, asString(example.status), asString(message)),
    trace: asStrings(backtrace).join('\n'),
    durationMs: secondsToMs(example.run_time),
    source: sourceAt(example.file_path, example.line_number),
  };
}
