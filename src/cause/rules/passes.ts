import { rules, type Rule } from './rule.js';

const RUNS = rules('allPassed', 'none', [
  ['Jest, Vitest', /^Tests:? +(?:\d+ (?:skipped|todo), )*\d+ passed/, 'Tests:  7 passed, 7 total'],
  ['pytest', /^(?:=+ )?\d+ passed(?:, \d+ (?!failed|error)\w+)* in \d/, '== 7 passed in 0.2s =='],
  [
    'Surefire',
    /^Tests run: \d+, Failures: 0, Errors: 0, Skipped: \d+$/,
    'Tests run: 2, Failures: 0, Errors: 0, Skipped: 0',
  ],
  ['Cargo', /^test result: ok/, 'test result: ok. 3 passed; 0 failed'],
  [
    'RSpec, Minitest, ExUnit',
    /^(?:\d+ \w+, ){1,3}0 failures(?!, [1-9]\d* error)/,
    '4 examples, 0 failures',
  ],
  ['unittest, PHPUnit', /^OK(?:$| \(|, but )/, 'OK (3 tests, 4 assertions)'],
  ['node:test', /^[ℹ#] fail +0$/, 'ℹ fail 0'],
  ['Maven, Gradle, MSBuild', /^(?:BUILD SUCCESS|Build succeeded)/, 'BUILD SUCCESSFUL in 4s'],
]);

const TESTS = rules('passed', 'none', [
  ['many', /^(?:[✓✔√✅]|PASS(?:ED)?\b|ok\b|\(pass\)|Passed!? )/, '✓ rejects an error'],
  ['Go', /^--- (?:PASS|SKIP)\b/, '--- PASS: TestError (0.00s)'],
  ['GoogleTest, Pester', /^\[(?: +(?:OK|PASSED) +|\+)\]/, '[       OK ] Cart.Error (0 ms)'],
  [
    'many, after the name',
    /[ .](?:ok|OK|PASS(?:ED)?|Passed|SKIPPED|XFAIL|SUCCESS)(?: +(?:[[(] *)?[\d.]+ ?(?:%|[mµ]?s|sec)[\])]?)?$/,
    'test error_is_shown ... ok',
  ],
  [
    'pytest-xdist',
    /^\[gw\d+\] (?:\[ *\d+%\] )?(?:PASSED|SKIPPED|XFAIL) /,
    '[gw0] [ 50%] PASSED test_error.py',
  ],
  [
    'XCTest',
    /^Test [Cc]ase '.*' passed/,
    "Test Case '-[CartTests testError]' passed (0.1 seconds).",
  ],
  [
    'Surefire',
    /^Tests run: \d+, Failures: 0, Errors: 0/,
    'Tests run: 2, Failures: 0, Errors: 0, Time elapsed: 1 s',
  ],
]);

/** How tools say that something went well. */
export const PASSES: readonly Rule[] = [...RUNS, ...TESTS];
