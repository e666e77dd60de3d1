// How tools report a success. An error above such a line was probably only logged, so these rules
// lower its rank. They also keep a passed test with "error" in its name from being a cause.
import { defineRules, type LineRule } from './rule.js';

const PASSED_RUNS = defineRules('runPassed', {
  // Jest, Vitest and pytest count failed tests first, so a count that starts otherwise has none.
  'only-passes-counted': {
    pattern:
      /^(?:Tests:? +(?:\d+ (?:skipped|todo), )*\d+ passed|(?:=+ )?\d+ passed(?:, \d+ (?!failed|error)\w+)* in \d)/,
    sample: 'Tests:  7 passed, 7 total',
  },
  // Surefire, RSpec, Minitest, ExUnit and node:test count failures even when there are none.
  'zero-failures': {
    pattern:
      /^(?:(?:\d+ \w+, ){1,3}0 failures(?!, [1-9]\d* error)|Tests run: \d+, Failures: 0, Errors: 0, Skipped: \d+$|[ℹ#] fail +0$)/,
    sample: '4 examples, 0 failures',
  },
  // Cargo, unittest, PHPUnit, Maven, Gradle and MSBuild end a good run with a verdict.
  'run-ok': {
    pattern: /^(?:test result: ok|OK(?:$| \(|, but )|BUILD SUCCESS|Build succeeded)/,
    sample: 'OK (3 tests, 4 assertions)',
  },
});

const PASSED_TESTS = defineRules('testPassed', {
  // Many test runners put a tick or a word before the name of a test that passed.
  'pass-before-name': {
    pattern:
      /^(?:[✓✔√✅]|(?:--- |\[gw\d+\] (?:\[ *\d+%\] )?)?(?:PASS(?:ED)?|ok)(?:$|:?\s)|--- SKIP|\(pass\)|Passed!? |(?:DONE [\d.]+s|CANCELED)$|\[(?: *(?:OK|PASS(?:ED)?) *|\+)\])/,
    sample: '✓ rejects an error',
  },
  // Many test runners put the verdict after the name. "OK" is a word of sentences too, so it counts
  // only after dots, a gap, or a name with a colon.
  'pass-after-name': {
    pattern:
      /(?:(?:\.\. ?| {2}|^(?![Ee]rror|ERROR)\S+: )(?:ok|OK|Passed|Skipped|SUCCESS)|(?<!\b(?:not|be|is|was|expected|got):?)[ .](?:PASS(?:ED)?|SKIPPED|XFAIL))(?: +(?:[[(] *)?[\d.]+ ?(?:%|[mµ]?s|sec)[\])]?)?$/,
    sample: 'test error_is_shown ... ok',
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

export const PASSES: readonly LineRule[] = [...PASSED_RUNS, ...PASSED_TESTS];
