// How tools report a success. An error above such a line was probably only logged, so these rules
// lower its rank. They also keep a passed test with "error" in its name from being a cause.
import { defineRules, type Rule } from './rule.js';

const PASSED_RUNS = defineRules('runPassed', {
  // Jest and Vitest count failed tests first, so a count that starts otherwise has none.
  'jest-run-passed': {
    pattern: /^Tests:? +(?:\d+ (?:skipped|todo), )*\d+ passed/,
    sample: 'Tests:  7 passed, 7 total',
  },
  // pytest's last line, when it counts no failures or errors.
  'pytest-run-passed': {
    pattern: /^(?:=+ )?\d+ passed(?:, \d+ (?!failed|error)\w+)* in \d/,
    sample: '== 7 passed in 0.2s ==',
  },
  // Surefire's total for a module. Unlike the line for one class, it ends without a time.
  'surefire-run-passed': {
    pattern: /^Tests run: \d+, Failures: 0, Errors: 0, Skipped: \d+$/,
    sample: 'Tests run: 2, Failures: 0, Errors: 0, Skipped: 0',
  },
  // Cargo's result for a test binary has the word "failed" even when none did.
  'cargo-run-passed': {
    pattern: /^test result: ok/,
    sample: 'test result: ok. 3 passed; 0 failed',
  },
  // RSpec, Minitest and ExUnit count failures, and may count errors apart from them.
  'zero-failures': {
    pattern: /^(?:\d+ \w+, ){1,3}0 failures(?!, [1-9]\d* error)/,
    sample: '4 examples, 0 failures',
  },
  // unittest and PHPUnit end a good run with OK.
  'run-ok': { pattern: /^OK(?:$| \(|, but )/, sample: 'OK (3 tests, 4 assertions)' },
  // node:test prints its count of failures even when that is zero.
  'node-test-run-passed': { pattern: /^[ℹ#] fail +0$/, sample: 'ℹ fail 0' },
  // Maven, Gradle and MSBuild end a good build this way.
  'build-succeeded': {
    pattern: /^(?:BUILD SUCCESS|Build succeeded)/,
    sample: 'BUILD SUCCESSFUL in 4s',
  },
});

const PASSED_TESTS = defineRules('testPassed', {
  // Many test runners put a tick or a word before the name of a test that passed.
  'pass-before-name': {
    pattern: /^(?:[✓✔√✅]|PASS(?:ED)?\b|ok\b|\(pass\)|Passed!? )/,
    sample: '✓ rejects an error',
  },
  // Go puts dashes before its verdict.
  'go-test-passed': { pattern: /^--- (?:PASS|SKIP)\b/, sample: '--- PASS: TestError (0.00s)' },
  // GoogleTest and Pester put their verdict in brackets.
  'bracketed-pass': {
    pattern: /^\[(?: +(?:OK|PASSED) +|\+)\]/,
    sample: '[       OK ] Cart.Error (0 ms)',
  },
  // Many test runners put the verdict after the name, sometimes with a time or a percentage.
  'pass-after-name': {
    pattern:
      /[ .](?:ok|OK|PASS(?:ED)?|Passed|SKIPPED|XFAIL|SUCCESS)(?: +(?:[[(] *)?[\d.]+ ?(?:%|[mµ]?s|sec)[\])]?)?$/,
    sample: 'test error_is_shown ... ok',
  },
  // pytest-xdist puts the worker and the progress before the verdict.
  'pytest-xdist-passed': {
    pattern: /^\[gw\d+\] (?:\[ *\d+%\] )?(?:PASSED|SKIPPED|XFAIL) /,
    sample: '[gw0] [ 50%] PASSED test_error.py',
  },
  // XCTest gives its verdict in a sentence.
  'xctest-passed': {
    pattern: /^Test [Cc]ase '.*' passed/,
    sample: "Test Case '-[CartTests testError]' passed (0.1 seconds).",
  },
  // Surefire's line for one test class says nothing of the classes that follow.
  'surefire-class-passed': {
    pattern: /^Tests run: \d+, Failures: 0, Errors: 0/,
    sample: 'Tests run: 2, Failures: 0, Errors: 0, Time elapsed: 1 s',
  },
});

export const PASSES: readonly Rule[] = [...PASSED_RUNS, ...PASSED_TESTS];
