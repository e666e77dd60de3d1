// Sections of output in which an error does not count: what a test runner captured from the tests,
// and lists of skipped, pending or flaky tests. A section takes the lines that are indented under
// its first line, or, if the rule has `until`, the lines up to one that matches it.
import { defineRules } from './rule.js';

export const CAPTURED_OUTPUT = defineRules('capturedOutput', {
  // Jest gathers a file's console output here. The bullet would otherwise mean a failed test.
  'jest-console-section': { pattern: /^● Console$/, sample: '● Console' },
  // Jest names the console method above each message that a test logged.
  'jest-console-call': {
    pattern: /^console\.(?:error|warn|log|info|debug)(?: \S+:\d+)?$/,
    sample: 'console.error',
  },
  // Vitest prints what a test logged below this line, up to a blank line.
  'vitest-console-output': {
    pattern: /^std(?:err|out) \| /,
    sample: 'stderr | cart.test.ts > logs',
    until: /^$/,
  },
  // Deno puts what a test printed between two rulers.
  'deno-test-output': {
    pattern: /^-+ (?:post-test )?output -+$/,
    sample: '------- output -------',
    until: /output end -+$/,
  },
  // Playwright reports each retry again, and the first attempt has already given the reason.
  'playwright-retry': { pattern: /^Retry #\d+ ─/, sample: 'Retry #1 ─────', until: /^\d+\)? / },
  // Playwright reports a flaky test like a failed one. Only this list says that it passed later.
  'playwright-flaky-list': { pattern: /^\d+ flaky$/, sample: '1 flaky', listsFlakyTests: true },
  // Surefire prints the failed attempts of a flaky test, and then lists the test here.
  'surefire-flaky-list': {
    pattern: /^Flak(?:es|ed tests):$/,
    sample: '[WARNING] Flakes:',
    listsFlakyTests: true,
    until: /^Tests run:/,
  },
  // pytest appends a test's output and logs to its report, after the reason.
  'pytest-captured-output': {
    pattern: /^-{3,99} Captured /,
    sample: '----- Captured log call -----',
    until: /^(?:_+|={3,}) \w/,
  },
  // These sections of pytest's report have tracebacks that did not fail the run.
  'pytest-harmless-section': {
    pattern: /^={3,99} (?:warnings summary|XFAILURES|PASSES|RERUNS) /,
    sample: '=== warnings summary ===',
    until: /^={3,} \w/,
  },
  // Python prints the traceback of an exception in a finalizer, and carries on.
  'python-ignored-exception': {
    pattern: /^Exception ignored /,
    sample: 'Exception ignored in: <function close>',
    until: /^[\w.]+(?:Error|Exception)\b/,
  },
  // RSpec numbers its pending examples just as it does the failed ones.
  'rspec-pending-list': {
    pattern: /^Pending:/,
    sample: 'Pending:',
    until: /^(?:Failures:|Finished in )/,
  },
  // Minitest reports a skipped test in the same layout as a failed one.
  'minitest-skipped-test': { pattern: /^(?:\d+\) )?Skipped:$/, sample: '1) Skipped:', until: /^$/ },
  // PHPUnit numbers skipped tests, risky tests and deprecations just as it does failures.
  'phpunit-harmless-list': {
    pattern: /^(?:There w(?:as|ere) \d+ (?:skipped|incomplete|risky)|\d+ tests? triggered \d)/,
    sample: 'There was 1 skipped test:',
    until: /^(?:There w|FAILURES!|ERRORS!|OK|Tests: )/,
  },
  // In TAP, a test that is marked TODO or SKIP does not fail the run.
  'tap-expected-failure': {
    pattern: /^(?:not ok|⚠|✖) .*# (?:TODO|SKIP)/i,
    sample: 'not ok 3 - rounds # TODO',
  },
  // Gradle prints what a test wrote to each stream under this line.
  'gradle-test-output': {
    pattern: / STANDARD_(?:OUT|ERROR)$/,
    sample: 'CartTest > pays() STANDARD_ERROR',
  },
  // npm labels every line of its usage text as an error.
  'npm-usage': {
    pattern: /^Usage:$/,
    sample: 'npm error Usage:',
    label: /^npm/,
    until: /^Run "npm help/,
  },
});
