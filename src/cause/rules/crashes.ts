import { rules, type Rule } from './rule.js';

export const TRACEBACK = /^(?:\+ Exception Group )?Traceback \(most recent call last\)/;

/** Node quotes the line that threw above the error, and Python the line that it cannot parse. */
const QUOTED_ABOVE = { above: /^(?:\S+:\d+|File "[^"]+", line \d+)$/ };

const DEATHS = rules('error', 'crash', [
  [
    'Go',
    /^(?:panic: |fatal error: (?:all goroutines|concurrent map|runtime|stack overflow)|WARNING: DATA RACE)/,
    'panic: runtime error: index out of range',
    { until: /^(?:FAIL\b|exit status|={18})/ },
  ],
  [
    'Rust',
    /^thread '.*(?:panicked at|has overflowed its stack)/,
    "thread 'main' panicked at src/main.rs:4:2:",
  ],
  [
    'sanitizers',
    /^(?:ERROR|WARNING): (?<name>\w+Sanitizer: .*?)(?: on (?:unknown )?address .*| \(pid=\d+\))?$/,
    '==2680==ERROR: AddressSanitizer: heap-use-after-free on address 0x60',
    { until: /^SUMMARY: / },
  ],
  [
    'Valgrind',
    /^(?:Invalid (?:read|write|free)(?: of size|\()|Conditional jump or move|Use of uninitialised)/,
    '==2681== Invalid write of size 1',
  ],
  [
    'Valgrind',
    /^[\d,]+ (?:\([^)]*\) )?bytes in [\d,]+ blocks are definitely lost/,
    '==2681== 16 bytes in 1 blocks are definitely lost',
  ],
  ['signals', /Segmentation fault|\(core dumped\)/, 'Segmentation fault (core dumped)'],
  [
    'signals',
    /^(?:\S+: line \d+: +\d+ )?(?:Killed|Abort trap|Illegal instruction|Bus error)(?:$|: \d| {2})/,
    'test.sh: line 4:  2681 Killed   ./shop',
  ],
  [
    'C++',
    /^terminate called /,
    "terminate called after throwing an instance of 'std::out_of_range'",
    { reasons: [/^what\(\): +(?<name>.+)/] },
  ],
  [
    'C, glog',
    /: Assertion [`']|^Assertion failed: |\bCheck failed: /,
    "shop: cart.c:3: main: Assertion `total' failed.",
  ],
  [
    'a full machine',
    /No space left on device|heap out of memory|OutOfMemoryError|Cannot allocate memory|virtual memory exhausted/,
    'cp: No space left on device',
  ],
  [
    'CI services',
    /^(?:No output has been received in|The job (?:has )?exceeded the maximum|The runner has received a shutdown)|has exceeded the maximum execution time|^The action .* has timed out/,
    'The runner has received a shutdown signal.',
  ],
  [
    'PHP, Swift, Python',
    /^(?:PHP )?(?:Fatal|Parse)(?: Python)? error: /,
    'PHP Fatal error:  Uncaught Error: Call to undefined function total()',
  ],
  [
    'JVM, .NET',
    /^(?:Exception in thread "main" |Unhandled [Ee]xception[.:] )(?<name>.+)/,
    'Exception in thread "main" java.lang.IllegalStateException: no prices',
  ],
  ['Elixir', /^\*\* \([\w.]+\) /, '** (CompileError) lib/cart.ex:2: undefined function tax/1'],
  [
    'Emacs',
    /^Debugger entered--Lisp error: \(?(?:error ")?(?<name>.+?)"?\)?$/,
    'Debugger entered--Lisp error: (void-function total)',
  ],
  [
    'Ruby',
    /^in [`'][^']+': (?<name>.+)/,
    "cart.rb:3:in 'first': undefined method 'name' for nil (NoMethodError)",
    { afterPlace: true },
  ],
]);

const TRACEBACKS = rules('heading', 'exception', [
  ['Python', TRACEBACK, 'Traceback (most recent call last):'],
]);

const EXCEPTIONS = rules('error', 'exception', [
  [
    'most languages',
    /^(?:Uncaught |Caused by: |Exception in thread "[^"]*" |E {2,20})?(?:[\w$]{1,60}(?:\.|::|\\)){0,12}[\w$]{0,80}(?:(?<=[\w$])Error|Exception)(?: ?\[\w+\]| \([^)]{1,60}\))? ?(?::(?!:)|$)/,
    'TypeError: cart.items is undefined',
    QUOTED_ABOVE,
  ],
  [
    'Node',
    /^(?:Uncaught |\[)?Error(?: \[\w+\])?: /,
    "Error: Cannot find module './tax'",
    QUOTED_ABOVE,
  ],
  [
    'Ruby, Cucumber',
    / \((?:\w+::)*\w+(?:Error|Exception)\)$/,
    'expected 90, got 81 (RuntimeError)',
  ],
  [
    'Perl',
    /^(?:Can't (?:locate|call|use) |Undefined subroutine |Global symbol |syntax error at )/,
    "Can't locate Cart.pm in @INC",
  ],
  ['Lua', /^\S{0,200}lua(?:jit|[\d.]*): /, 'lua: cart.lua:4: attempt to index a nil value'],
  ['R', /^Error(?: in \S.*)? :(?: |$)/, 'Error in library(taxes) : there is no package'],
]);

/** How programs die. */
export const CRASHES: readonly Rule[] = [...DEATHS, ...TRACEBACKS, ...EXCEPTIONS];
