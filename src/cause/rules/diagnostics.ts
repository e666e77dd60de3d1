// How compilers and linters report a problem at a line of source.
import { GO_TEST_MESSAGE } from '../../trace/assertions.js';
import { ERROR_LABEL, NEXT_LINE, defineRules, type LineRule } from './rule.js';

/** The name of a file, above what a linter found in it. */
const FILE_HEADER = /^(?:FILE: )?(?<file>(?:\S+|(?:\w:)?[\\/].*)\.\w+)$/;
/** What rustc writes beside its carets, and the symbol that javac could not find. */
const DETAILS = [/^\|[ |-]*\^+ (?<name>expected .+)/, /^symbol ?: +\S/];

const WARNINGS = defineRules('warning', {
  // Compilers put the word after the location.
  'compiler-warning': {
    pattern: /^(?:\w*[Ww]arning(?: ?[:[(]| {2}| [A-Z]+\d| - |$)|WARN(?:ING)?\b)/,
    sample: 'cart.c:2:22: warning: unused variable',
    afterLocation: true,
  },
  // Maven and Kotlin put the level in a label before the location.
  'labelled-compiler-warning': {
    pattern: /./,
    sample: '[WARNING] /app/Cart.java:[4,10] unchecked call',
    afterLocation: true,
    label: /warn|^w:|⚠/i,
  },
  // ESLint and Stylelint give only the line and the column, under the file's name.
  'linter-warning': {
    pattern: /^(?<line>\d+):\d+ +(?:warning|⚠) +(?<name>.+)/,
    sample: '1:1  warning  Unexpected console statement  no-console',
    fileHeader: FILE_HEADER,
  },
});

const NOTES = defineRules('noise', {
  // A compiler's note has a location like an error's, but it only explains the error above it.
  'compiler-note': {
    pattern:
      /^(?:(?:note|info|NOTICE)(?::|$| {2})|required (?:from|by)|in (?:[`'<‘]|\S+$|\w+ [`'‘]|expansion|function)|at \S*[.(]|$)/,
    sample: "cart.c:2:15: note: 'price' declared here",
    afterLocation: true,
  },
});

const TEST_LOGS = defineRules('loggedError', {
  // Go's tests log with a line but no column, even if they pass. Its compiler gives both.
  'go-test-log': { pattern: GO_TEST_MESSAGE, sample: 'cart_test.go:5: error: declined' },
});

const ERRORS = defineRules('diagnostic', {
  // GCC, Clang, javac, tsc, MSBuild, mypy, Swift and GHC put the word after the location.
  'compiler-error': {
    pattern: /^(?:[Ff]atal |runtime |[Ss]yntax |parse )?(?:[Ee]rror|ERROR)\b/,
    sample: "cart.c:4:10: error: 'prise' undeclared",
    afterLocation: true,
    above: /required from here$/,
    reasons: DETAILS,
  },
  // rustc gives a code here, and the location behind an arrow below.
  'rustc-error': {
    pattern: /^error\[[\w-]+\]: /,
    sample: 'error[E0308]: mismatched types',
    reasons: DETAILS,
  },
  // esbuild and Angular give the message here, and the location below.
  'esbuild-error': {
    pattern: /^[✘X] \[ERROR\] (?<name>.+)/,
    sample: '✘ [ERROR] Could not resolve "./tax.js"',
  },
  // MSBuild and tsc give a code even to an error that has no line.
  'coded-error': {
    pattern: /^(?:\S{1,300} ?: )?(?:fatal )?error [A-Z]{1,8}\d{3,5}: /,
    sample: 'Shop.csproj : error NU1101: Unable to find package Taxes.',
  },
  // Scala 3 puts the sort of error and its location in a ruler.
  'scala3-error': {
    pattern: /^-- (?:\[E\d+\] )?[\w ]{0,30}Error: /,
    sample: '[error] -- [E007] Type Mismatch Error: Cart.scala:4:2',
  },
  // Linkers report a missing or repeated symbol without the word "error".
  'linker-symbol-error': {
    pattern: /undefined reference to|multiple definition of|^Undefined symbols for/,
    sample: "cart.c:(.text+0xa): undefined reference to `tax'",
  },
  // Linkers put their own name before other errors, such as a missing library.
  'linker-error': {
    pattern: /\bld(?:\.\w+)?: (?:cannot find|library .{0,99}not found|error: )/,
    sample: '/usr/bin/ld: cannot find -ltaxes',
  },
  // ESLint, Stylelint and yamllint give only the line and the column, under the file's name.
  'linter-error': {
    pattern: /^(?<line>\d+):\d+\s{2,20}(?:[Ee]rror:?\s+|✖ +|(?!Warning:)(?=[A-Z][a-z]))(?<name>.+)/,
    sample: "2:7  error  'unused' is never used  no-unused-vars",
    fileHeader: FILE_HEADER,
  },
  // PHP_CodeSniffer prints a table under the file's name.
  'phpcs-error': {
    pattern: /^(?<line>\d+) \| ERROR +\| (?<name>.+)/,
    sample: '12 | ERROR | Missing doc comment',
    fileHeader: FILE_HEADER,
  },
  // Dart's analyzer separates the level, the message and the location with bullets or dashes.
  'dart-analyzer-error': {
    pattern: /^error [•-] (?<name>.+)/,
    sample: "error • Undefined name 'tax' • lib/cart.dart:4:2 • undefined_identifier",
  },
  // flake8, Pylint, RuboCop and markdownlint put a code after the location, and no level.
  'linter-code': {
    pattern: /^(?:[A-Z]{1,4}\d{3,4}\b|[CWEF]: )/,
    sample: "tax.py:1:1: F401 'os' imported but unused",
    afterLocation: true,
  },
  // TeX marks an error with an exclamation mark.
  'tex-error': {
    pattern: /^! (?:LaTeX Error|Package \S+ Error|Undefined control|Missing |Extra |Too many)/,
    sample: '! Undefined control sequence.',
  },
  // Maven, sbt and Kotlin put the level in a label before the location.
  'labelled-compiler-error': {
    pattern: /./,
    sample: '[ERROR] /app/Cart.java:[4,10] cannot find symbol',
    afterLocation: true,
    label: /^(?:\[(?:error|fatal)\]|e:|❌)/i,
    reasons: DETAILS,
  },
});

const HEADINGS = defineRules('diagnosticHeading', {
  // webpack names the module here, and gives the error below.
  'webpack-error': { pattern: /^ERROR in \S/, sample: 'ERROR in ./src/main.js 1:0-31' },
  // ShellCheck quotes the line, and gives the finding beside the marks under it.
  'shellcheck-finding': {
    pattern: /^In \S+ line \d+:$/,
    sample: 'In deploy.sh line 4:',
    until: /^(?:In \S+ line|For more)/,
    reasons: [/^\^[-^]* (?<name>SC\d+.*)/],
  },
  // CMake gives the location and the command here, and the message below.
  'cmake-error': {
    pattern: /^CMake Error(?: at| in) .*:$/,
    sample: 'CMake Error at CMakeLists.txt:7 (find_package):',
  },
  // OCaml gives the location here, and the error below the quoted source.
  'ocaml-error': {
    pattern: /^File "(?<file>[^"]+)", lines? (?<line>\d+)[\d-]*, characters /,
    sample: 'File "cart.ml", line 4, characters 2-7:',
    reasons: [/^Error\b/],
  },
  // Biome gives the location and the rule here, and the message behind a cross below.
  'biome-finding': {
    pattern: /^(?:lint|assist|parse)\b.* ━+$/,
    sample: 'cart.js:4:1 lint/suspicious/noDebugger ━━━━━',
    afterLocation: true,
    until: / ━{5}|^Checked \d/,
    reasons: [/^[×✖] (?<name>.+)/],
  },
});

const ANNOTATIONS = defineRules('annotation', {
  // Workflow commands, TSLint and Bazel label a location as an error.
  'error-annotation': {
    pattern: /./,
    sample: '::error file=cart.js,line=4::The total is wrong',
    afterLocation: true,
    label: ERROR_LABEL,
  },
});

const FINDINGS = defineRules('finding', {
  // Ruff begins with the rule's code, and gives the location behind an arrow below.
  'ruff-finding': {
    pattern: /^[A-Z]{1,5}\d{3,4} (?:\[\*\] )?[A-Z`]/,
    sample: 'F401 [*] `os` imported but unused',
    tool: 'ruff',
  },
  // Go and most linters give a line and a column, but no level.
  'line-and-column': {
    pattern: /^\S{1,400}\.\w+:\d+:\d+:? .*\p{L}{2}/u,
    sample: 'cart/tax.go:3:25: undefined: rate',
  },
  // Prettier lists files as warnings, and gives one reason for all of them at the end.
  'prettier-file': {
    pattern: /^(?<file>\S+\.\w+)$/,
    sample: '[warn] src/cart.js',
    until: NEXT_LINE,
    label: /^\[warn\]/,
    sharedReason: /^Code style issues/,
  },
  // Black and Ruff name each file that they would change.
  'would-reformat': {
    pattern: /^[Ww]ould reformat:? (?<file>.+)/,
    sample: 'would reformat shop/tax.py',
    until: NEXT_LINE,
  },
  // rustfmt prints a diff.
  'rustfmt-diff': {
    pattern: /^(?<name>Diff in (?<file>.+?)(?::| at line )(?<line>\d+)):$/,
    sample: 'Diff in /app/src/main.rs:1:',
    until: /^Diff in /,
    reasons: [/^\+.*\w/],
  },
});

const OTHER_LOCATED_LINES = defineRules('genericError', {
  // Any tool that puts words after a location is probably reporting a problem there.
  'text-after-location': {
    pattern: /\p{L}{2}/u,
    sample: 'cart.rb:3: trailing whitespace',
    afterLocation: true,
  },
});

export const DIAGNOSTICS: readonly LineRule[] = [
  ...WARNINGS,
  ...TEST_LOGS,
  ...NOTES,
  ...ERRORS,
  ...HEADINGS,
  ...ANNOTATIONS,
  ...FINDINGS,
  ...OTHER_LOCATED_LINES,
];
