// How programs die. A crash always ends the program. An exception ranks lower, because a program
// that catches and logs one prints the same text as a program that dies of it.
import { TRACEBACK } from '../../trace/python.js';
import { defineRules, type LineRule } from './rule.js';

/** Above the error, Node quotes the line that threw, and Python the line that it cannot parse. */
const QUOTED_SOURCE_START = /^(?:\S+:\d+|File "[^"]+", line \d+)$/;

const FATAL_ERRORS = defineRules('crash', {
  // Go's traces have blank and unindented lines, so the block runs up to the verdict.
  'go-panic': {
    pattern:
      /^(?:panic: |fatal error: (?:all goroutines|concurrent map|runtime|stack overflow)|WARNING: DATA RACE)/,
    sample: 'panic: runtime error: index out of range',
    until: /^(?:FAIL\b|exit status|={18})/,
  },
  // Rust names the thread and the location, and then gives the message.
  'rust-panic': {
    pattern: /^thread '.*(?:panicked at|has overflowed its stack)/,
    sample: "thread 'main' panicked at src/main.rs:4:2:",
  },
  // The sanitizers add addresses and process ids, which are left out of the cause.
  'sanitizer-report': {
    pattern:
      /^(?:ERROR|WARNING): (?<name>\w+Sanitizer: .*?)(?: on (?:unknown )?address .*| \(pid=\d+\))?$/,
    sample: '==2680==ERROR: AddressSanitizer: heap-use-after-free on address 0x60',
    until: /^SUMMARY: /,
  },
  // Valgrind reports a bad use of memory without the word "error".
  'valgrind-invalid-access': {
    pattern:
      /^(?:Invalid (?:read|write|free)(?: of size|\()|Conditional jump or move|Use of uninitialised)/,
    sample: '==2681== Invalid write of size 1',
  },
  // Valgrind reports several sorts of leak, of which this one is certain.
  'valgrind-leak': {
    pattern: /^[\d,]+ (?:\([^)]*\) )?bytes in [\d,]+ blocks are definitely lost/,
    sample: '==2681== 16 bytes in 1 blocks are definitely lost',
  },
  // Python's fault handler lists every thread, of which the current one has crashed.
  'python-fatal-error': {
    pattern: /(?<name>Fatal Python error: .*)/,
    sample: 'Fatal Python error: Segmentation fault',
    until: /^(?!$|File "|(?:Current t|T)hread |<|\.{3})/,
  },
  // A shell or a wrapper reports a crash by a signal, anywhere in a line.
  'segmentation-fault': {
    pattern: /Segmentation fault|\(core dumped\)/,
    sample: 'Segmentation fault (core dumped)',
  },
  // A shell names the signal. Prose has these words too, so the whole layout must match.
  'killed-by-signal': {
    pattern:
      /^(?:\S+: line \d+: +\d+ )?(?:Killed|Abort trap|Illegal instruction|Bus error)(?:$|: \d| {2})/,
    sample: 'test.sh: line 4:  2681 Killed   ./shop',
  },
  // C++ gives the exception's type here, and its message on the next line.
  'cpp-uncaught-exception': {
    pattern: /^terminate called /,
    sample: "terminate called after throwing an instance of 'std::out_of_range'",
    reasons: [/^what\(\): +(?<name>.+)/],
  },
  // A failed assertion in C, or a failed check in glog, aborts the program.
  'c-assertion': {
    pattern: /: Assertion [`']|^Assertion failed: |\bCheck failed: /,
    sample: "shop: cart.c:3: main: Assertion `total' failed.",
  },
  // A full disk or a lack of memory explains the errors around it, whichever tool reports it.
  'out-of-resources': {
    pattern:
      /No space left on device|heap out of memory|OutOfMemoryError|Cannot allocate memory|virtual memory exhausted/,
    sample: 'cp: No space left on device',
  },
  // CI services stop a job that is silent, that takes too long, or whose machine shuts down.
  'ci-job-stopped': {
    pattern:
      /^(?:No output has been received in|The job (?:has )?exceeded the maximum|The runner has received a shutdown)|runner.* lost communication with the server|has exceeded the maximum execution time|^The action .* has timed out/,
    sample: 'The runner has received a shutdown signal.',
  },
  // PHP and Swift use these words only for an error that ends the program.
  'fatal-error': {
    pattern: /^(?:PHP )?(?:Fatal|Parse) error: /,
    sample: 'PHP Fatal error:  Uncaught Error: Call to undefined function total()',
  },
  // The JVM and .NET say when an exception ended the main thread.
  'uncaught-exception': {
    pattern: /^(?:Exception in thread "main" |Unhandled [Ee]xception[.:] )(?<name>.+)/,
    sample: 'Exception in thread "main" java.lang.IllegalStateException: no prices',
  },
  // Elixir marks an exception that ended a process with two stars.
  'elixir-exit': {
    pattern: /^\*\* \([\w.]+\) /,
    sample: '** (CompileError) lib/cart.ex:2: undefined function tax/1',
  },
  // Emacs in batch mode prints the debugger's heading, with the error inside it.
  'emacs-lisp-error': {
    pattern: /^Debugger entered--Lisp error: \(?(?:error ")?(?<name>.+?)"?\)?$/,
    sample: 'Debugger entered--Lisp error: (void-function total)',
  },
  // Ruby prints an uncaught exception on the same line as its innermost frame.
  'ruby-uncaught-exception': {
    pattern: /^in [`'][^']+': (?<name>.+)/,
    sample: "cart.rb:3:in 'first': undefined method 'name' for nil (NoMethodError)",
    afterLocation: true,
  },
});

const TRACEBACKS = defineRules('traceback', {
  // Python prints the frames first, and the exception below them.
  'python-traceback': { pattern: TRACEBACK, sample: 'Traceback (most recent call last):' },
});

const EXCEPTIONS = defineRules('exception', {
  // Most languages print the exception's class, whose name ends in Error or Exception.
  'named-exception': {
    pattern:
      /^(?:Uncaught |Caused by: |Exception in thread "[^"]*" |E {2,20})?(?:[\w$]{1,60}(?:\.|::|\\)){0,12}[\w$]{0,80}(?:(?<=[\w$])Error|Exception)(?: ?\[\w+\]| \([^)]{1,60}\))? ?(?::(?!:)|$)/,
    sample: 'TypeError: cart.items is undefined',
    above: QUOTED_SOURCE_START,
  },
  // Node prints the base class as just `Error`, sometimes with a code.
  'plain-error': {
    pattern: /^(?:Uncaught |\[)?Error(?: \[\w+\])?: /,
    sample: "Error: Cannot find module './tax'",
    above: QUOTED_SOURCE_START,
  },
  // Ruby and Cucumber put the class in parentheses after the message.
  'exception-after-message': {
    pattern: / \((?:\w+::)*\w+(?:Error|Exception)\)$/,
    sample: 'expected 90, got 81 (RuntimeError)',
  },
  // Outside a script, PowerShell puts the command's name before the message.
  'powershell-command-error': {
    pattern:
      /^(?:Add|Copy|ConvertFrom|Get|Import|Install|Invoke|Move|New|Publish|Remove|Resolve|Set|Start|Test|Write)-(?!Cookie)[A-Z]\w+ ?: /,
    sample: "Get-Content: Cannot find path 'prices.json' because it does not exist.",
  },
  // Perl's errors have no class, so only their wording identifies them.
  'perl-error': {
    pattern:
      /^(?:Can't (?:locate|call|use) |Undefined subroutine |Global symbol |syntax error at )/,
    sample: "Can't locate Cart.pm in @INC",
  },
  // Lua puts the interpreter's name before an error.
  'lua-error': {
    pattern: /^\S{0,200}lua(?:jit|[\d.]*): /,
    sample: 'lua: cart.lua:4: attempt to index a nil value',
  },
  // R names the call that failed, and puts a space before the colon.
  'r-error': {
    pattern: /^Error(?: in \S.*)? :(?: |$)/,
    sample: 'Error in library(taxes) : there is no package',
  },
});

export const CRASHES: readonly LineRule[] = [...FATAL_ERRORS, ...TRACEBACKS, ...EXCEPTIONS];
