import { ALONE, rules } from './rule.js';

/** How runners name a failed test as they go, or in a closing list. A full report takes its place. */
export const LISTED_TESTS = rules('listed', 'listedTest', [
  [
    'Jest',
    /^FAIL +(?:\S+ +)?(?<file>\S+\.[cm]?[jt]sx?)(?: \(.*\))?$/,
    'FAIL src/cart.test.js (5.1 s)',
    ALONE,
  ],
  [
    'pytest',
    /^(?:FAILED|ERROR) (?<name>(?<file>\S+\.py)(?:::.*?)?)(?: - (?<reason>.+))?$/,
    'FAILED test_cart.py::test_discount - assert 81 == 90',
    ALONE,
  ],
  [
    'Playwright',
    /^(?:\[[^\]]+\] › )?\S+:\d+:\d+ › /,
    'e2e/cart.spec.js:3:1 › applies the discount once',
    ALONE,
  ],
  [
    'RSpec',
    /^rspec (?<file>\S+):(?<line>\d+) # (?<name>.+)/,
    'rspec ./spec/cart_spec.rb:8 # Cart applies the discount once',
    ALONE,
  ],
  [
    'Surefire',
    /^Tests run: .*<<< (?:FAILURE|ERROR)!/,
    'Tests run: 2, Failures: 1, Errors: 0 <<< FAILURE! -- in CartTest',
    ALONE,
  ],
  [
    'Surefire',
    /^(?:Run \d+: )?(?<name>[A-Z][\w$]*[.>][\w$]+):\d+(?:->\S+)? (?:» )?(?<reason>.+)/,
    '[ERROR]   CartTest.total:9 expected:<90> but was:<81>',
  ],
  [
    'AVA',
    /^✘ \[fail\]: (?<name>.+)/,
    '✘ [fail]: applies the discount once',
    {
      until: /^(?:[✔✘] |\d+ tests? (?:failed|passed))/,
      reasons: [/^(?:Difference|Value is not|Error thrown|Rejected promise)/],
    },
  ],
  [
    'prove',
    /Dubious, test returned/,
    'Dubious, test returned 1 (wstat 256, 0x100)',
    { above: /\.{2}$/, until: /^/ },
  ],
  [
    'CTest',
    /^\d+\/\d+ Test +#\d+: .*\*\*\*[A-Z]/,
    '1/1 Test #1: cart ....***Failed    0.02 sec',
    ALONE,
  ],
  [
    'CTest',
    /^\d+ - \S+ \((?:Failed|SEGFAULT|Timeout|Subprocess aborted)\)/,
    '1 - cart (Failed)',
    ALONE,
  ],
  [
    'Meson',
    /^\d+\/\d+ .* (?:FAIL|TIMEOUT|ERROR) +[\d.]+ ?s\b/,
    '1/4 shop:cart   FAIL   0.02s   exit status 1',
    ALONE,
  ],
  [
    'pre-commit',
    /^(?<name>\S.{0,80}?)\.{3,80}Failed$/,
    'black.......Failed',
    { reasons: [/^- (?<name>files were modified.*)/] },
  ],
  [
    'Gradle, Karma, ScalaTest, Bazel and others',
    /^(?<name>\S.{0,600}?)(?: \.{3})?[ .:-](?:FAIL(?:ED)?|\[FAIL(?:ED)?\]|\*{3} FAILED \*{3}|\(FAILED - \d+\)|(?<= {2}|\.\. )ERROR)(?: +[[(][^()[\]]{1,40}[\])]| in [\d.]+s)?$/,
    'CartTest > appliesDiscount() FAILED',
  ],
  [
    'node:test, nextest, uv and others',
    /^(?:[✕✖✗✘×] (?!\[ERROR\])|FAIL(?:ED)?:? +(?:\[ *[\d.]+s\] )?|\[FAIL(?:ED)?\] )(?<name>\S.*?)(?: \d+ms)?$/,
    '✖ applies the discount once (1.6ms)',
    { reasons: [/^[╰├]─▶ (?<name>.+)/] },
  ],
]);
