// The line that opens a test runner's full report of a failed test. The block below it holds the
// reason, or the block above it where the rule has `outputStart`.
import { NEXT_LINE, defineRules, type RuleOptions } from './rule.js';

const JEST: RuleOptions = {
  above: /^FAIL /,
  until: /^(?:● |PASS |FAIL |Test Suites:|-{5})/,
  reasons: [/^SyntaxError: /],
  isAmbiguous: true,
  tool: 'jest',
};

const PYTEST: RuleOptions = {
  until: /^(?:_+ (?!_)|={3,} |-{3,} (?:Captured|generated|coverage))/,
  reasons: [
    /^E +(?<name>(?:assert |fixture |[\w.]*(?:Error|Exception|Exit|Warning|Failed)\b).*)/,
    /^E +(?!File ")(?<name>[\w.]+: .*)/,
    /^E +(?!File ")(?<name>.+)/,
    /^Expected(?::| nothing)$/,
  ],
  isAmbiguous: true,
  tool: 'pytest',
};

/** `t.Log` and `t.Error` print alike, so only its words show which line is the reason. */
const GO: RuleOptions = {
  outputStart: /^=== (?:RUN|CONT|NAME) +(?<name>\S+)/,
  until: /^(?:--- [A-Z]{4}: |=== [A-Z]|FAIL\b|PASS$|ok )/,
  reasons: [
    /^panic: /,
    /^Error: +\t(?<name>.*[^:])$/,
    /^expected: /,
    /^\S+\.go:\d+: .*\b(?:want|wanted|expected|unexpected|got|should|mismatch)\b/i,
    /^\S+\.go:\d+: .*\b(?:err|error|fail|failed|not|race)\b/i,
  ],
};

export const FAILED_TESTS = defineRules('failedTest', {
  // Jest opens each report with a bullet, which it also uses for warnings about its settings.
  'jest-test': {
    pattern: /^● (?!Deprecation|Validation Warning)(?<name>.+)/,
    sample: '● cart › applies the discount once',
    ...JEST,
  },
  // Vitest names the file and the test, or the file alone if it did not load.
  'vitest-test': {
    pattern: /^FAIL {2}(?: ?\S+ +)??(?<name>(?<file>\S+) (?:>|\[) .+)/,
    sample: 'FAIL  cart.test.ts > cart > applies the discount once',
    until: /^⎯{5}/,
  },
  // Vitest fails a run for an error outside any test, and reports it like a test.
  'vitest-unhandled-error': {
    pattern: /^⎯+ (?<name>(?:Unhandled (?:Rejection|Error)|Uncaught Exception|Startup Error)) ⎯/,
    sample: '⎯⎯⎯ Unhandled Rejection ⎯⎯⎯',
    until: /^(?:⎯{3}|This error originated)/,
  },
  // Bun prints the error first, and the test's name below it.
  'bun-test': {
    pattern: /^(?:\(fail\) |✗ (?=.* \[\d+\.\d\dms\]$))(?<name>.+)/,
    sample: '(fail) cart > applies the discount once [0.92ms]',
    outputStart: /^(?:error|\w*Error): /,
    until: NEXT_LINE,
  },
  // Deno follows the test's name with an arrow and its location.
  'deno-test': {
    pattern: /^(?<name>\S.{0,300}) => \S+:\d+:\d+$/,
    sample: 'applies the discount once => ./cart_test.ts:2:6',
    isAmbiguous: true,
    tool: 'deno',
  },
  // pytest puts the name in a ruler of underscores, and the reason far below, after the source.
  'pytest-test': {
    pattern: /^_{1,99} (?!_ |summary |coverage)(?<name>\S.*) _+$/,
    sample: '____ test_discount ____',
    ...PYTEST,
  },
  // pytest reports an error in its settings file before any test has started.
  'pytest-conftest-error': {
    pattern: /^(?<name>\w+Error while loading conftest) /,
    sample: "ImportError while loading conftest '/app/tests/conftest.py'.",
    ...PYTEST,
  },
  // unittest prints FAIL for a failed assertion, and ERROR for any other exception.
  'unittest-test': {
    pattern:
      /^(?:FAIL|ERROR): (?<name>[\w.]+ \([\w.]+\).*|Failure: .*|[\w.]*[Tt]est_?[\w.]*(?:\(.*\))?$)/,
    sample: 'FAIL: test_discount (test_cart.CartTest)',
    until: /^(?:={20}|Ran \d+ test|(?:X?FAIL|PASS|SKIP|ERROR): )/,
    tool: 'unittest',
  },
  // Go and gotestsum print a test's output below this line, or above it with -v.
  'go-test': {
    pattern: /^(?:--- FAIL:|=== FAIL: \S+) (?<name>\S+)/,
    sample: '--- FAIL: TestTotal (0.00s)',
    ...GO,
  },
  // Ginkgo opens a report with a bullet, and gives the reason on a later line.
  'ginkgo-spec': {
    pattern: /^• (?:\[FAILED\]|\[PANICKED\]|Failure|Panic)/,
    sample: '• [FAILED] [0.001 seconds]',
    until: /^-{20}/,
    reasons: [/^\[FAILED\] (?<name>.+)/],
  },
  // Cargo prints the captured output of each failed test, which holds its panic.
  'cargo-test': {
    pattern: /^---- (?<name>.+) stdout ----$/,
    sample: '---- cart::discount stdout ----',
    until: /^(?:---- |failures:$)/,
    reasons: [/^Error: /],
  },
  // nextest gives the verdict and the time, and the test's own output below.
  'nextest-test': {
    pattern:
      /^(?:TRY \d+ )?(?:FAIL|TIMEOUT|SIG[A-Z]+|ABORT) \[ *[\d.]+s\] (?:\(\S+\) )?(?<name>.+)/,
    sample: 'FAIL [   0.004s] (3/4) shop cart::discount',
    until: /^(?:(?:TRY \d+ )?[A-Z][A-Za-z]+ \[|─{5}|Cancel+ing due)/,
    reasons: [/^Error: /, /^\((?<name>test (?:timed out|aborted).*)\)$/],
    quotesRun: true,
  },
  // GoogleTest prints the failed assertions first, and its verdict below them.
  'googletest-test': {
    pattern: /^\[ +FAILED +\] (?!\d+ tests?,)(?<name>[^\s,]+)/,
    sample: '[  FAILED  ] Cart.Discount (0 ms)',
    outputStart: /^\[ RUN +\] (?<name>\S+)/,
    until: NEXT_LINE,
  },
  // Catch2 and doctest report each failed assertion behind its location.
  'catch2-assertion': {
    pattern: /^(?:FAILED:$|(?:FATAL )?ERROR: (?:CHECK|REQUIRE))/,
    sample: 'cart_test.cpp:4: FAILED:',
    afterLocation: true,
    until: /^[-=]{20}/,
  },
  // XCTest prints the failed assertions first, and its verdict below them.
  'xctest-test': {
    pattern: /^Test [Cc]ase '(?<name>.+)' failed/,
    sample: "Test Case '-[CartTests testTotal]' failed (0.1 seconds).",
    outputStart: /^Test [Cc]ase '(?<name>.+)' started/,
    until: NEXT_LINE,
    reasons: [/: error: .*? : (?<name>.+)/],
  },
  // Swift Testing gives the name, the location and the reason on one line.
  'swift-testing-issue': {
    pattern:
      /^✘ Test (?<name>.+) recorded an issue.* at (?<file>\S+):(?<line>\d+):\d+: (?<reason>.+)/,
    sample: '✘ Test total() recorded an issue at CartTests.swift:4:3: Expectation failed',
  },
  // xcpretty and xcbeautify give the name and the reason on one line.
  'xcpretty-test': {
    pattern: /^(?:[✗✖] )?(?<name>test\w+), (?<reason>.+)/,
    sample: '✗ testTotal, XCTAssertEqual failed: ("81") is not equal to ("90")',
    tool: 'xcode',
  },
  // Surefire marks a failed test with `<<<`, and prints the exception below.
  'surefire-test': {
    pattern:
      /^(?!Tests run:)(?<name>\S.{0,400}?)(?: --)? {1,2}Time elapsed: .*<<< (?:FAILURE|ERROR)!/,
    sample: '[ERROR] com.acme.CartTest.total -- Time elapsed: 0.01 s <<< FAILURE!',
  },
  // sbt gives the name and the reason of a JUnit test on one line.
  'sbt-junit-test': {
    pattern: /^Test (?<name>\S+) failed: (?<reason>.+)/,
    sample: '[error] Test CartTest.total failed: expected:<90> but was:<81>',
  },
  // dotnet test gives the name and the duration, and then the message and the trace.
  'dotnet-test': {
    pattern: /^(?:Failed|failed|X) (?<name>\w.*) [[(](?:< )?\d[\d ms]*[\])]$/,
    sample: 'Failed Acme.CartTests.Total [12 ms]',
    until: /^(?:(?:Failed|Passed|Skipped)[ !]|Standard Output|Results File|Test [Rr]un)/i,
  },
  // Minitest opens a report with a bare heading, and names the test on the next line.
  'minitest-test': {
    pattern: /^(?:\d+\) (?:Failure|Error):|Failure:)$/,
    sample: '1) Failure:',
    until: /^(?:\d+\) \w+:$|Failure:$|Error:$|(?:bin\/)?rails test |Finished in )/,
  },
  // In Rails, Minitest's heading is a bare `Error:`, so only the name below it is distinctive.
  'minitest-rails-error': {
    pattern: /^(?<name>[\w:]+#test_.*):$/,
    sample: 'CartTest#test_total:',
    above: /^Error:$/,
  },
  // Mocha, RSpec, Jasmine, PHPUnit, ExUnit and Playwright number their reports.
  'numbered-test': {
    pattern: /^\d{1,4}\)(?: (?<name>.+))?$/,
    sample: '1) Cart applies the discount once',
    isAmbiguous: true,
  },
  // TAP marks a failed test with `not ok`, and gives the details below.
  'tap-test': {
    pattern: /^not ok\b(?: \d+)?(?: -)? ?(?<name>.*)/,
    sample: 'not ok 2 - applies the discount once',
    label: /^(?!npm|gyp)/,
  },
  // Perl's Test::More explains a failure in comments.
  'test-more-test': {
    pattern: /^# +(?<name>Failed test\b.*)/,
    sample: "#   Failed test 'applies the discount once'",
    reasons: [/^# +(?<name>(?:got|expected|died|Error)\b.*)/],
  },
  // clojure.test follows this line with the expected and the actual value.
  'clojure-test': {
    pattern: /^(?:FAIL|ERROR) in \(/,
    sample: 'FAIL in (total) (cart_test.clj:4)',
    until: /^$/,
    reasons: [/^actual: /],
  },
  // R's testthat puts the name and the location in a ruler.
  'testthat-test': {
    pattern: /^[─-]{2} (?:\d+\. )?(?<name>(?:Failure|Error)\b.*[^ ─-])/,
    sample: "── Failure ('test-cart.R:4:3'): total ──",
  },
  // Julia puts the name of the test set before its verdict.
  'julia-test': {
    pattern: /(?:Test Failed|Error During Test) at \S/,
    sample: 'total: Test Failed at /app/test/runtests.jl:4',
  },
  // QUnit names the test after its verdict.
  'qunit-test': {
    pattern: /^Test [Ff]ailed: (?<name>.+)/,
    sample: 'Test Failed: applies the discount once',
  },
  // Pester marks a failed test with `[-]`, which other tools use as a bullet.
  'pester-test': {
    pattern: /^\[-\] (?<name>.+)/,
    sample: '[-] applies the discount once 12ms',
    isAmbiguous: true,
    tool: 'pester',
  },
  // Dart marks a failed test with `[E]` at the end of its progress line.
  'dart-test': {
    pattern: /^\d\d:\d\d \+\d+(?: ~\d+)? -\d+: (?<name>.+) \[E\]$/,
    sample: '00:01 +3 -1: cart applies the discount once [E]',
  },
  // Lua's busted gives the location, and names the test on the next line.
  'busted-test': {
    pattern: /^(?:Failure|Error) (?:->|→) /,
    sample: 'Failure -> spec/cart_spec.lua @ 4',
    until: /^$/,
  },
  // Erlang's Common Test and EUnit put the verdict after the name.
  'erlang-test': {
    pattern: /^[\w:]+ failed on line \d+$|\.\.\.\*failed\*$/,
    sample: 'cart_SUITE:total failed on line 4',
  },
  // Vim's test runner lists the failed assertions under the function's name.
  'vim-test': { pattern: /^Found errors in \S+:$/, sample: 'Found errors in Test_total():' },
});
