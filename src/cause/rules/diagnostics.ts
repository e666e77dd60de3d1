import { ALONE, ERROR_LABEL, rules, type Rule } from './rule.js';

const AFTER_PLACE = { afterPlace: true } as const;
/** The name of a file, above what a linter found in it. */
const UNDER_FILE = { under: /^(?:FILE: )?(?<file>(?:\S+|(?:\w:)?[\\/].*)\.\w+)$/ };
/** What rustc writes beside its carets, and what javac could not find. */
const DETAILS = [/^\|[ |-]*\^+ (?<name>expected .+)/, /^symbol ?: +\S/];

const WARNINGS = rules('warning', 'hint', [
  [
    'compilers',
    /^(?:\w*[Ww]arning|WARN(?:ING)?)\b/,
    'cart.c:2:22: warning: unused variable',
    AFTER_PLACE,
  ],
  [
    'Maven, Kotlin',
    /./,
    '[WARNING] /app/Cart.java:[4,10] unchecked call',
    { afterPlace: true, label: /warn|^w:|⚠/i },
  ],
  [
    'ESLint, Stylelint',
    /^(?<line>\d+):\d+ +(?:warning|⚠) +(?<name>.+)/,
    '1:1  warning  Unexpected console statement  no-console',
    UNDER_FILE,
  ],
]);

const NOTES = rules('noise', 'none', [
  [
    'compilers',
    /^(?:note\b|info\b|required (?:from|by)|in |at |$)/,
    "cart.c:2:15: note: 'price' declared here",
    AFTER_PLACE,
  ],
]);

/** Go's tests log with a place but no column, and the compiler gives both. */
const TEST_LOGS = rules('error', 'logged', [
  ['Go', /^\w+_test\.go:\d+: /, 'cart_test.go:5: error: declined'],
]);

const ERRORS = rules('error', 'diagnostic', [
  [
    'GCC, Clang, javac, tsc, MSBuild, mypy, Swift, GHC',
    /^(?:[Ff]atal |runtime |[Ss]yntax |parse )?(?:[Ee]rror|ERROR)\b/,
    "cart.c:4:10: error: 'prise' undeclared",
    { afterPlace: true, above: /required from here$/, reasons: DETAILS },
  ],
  ['rustc', /^error\[[\w-]+\]: /, 'error[E0308]: mismatched types', { reasons: DETAILS }],
  ['esbuild, Angular', /^[✘X] \[ERROR\] (?<name>.+)/, '✘ [ERROR] Could not resolve "./tax.js"'],
  [
    'MSBuild, tsc',
    /^(?:\S{1,300} ?: )?(?:fatal )?error [A-Z]{1,8}\d{3,5}: /,
    'Shop.csproj : error NU1101: Unable to find package Taxes.',
  ],
  [
    'Scala 3',
    /^-- (?:\[E\d+\] )?[\w ]{0,30}Error: /,
    '[error] -- [E007] Type Mismatch Error: Cart.scala:4:2',
  ],
  [
    'linkers',
    /undefined reference to|multiple definition of|^Undefined symbols for/,
    "cart.c:(.text+0xa): undefined reference to `tax'",
  ],
  [
    'linkers',
    /\bld(?:\.\w+)?: (?:cannot find|library .{0,99}not found|error: )/,
    '/usr/bin/ld: cannot find -ltaxes',
  ],
  [
    'ESLint, Stylelint, yamllint',
    /^(?<line>\d+):\d+\s{2,20}(?:[Ee]rror:?\s+|✖ +|(?!Warning:)(?=[A-Z][a-z]))(?<name>.+)/,
    "2:7  error  'unused' is never used  no-unused-vars",
    UNDER_FILE,
  ],
  [
    'PHP_CodeSniffer',
    /^(?<line>\d+) \| ERROR +\| (?<name>.+)/,
    '12 | ERROR | Missing doc comment',
    UNDER_FILE,
  ],
  [
    'Dart',
    /^error [•-] (?<name>.+)/,
    "error • Undefined name 'tax' • lib/cart.dart:4:2 • undefined_identifier",
  ],
  [
    'flake8, Pylint, RuboCop, markdownlint',
    /^(?:[A-Z]{1,4}\d{3,4}\b|[CWEF]: )/,
    "tax.py:1:1: F401 'os' imported but unused",
    AFTER_PLACE,
  ],
  [
    'TeX',
    /^! (?:LaTeX Error|Package \S+ Error|Undefined control|Missing |Extra |Too many)/,
    '! Undefined control sequence.',
  ],
  [
    'Maven, sbt, Kotlin',
    /./,
    '[ERROR] /app/Cart.java:[4,10] cannot find symbol',
    { afterPlace: true, label: /^(?:\[(?:error|fatal)\]|e:|❌)/i, reasons: DETAILS },
  ],
]);

const HEADINGS = rules('heading', 'diagnostic', [
  ['webpack', /^ERROR in \S/, 'ERROR in ./src/main.js 1:0-31'],
  [
    'ShellCheck',
    /^In \S+ line \d+:$/,
    'In deploy.sh line 4:',
    { until: /^(?:In \S+ line|For more)/, reasons: [/^\^[-^]* (?<name>SC\d+.*)/] },
  ],
  ['CMake', /^CMake Error(?: at| in) .*:$/, 'CMake Error at CMakeLists.txt:7 (find_package):'],
  [
    'OCaml',
    /^File "(?<file>[^"]+)", lines? (?<line>\d+)[\d-]*, characters /,
    'File "cart.ml", line 4, characters 2-7:',
    { reasons: [/^Error\b/] },
  ],
  [
    'Biome',
    /^(?:lint|assist|parse)\b.* ━+$/,
    'cart.js:4:1 lint/suspicious/noDebugger ━━━━━',
    { afterPlace: true, until: / ━{5}|^Checked \d/, reasons: [/^[×✖] (?<name>.+)/] },
  ],
]);

const ANNOTATIONS = rules('error', 'annotation', [
  [
    'workflow commands, TSLint, Bazel',
    /./,
    '::error file=cart.js,line=4::The total is wrong',
    { afterPlace: true, label: ERROR_LABEL },
  ],
]);

const FINDINGS = rules('error', 'toolError', [
  ['Ruff', /^[A-Z]{1,5}\d{3,4} (?:\[\*\] )?[A-Z`]/, 'F401 [*] `os` imported but unused'],
  [
    'Go and most linters',
    /^\S{1,400}\.\w+:\d+:\d+:? .*\p{L}{2}/u,
    'cart/tax.go:3:25: undefined: rate',
  ],
  [
    'Prettier',
    /^(?<file>\S+\.\w+)$/,
    '[warn] src/cart.js',
    { ...ALONE, label: /^\[warn\]/, verdict: /^Code style issues/ },
  ],
  ['Black, Ruff', /^[Ww]ould reformat:? (?<file>.+)/, 'would reformat shop/tax.py', ALONE],
  [
    'rustfmt',
    /^(?<name>Diff in (?<file>.+?)(?::| at line )(?<line>\d+)):$/,
    'Diff in /app/src/main.rs:1:',
    { until: /^Diff in /, reasons: [/^\+.*\w/] },
  ],
]);

const REMARKS = rules('error', 'error', [
  ['any tool', /\p{L}{2}/u, 'cart.rb:3: trailing whitespace', AFTER_PLACE],
]);

/** How compilers and linters point at a line. */
export const DIAGNOSTICS: readonly Rule[] = [
  ...WARNINGS,
  ...TEST_LOGS,
  ...NOTES,
  ...ERRORS,
  ...HEADINGS,
  ...ANNOTATIONS,
  ...FINDINGS,
  ...REMARKS,
];
