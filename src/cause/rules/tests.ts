import { rules } from './rule.js';

const JEST = {
  above: /^FAIL /,
  until: /^(?:● |PASS |FAIL |Test Suites:|-{5})/,
  reasons: [/^SyntaxError: /],
  isAmbiguous: true,
} as const;

const PYTEST = {
  until: /^(?:_+ (?!_)|={3,} |-{3,} (?:Captured|generated|coverage))/,
  reasons: [
    /^E +(?<name>(?:assert |fixture |[\w.]*(?:Error|Exception|Exit|Warning|Failed)\b).*)/,
    /^E +(?!File ")(?<name>[\w.]+: .*)/,
    /^E +(?!File ")(?<name>.+)/,
  ],
  isAmbiguous: true,
} as const;

/** `t.Log` and `t.Error` print alike, so the words must tell them apart. */
const GO = {
  opening: /^=== (?:RUN|CONT|NAME) +(?<name>\S+)/,
  until: /^(?:--- [A-Z]{4}: |=== [A-Z]|FAIL\b|PASS$|ok )/,
  reasons: [
    /^panic: /,
    /^Error: +\t(?<name>.*[^:])$/,
    /^expected: /,
    /^\S+\.go:\d+: .*\b(?:want|wanted|expected|unexpected|got|should|mismatch)\b/i,
    /^\S+\.go:\d+: .*\b(?:err|error|fail|failed|not|race)\b/i,
  ],
};

/** How test runners open the report of a test that failed. */
export const TESTS = rules('test', 'failedTest', [
  [
    'Jest',
    /^● (?!Deprecation|Validation Warning)(?<name>.+)/,
    '● cart › applies the discount once',
    JEST,
  ],
  [
    'Vitest',
    /^FAIL {2}(?: ?\S+ +)??(?<name>(?<file>\S+) (?:>|\[) .+)/,
    'FAIL  cart.test.ts > cart > applies the discount once',
    { until: /^⎯{5}/ },
  ],
  [
    'Vitest',
    /^⎯+ (?<name>(?:Unhandled (?:Rejection|Error)|Uncaught Exception|Startup Error)) ⎯/,
    '⎯⎯⎯ Unhandled Rejection ⎯⎯⎯',
    { until: /^(?:⎯{3}|This error originated)/ },
  ],
  [
    'Bun',
    /^(?:\(fail\) |✗ (?=.* \[\d+\.\d\dms\]$))(?<name>.+)/,
    '(fail) cart > applies the discount once [0.92ms]',
    { opening: /^(?:error|\w*Error): /, until: /^/ },
  ],
  [
    'Deno',
    /^(?<name>\S.{0,300}) => \S+:\d+:\d+$/,
    'applies the discount once => ./cart_test.ts:2:6',
    { isAmbiguous: true },
  ],
  [
    'pytest',
    /^_{1,99} (?!_ |summary |coverage)(?<name>\S.*) _+$/,
    '____ test_discount ____',
    PYTEST,
  ],
  [
    'unittest',
    /^(?:FAIL|ERROR): (?<name>[\w.]+ \([\w.]+\).*|Failure: .*|[\w.]*[Tt]est_?[\w.]*(?:\(.*\))?$)/,
    'FAIL: test_discount (test_cart.CartTest)',
    { until: /^(?:={20}|Ran \d+ test|(?:X?FAIL|PASS|SKIP|ERROR): )/ },
  ],
  ['Go, gotestsum', /^(?:--- FAIL:|=== FAIL: \S+) (?<name>\S+)/, '--- FAIL: TestTotal (0.00s)', GO],
  [
    'Ginkgo',
    /^• (?:\[FAILED\]|\[PANICKED\]|Failure|Panic)/,
    '• [FAILED] [0.001 seconds]',
    { until: /^-{20}/, reasons: [/^\[FAILED\] (?<name>.+)/] },
  ],
  [
    'Cargo',
    /^---- (?<name>.+) stdout ----$/,
    '---- cart::discount stdout ----',
    { until: /^(?:---- |failures:$)/, reasons: [/^Error: /] },
  ],
  [
    'GoogleTest',
    /^\[ +FAILED +\] (?<name>[^\s,]+)/,
    '[  FAILED  ] Cart.Discount (0 ms)',
    { opening: /^\[ RUN +\] (?<name>\S+)/, until: /^/ },
  ],
  [
    'Catch2, doctest',
    /^(?:FAILED:$|(?:FATAL )?ERROR: (?:CHECK|REQUIRE))/,
    'cart_test.cpp:4: FAILED:',
    { afterPlace: true, until: /^[-=]{20}/ },
  ],
  [
    'XCTest',
    /^Test [Cc]ase '(?<name>.+)' failed/,
    "Test Case '-[CartTests testTotal]' failed (0.1 seconds).",
    {
      opening: /^Test [Cc]ase '(?<name>.+)' started/,
      until: /^/,
      reasons: [/: error: .*? : (?<name>.+)/],
    },
  ],
  [
    'Swift Testing',
    /^✘ Test (?<name>.+) recorded an issue.* at (?<file>\S+):(?<line>\d+):\d+: (?<reason>.+)/,
    '✘ Test total() recorded an issue at CartTests.swift:4:3: Expectation failed',
  ],
  [
    'xcpretty, xcbeautify',
    /^(?:[✗✖] )?(?<name>test\w+), (?<reason>.+)/,
    '✗ testTotal, XCTAssertEqual failed: ("81") is not equal to ("90")',
  ],
  [
    'Surefire',
    /^(?!Tests run:)(?<name>\S.{0,400}?)(?: --)? {1,2}Time elapsed: .*<<< (?:FAILURE|ERROR)!/,
    '[ERROR] com.acme.CartTest.total -- Time elapsed: 0.01 s <<< FAILURE!',
  ],
  [
    'sbt, for JUnit',
    /^Test (?<name>\S+) failed: (?<reason>.+)/,
    '[error] Test CartTest.total failed: expected:<90> but was:<81>',
  ],
  [
    'dotnet test',
    /^(?:Failed|failed|X) (?<name>\w.*) [[(](?:< )?\d[\d ms]*[\])]$/,
    'Failed Acme.CartTests.Total [12 ms]',
    { until: /^(?:(?:Failed|Passed|Skipped)[ !]|Standard Output|Results File|Test [Rr]un)/i },
  ],
  [
    'Minitest',
    /^(?:\d+\) (?:Failure|Error):|Failure:)$/,
    '1) Failure:',
    { until: /^(?:\d+\) \w+:$|Failure:$|Error:$|(?:bin\/)?rails test |Finished in )/ },
  ],
  [
    'Minitest, in Rails',
    /^(?<name>[\w:]+#test_.*):$/,
    'CartTest#test_total:',
    { above: /^Error:$/ },
  ],
  [
    'Mocha, RSpec, Jasmine, PHPUnit, ExUnit, Playwright',
    /^\d{1,4}\)(?: (?<name>.+))?$/,
    '1) Cart applies the discount once',
    { isAmbiguous: true },
  ],
  ['TAP', /^not ok\b(?: \d+)?(?: -)? ?(?<name>.*)/, 'not ok 2 - applies the discount once'],
  [
    'Test::More',
    /^# +(?<name>Failed test\b.*)/,
    "#   Failed test 'applies the discount once'",
    { reasons: [/^# +(?<name>(?:got|expected|died|Error)\b.*)/] },
  ],
  [
    'clojure.test',
    /^(?:FAIL|ERROR) in \(/,
    'FAIL in (total) (cart_test.clj:4)',
    { until: /^$/, reasons: [/^actual: /] },
  ],
  [
    'testthat',
    /^[─-]{2} (?:\d+\. )?(?<name>(?:Failure|Error)\b.*[^ ─-])/,
    "── Failure ('test-cart.R:4:3'): total ──",
  ],
  [
    'Julia',
    /(?:Test Failed|Error During Test) at \S/,
    'total: Test Failed at /app/test/runtests.jl:4',
  ],
  ['QUnit', /^Test [Ff]ailed: (?<name>.+)/, 'Test Failed: applies the discount once'],
  ['Pester', /^\[-\] (?<name>.+)/, '[-] applies the discount once 12ms', { isAmbiguous: true }],
  [
    'Dart',
    /^\d\d:\d\d \+\d+(?: ~\d+)? -\d+: (?<name>.+) \[E\]$/,
    '00:01 +3 -1: cart applies the discount once [E]',
  ],
  ['busted', /^(?:Failure|Error) (?:->|→) /, 'Failure -> spec/cart_spec.lua @ 4', { until: /^$/ }],
  [
    'Common Test, EUnit',
    /^[\w:]+ failed on line \d+$|\.\.\.\*failed\*$/,
    'cart_SUITE:total failed on line 4',
  ],
  ['Vim', /^Found errors in \S+:$/, 'Found errors in Test_total():'],
]);
