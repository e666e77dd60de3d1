/** A file as the output spells it. */
export interface Place {
  file: string;
  line?: number;
}

export interface LeadingPlace extends Place {
  /** What follows the place. */
  rest: string;
}

/** A way to write a place, with the groups `file` and `line`. */
export type Spelling = readonly [tool: string, pattern: RegExp, sample: string];

const ROOT = String.raw`(?:file:\/\/)?(?:\/?[A-Za-z]:(?=[\\/]))?`;
const ENDING = String.raw`(?:\.[A-Za-z][\w+]{0,11}|Makefile|Dockerfile|Gemfile|Rakefile|BUILD)`;
/** Only an absolute path may hold spaces: a relative one could not be told from the words before it. */
const FILE = String.raw`(?<file>${ROOT}(?:[\\/][^:"'<>|]{1,300}?|[^\s:"'<>|]{0,300}?)${ENDING})`;
const LINE = String.raw`(?<line>\d{1,7})`;

/** Fills in the words `FILE` and `LINE` of a pattern. */
export function spelled({ source }: RegExp): RegExp {
  return new RegExp(source.replace('FILE', () => FILE).replace('LINE', () => LINE));
}

/** As compilers and linters begin a line: `a.c:3:1: `, `a.ts(3,1): `, `A.java:[3,1] `, `a.sh: line 3: `. */
const LEADING = spelled(
  /^FILE(?::|:? ?\(|:\[|: line |: (?=\d+: ))LINE(?:[:,-] ?\d{1,7}){0,3}[)\]]?(?: ?:| -(?= )|(?= )|$) */,
);

export function leadingPlace(text: string): LeadingPlace | undefined {
  const match = LEADING.exec(text);
  const place = placeOf(match?.groups);
  return match && place ? { ...place, rest: text.slice(match[0].length) } : undefined;
}

/** The arrow from a diagnostic to its code frame, as rustc, Ruff, Elixir and Oxc draw it. */
export const POINTER = spelled(/^(?:-->|[╭,][─-]\[|[┌└]─) ?FILE:LINE/);

/** How tools say where a failure lies, other than at the start of its line or in a trace. */
export const MENTIONS: readonly Spelling[] = [
  ['Rust, Ruff, Oxc', POINTER, '--> src/cart.rs:4:2'],
  [
    'AVA, testify',
    spelled(/^(?:›|Error Trace:)\s{1,20}FILE:LINE/),
    'Error Trace:\t/app/cart_test.go:4',
  ],
  [
    'Rust',
    spelled(/^thread .{1,300}(?:panicked at|',) FILE:LINE/),
    "thread 'a' panicked at src/cart.rs:4:2:",
  ],
  [
    'CMake',
    spelled(/^CMake Error at FILE:LINE/),
    'CMake Error at CMakeLists.txt:4 (find_package):',
  ],
  [
    'PHP',
    spelled(/^(?:PHP )?\w+ error: .{1,500} in FILE(?::| on line )LINE$/),
    'PHP Parse error: syntax error in /app/cart.php on line 4',
  ],
  [
    'Babel, Prettier',
    spelled(/^(?:SyntaxError: )?FILE: .{1,300} \(LINE:\d+\)$/),
    'SyntaxError: /app/cart.js: Unexpected token (4:2)',
  ],
  [
    'Perl, Terraform, ShellCheck',
    spelled(/(?:^|[ (])(?:at|[Ii]n|on|test file) FILE,? (?:on )?line LINE/),
    'at t/cart.t line 4.',
  ],
  ['Sass, webpack', spelled(/^(?:ERROR in )?FILE LINE:\d/), 'ERROR in ./src/cart.js 4:0-31'],
  ['Gradle', spelled(/^\w{1,20} file 'FILE' line: LINE/), "Build file '/app/build.gradle' line: 4"],
];

/** A `file:line` anywhere, as in `CartTest#total [test/cart_test.rb:4]:`. */
const ANYWHERE = new RegExp(
  String.raw`(?:^|[ (['])(?<file>${ROOT}[^\s:"'<>|()[\]]{1,200}?${ENDING})(?::| @ |, line )${LINE}\b`,
);

export const mentionIn = (text: string): Place | undefined => firstPlace(MENTIONS, text);
export const anyPlaceIn = (text: string): Place | undefined => placeOf(ANYWHERE.exec(text)?.groups);

export function firstPlace(spellings: readonly Spelling[], text: string): Place | undefined {
  for (const [, pattern] of spellings) {
    const match = pattern.exec(text);
    if (match) return placeOf(match.groups);
  }
  return undefined;
}

/** `owner` is the package of a JVM class, which gives the folders of its file. */
export function placeOf({
  owner = '',
  file,
  line,
}: { owner?: string; file?: string; line?: string } = {}): Place | undefined {
  if (!file) return undefined;
  const path = owner.replaceAll('.', '/') + file.replace(/^file:\/\/(?=[^/])(?!\w:)/, '');
  return Number(line) > 0 ? { file: path, line: Number(line) } : { file: path };
}

const LIBRARIES = [
  // Dependencies and toolchains, wherever they lie.
  /(?:^|\/)(?:node_modules|(?:site|dist)-packages|vendor|_deps|hostedtoolcache|pkg\/mod|libsanitizer|sysdeps|csu)\//,
  /(?:^|\/)\.(?:venv|tox|nox|cargo|rustup|m2|gradle|nuget|pub-cache|yarn)\//,
  /\/(?:gems\/(?:[\w-]+-)?\d[\w.]*|lib\/(?:python|ruby\/)\d[\d.]*)\//,
  // The system's, and the insides of runtimes.
  /^(?:\/(?:usr\/(?!src\/)|rustc\/|Applications\/|Library\/)|\w:\/Program Files|node:|internal\/.*\.js$|<)/,
  // The JVM's own packages, and its common test and build libraries.
  /^(?:javax?|jdk|sun|com\/sun|kotlinx?|scala|groovy|clojure|junit|worker)\/.*\.(?:java|kt|scala|groovy|clj)$/,
  /^org\/(?:junit|opentest4j|testng|assertj|hamcrest|mockito|scalatest|gradle|codehaus|springframework|apache\/maven)\//,
];

export function isLibrary({ file }: Place): boolean {
  const path = file.replaceAll('\\', '/');
  return LIBRARIES.some((pattern) => pattern.test(path));
}
