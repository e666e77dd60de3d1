import { numberOf, type JsonObject } from '../../../base/json.js';
import { fromSeconds, outcomes, paragraphs, sourceAt, verdict, type TestResult } from '../model.js';
import type { JsonFormat } from './parser.js';
import { objectOf, stringOf, stringsOf } from './values.js';

const OUTCOMES = outcomes({ passed: 'passed', failed: 'failed', skipped: 'pending' });

export const rspec: JsonFormat = {
  name: 'JSON of RSpec',
  recognises: ({ has, get, keys, state }) =>
    has('examples[].full_description') ||
    has('examples', 'summary.example_count') ||
    (state === 'open' &&
      /^3\.\d+\.\d/.test(stringOf(get('version')) ?? '') &&
      /^version,(?:messages|seed|examples)\b/.test(keys.join())),
  read(results) {
    const tests = results.tests();
    const { failures: before, listed } = tests;
    let messages: string[] = [];
    let summary: JsonObject = {};
    return {
      take: {
        messages: (value) => void (messages = stringsOf(value)),
        summary: (value) => void (summary = objectOf(value)),
        'examples[]': (value) => tests.add(testOf(objectOf(value))),
      },
      leave: {
        ''() {
          tests.took(fromSeconds(summary.duration));
          tests.claim(numberOf(summary.failure_count), before);
          tests.expect(numberOf(summary.example_count), tests.listed - listed);
          if (!numberOf(summary.errors_outside_of_examples_count)) return;
          const message = paragraphs(messages);
          tests.error({ name: 'The test run failed outside its tests', message });
        },
      },
    };
  },
};

function testOf(example: JsonObject): TestResult {
  const { message = example.pending_message, backtrace } = objectOf(example.exception);
  return {
    name: stringOf(example.full_description) ?? '',
    ...verdict(OUTCOMES, stringOf(example.status), stringOf(message)),
    trace: stringsOf(backtrace).join('\n'),
    durationMs: fromSeconds(example.run_time),
    source: sourceAt(example.file_path, example.line_number),
  };
}
