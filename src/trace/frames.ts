import {
  isLibrary,
  matchFirst,
  toLocation,
  withLocation,
  type LineFormat,
  type Location,
} from './locations.js';

/** A line of a stack trace. */
export interface Frame {
  /** Undefined if the frame names no file, or a library's. */
  userLocation: Location | undefined;
}

/** Frames that name a file and a line. */
export const FRAMES: readonly LineFormat[] = [
  [
    'JVM',
    /^(?:at |(?=\S+$))(?:[\w.@-]{1,60}\/{1,2})?(?<owner>(?:[a-z_]\w{0,60}\.){0,20})[\w$]{1,200}\.[^().]{1,200}\((?<file>[\w$-]{1,100}\.(?:java|kts?|scala|groovy|clj[cs]?)):(?<line>\d{1,7})\)/,
    'at app//com.acme.Cart.total(Cart.java:4)',
  ],
  [
    '.NET',
    withLocation(/^at [^)]{1,400}\) in FILE:line LINE/),
    'at Cart.Total() in /app/Cart.cs:line 4',
  ],
  ['xUnit', withLocation(/^FILE\(LINE,0\): at /), 'CartTest.cs(4,0): at CartTest.Total()'],
  [
    'Node',
    withLocation(/^at [^(]{1,300}\((?:webpack:\/\/[^/]{0,99}\/)?FILE:LINE/),
    'at total (src/cart.js:4:2)',
  ],
  [
    'Node, Rust, Vitest, RSpec, Ruby',
    withLocation(/^(?:at(?: async)?|❯(?: [\w.$<>]{1,100})?|#|from) FILE:LINE/),
    'at src/cart.js:4:2',
  ],
  [
    'Node, in TAP',
    withLocation(/^(?:async )?[\w.<>]{1,200} \(FILE:LINE:\d+\)$/),
    'Cart.total (/app/cart.js:4:2)',
  ],
  [
    'Python',
    /^(?:[E|] +)?File "(?<file>[^"]{1,400})", line (?<line>\d{1,7})(?:$|,? in )/,
    'File "cart.py", line 4, in total',
  ],
  [
    'Go',
    withLocation(/^(?=[\\/]|\w:)FILE(?<=\.go):LINE(?: \+0x[\da-f]+.*)?$/),
    '/app/cart.go:4 +0x1d',
  ],
  [
    'Ruby, Lua, pytest',
    withLocation(/^FILE:LINE: ?in (?![`'][^']{1,200}': )/),
    "cart.rb:4:in 'total'",
  ],
  [
    'Elixir',
    withLocation(
      /^(?:\([\w .-]{1,60}\) )?FILE(?<=\.exs?|\.erl):LINE: (?:\(test\)|\(module\)|[^/]{1,200}\/\d{1,2})$/,
    ),
    '(shop 0.1.0) lib/cart.ex:4: Cart.total/1',
  ],
  [
    'sanitizers, gdb',
    withLocation(/^#\d{1,3} .{1,400} (?=\S{1,400}$)FILE:LINE/),
    '#1 0x5640 in total src/cart.c:4',
  ],
  [
    'Valgrind',
    withLocation(/^(?:at|by) 0x[\dA-F]{1,16}: [^(]{1,300}\(FILE:LINE/),
    'by 0x1091: total (cart.c:4)',
  ],
  [
    'Zig',
    withLocation(/^FILE:LINE:\d+: 0x[\da-f]+ in /),
    'cart.zig:4:5: 0x111b in total (cart.zig)',
  ],
  ['PHP', withLocation(/^#\d{1,3} FILE\(LINE\)/), '#0 /app/Cart.php(4): total()'],
  ['Dart', withLocation(/^FILE(?<=\.dart) LINE:\d+ {2}/), 'test/cart_test.dart 4:2  main.<fn>'],
];

/** Frames that name no file that could be opened. */
export const FRAMES_WITHOUT_FILE: readonly LineFormat[] = [
  [
    'Node, JVM, .NET',
    /^at (?:[\w$.<>/`+-]{1,300} ?[([]|new |async |<|node:|\S{1,400}[:.]\S{1,99}$|\(wrapper )/,
    'at new Promise (<anonymous>)',
  ],
  [
    'Node, in TAP',
    /^(?:[\w.<> ]{1,200} \((?:node:.*|<anonymous>|index \d+)\)|node:\S+:\d+)$/,
    'Test.run (node:internal/test_runner/test:1:2)',
  ],
  ['JVM, .NET', /^(?:\.{3} \d+ (?:more|common frames)|-{3} End of )/, '... 12 more'],
  [
    'native code, PHP',
    /^(?:(?:#\d{1,3}|at|by) +0x|#\d{1,3} \{main\})/,
    '#3 0x7f21 in _start (/app/shop+0x10)',
  ],
  ['Rust', /^\d{1,3}: +(?:0x|<|\w{1,99}::|_|rust_)/, '2: core::panicking::assert_failed'],
  [
    'Go',
    /^(?:created by |[\w./-]{1,200}(?:\.\(\*?\w+\)[\w.]{0,99})?\((?:\{?0x|\.{3}\))|(?:[\w./()*-]{1,200}\.func[\d.]+|main\.main)\(\)$|_testmain\.go:)/,
    'testing.tRunner(0xc0000, 0x52f)',
  ],
  [
    'Lua, Ruby',
    /^(?:\[C\]: (?:in|at) |(?:from )?\S{1,400}:\d+:in [`'][^']*'$)/,
    "[C]: in function 'error'",
  ],
  ['Dart', /^(?:package|dart):\S+ +(?:\d+:\d+ +)? \S/, 'package:matcher  expect'],
];

/** `text` is one line, without its indent. */
export function parseFrame(text: string): Frame | undefined {
  const location = toLocation(matchFirst(FRAMES, text));
  if (location) return { userLocation: isLibrary(location) ? undefined : location };
  const isFrame = FRAMES_WITHOUT_FILE.some(([, pattern]) => pattern.test(text));
  return isFrame ? { userLocation: undefined } : undefined;
}
