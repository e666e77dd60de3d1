// How test runners name a failed test as they go, or in a closing list. Where the log also has the
// test's full report, that report replaces the line.
import { NEXT_LINE, defineRules } from './rule.js';

export const LISTED_TESTS = defineRules('listedTest', {
  // Jest names each failed file, above the reports of its tests.
  'jest-failed-file': {
    pattern: /^FAIL +(?:\S+ +)?(?<file>\S+\.[cm]?[jt]sx?)(?: \(.*\))?$/,
    sample: 'FAIL src/cart.test.js (5.1 s)',
    until: NEXT_LINE,
  },
  // pytest's closing list gives the start of each reason, even when tracebacks are turned off.
  'pytest-short-summary': {
    pattern: /^(?:FAILED|ERROR) (?<name>(?<file>\S+\.py)(?:::.*?)?)(?: - (?<reason>.+))?$/,
    sample: 'FAILED test_cart.py::test_discount - assert 81 == 90',
    until: NEXT_LINE,
  },
  // Playwright's closing list names each test by its location and its title.
  'playwright-failed-list': {
    pattern: /^(?:\[[^\]]+\] › )?\S+:\d+:\d+ › /,
    sample: 'e2e/cart.spec.js:3:1 › applies the discount once',
    until: NEXT_LINE,
  },
  // RSpec's closing list gives the command that runs each failed example again.
  'rspec-failed-list': {
    pattern: /^rspec (?<file>\S+):(?<line>\d+) # (?<name>.+)/,
    sample: 'rspec ./spec/cart_spec.rb:8 # Cart applies the discount once',
    until: NEXT_LINE,
  },
  // Surefire's closing list gives the method, the line and the reason.
  'surefire-failed-list': {
    pattern: /^(?:Run \d+: )?(?<name>[A-Z][\w$]*[.>][\w$]+):\d+(?:->\S+)? (?:» )?(?<reason>.+)/,
    sample: '[ERROR]   CartTest.total:9 expected:<90> but was:<81>',
  },
  // AVA names a test as it fails, and prints the details after the other tests.
  'ava-test': {
    pattern: /^✘ \[fail\]: (?<name>.+)/,
    sample: '✘ [fail]: applies the discount once',
    until: /^(?:[✔✘] |\d+ tests? (?:failed|passed))/,
    reasons: [/^(?:Difference|Value is not|Error thrown|Rejected promise)/],
  },
  // prove says this of a test file that exited with an error, and names the file above.
  'prove-failed-file': {
    pattern: /Dubious, test returned/,
    sample: 'Dubious, test returned 1 (wstat 256, 0x100)',
    above: /\.{2}$/,
    until: NEXT_LINE,
  },
  // CTest marks a failed test with stars in its progress line.
  'ctest-progress': {
    pattern: /^\d+\/\d+ Test +#\d+: .*\*\*\*[A-Z]/,
    sample: '1/1 Test #1: cart ....***Failed    0.02 sec',
    until: NEXT_LINE,
  },
  // CTest's closing list gives the way in which each test failed.
  'ctest-failed-list': {
    pattern: /^\d+ - \S+ \((?:Failed|SEGFAULT|Timeout|Subprocess aborted)\)/,
    sample: '1 - cart (Failed)',
    until: NEXT_LINE,
  },
  // Meson puts the verdict between the test's name and its duration.
  'meson-test': {
    pattern: /^\d+\/\d+ .* (?:FAIL|TIMEOUT|ERROR) +[\d.]+ ?s\b/,
    sample: '1/4 shop:cart   FAIL   0.02s   exit status 1',
    until: NEXT_LINE,
  },
  // pre-commit joins a hook's name to its verdict with dots.
  'pre-commit-hook': {
    pattern: /^(?<name>\S.{0,80}?)\.{3,80}Failed$/,
    sample: 'black.......Failed',
    until: /\.{3}(?:\(.*\))?(?:Failed|Passed|Skipped)$|^pre-commit hook/,
    reasons: [/^- (?<name>files were modified.*)/],
    wrapsTool: true,
  },
  // Gradle, Karma, ScalaTest, Bazel and others put the verdict after the name.
  'fail-after-name': {
    pattern:
      /^(?<name>\S.{0,600}?)(?: \.{3})?[ .:-](?:FAIL(?:ED)?|\[FAIL(?:ED)?\]|\*{3} FAILED \*{3}|\(FAILED - \d+\)|(?<= {2}|\.\. )ERROR)(?: +[[(][^()[\]]{1,40}[\])]| in [\d.]+s)?$/,
    sample: 'CartTest > appliesDiscount() FAILED',
  },
  // node:test, commitlint, uv and others put a cross or the verdict before the name.
  'fail-before-name': {
    pattern:
      /^(?:[✕✖✗✘×] +(?!\[ERROR\])|FAIL(?:ED)?:? +|\[FAIL(?:ED)?\] )(?<name>\S.*?)(?: \d+ms)?$/,
    sample: '✖ applies the discount once (1.6ms)',
  },
});
