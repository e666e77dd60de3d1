// The ways in which tools print a file and a line. frames.ts has those of stack traces.

/** A file and a line as a tool printed them. The path is not resolved, and may not exist. */
export interface Location {
  file: string;
  line?: number;
}

export interface LeadingLocation extends Location {
  /** The text after the location. */
  rest: string;
}

/** The named groups of a pattern that matches a location. */
interface LocationGroups {
  /** The package of a JVM class, such as `com.acme.`, which gives the folders of its file. */
  owner?: string;
  file?: string;
  line?: string;
}

/** One sort of line that a tool prints. The tests check the pattern against the sample. */
export type LineFormat = readonly [tool: string, pattern: RegExp, sample: string];

const ROOT = String.raw`(?:file:\/\/)?(?:\/?[A-Za-z]:(?=[\\/]))?`;
const EXTENSION = String.raw`(?:\.[A-Za-z][\w+]{0,11}|Makefile|Dockerfile|Gemfile|Rakefile|BUILD)`;
/** Only an absolute path may have spaces, since the start of a relative one would be unclear. */
const FILE = String.raw`(?<file>${ROOT}(?:[\\/][^:"'<>|]{1,300}?|[^\s:"'<>|]{0,300}?)${EXTENSION})`;
const LINE = String.raw`(?<line>\d{1,7})`;

/** Replaces the words `FILE` and `LINE` in a pattern with groups that match a path and a number. */
export function withLocation({ source }: RegExp): RegExp {
  return new RegExp(source.replace('FILE', () => FILE).replace('LINE', () => LINE));
}

/** How compilers begin a line: `a.c:3:1: `, `a.ts(3,1): `, `A.java:[3,1] `, `a.sh: line 3: `. */
const LEADING = withLocation(
  /^FILE(?::|:? ?\(|:\[|: line |: (?=\d+: ))LINE(?:[:,-] ?\d{1,7}){0,3}[)\]]?(?: ?:| -(?= )|(?= )|$) */,
);

export function parseLeadingLocation(text: string): LeadingLocation | undefined {
  const match = LEADING.exec(text);
  const location = toLocation(match?.groups);
  return match && location ? { ...location, rest: text.slice(match[0].length) } : undefined;
}

/** The arrow from a diagnostic to its code frame, as rustc, Ruff, Elixir and Oxc draw it. */
export const CODE_FRAME_ARROW = withLocation(/^(?:-->|[╭,][─-]\[|[┌└]─) ?FILE:LINE/);

/** How tools say where a failure is, other than at the start of a line or in a stack frame. */
export const MENTIONS: readonly LineFormat[] = [
  ['Rust, Ruff, Oxc', CODE_FRAME_ARROW, '--> src/cart.rs:4:2'],
  [
    'AVA, testify',
    withLocation(/^(?:›|Error Trace:)\s{1,20}FILE:LINE/),
    'Error Trace:\t/app/cart_test.go:4',
  ],
  [
    'Rust',
    withLocation(/^thread .{1,300}(?:panicked at|',) FILE:LINE/),
    "thread 'a' panicked at src/cart.rs:4:2:",
  ],
  [
    'CMake',
    withLocation(/^CMake Error at FILE:LINE/),
    'CMake Error at CMakeLists.txt:4 (find_package):',
  ],
  [
    'PHP',
    withLocation(/^(?:PHP )?\w+ error: .{1,500} in FILE(?::| on line )LINE$/),
    'PHP Parse error: syntax error in /app/cart.php on line 4',
  ],
  [
    'Babel, Prettier',
    withLocation(/^(?:SyntaxError: )?FILE: .{1,300} \(LINE:\d+\)$/),
    'SyntaxError: /app/cart.js: Unexpected token (4:2)',
  ],
  [
    'Perl, Terraform, ShellCheck',
    withLocation(/(?:^|[ (])(?:at|[Ii]n|on|test file) FILE,? (?:on )?line LINE/),
    'at t/cart.t line 4.',
  ],
  [
    'psql, PowerShell, Helm, and others that put their name first',
    withLocation(/^(?:[\w.-]{1,40}: ?|At |\S{1,99}: )FILE:LINE(?::| char:|$)/),
    'psql:db/002.sql:4: ERROR:  syntax error',
  ],
  [
    'Fortran',
    withLocation(/\b(?:[Aa]t|[Oo]n) line LINE (?:of|in) (?:file )?FILE/),
    'At line 4 of file src/stock.f90',
  ],
  ['Sass, webpack', withLocation(/^(?:ERROR in )?FILE LINE:\d/), 'ERROR in ./src/cart.js 4:0-31'],
  [
    'Gradle',
    withLocation(/^\w{1,20} file 'FILE' line: LINE/),
    "Build file '/app/build.gradle' line: 4",
  ],
];

/** The same, with the formats that are recognised only in the text of a test report. */
export const REPORT_MENTIONS: readonly LineFormat[] = [
  [
    'TAP',
    /^(?:at|location): (?:[^(]*\(|["'])?(?<file>[^()"']+?):(?<line>\d+):\d+/,
    'at: Test.<anonymous> (/app/cart.js:4:2)',
  ],
  [
    'Pester',
    /^at .*, (?<file>[^,]+\.psm?1):(?: line )?(?<line>\d+)$/,
    'at <ScriptBlock>, /app/Cart.Tests.ps1: line 4',
  ],
  ...MENTIONS,
];

/** A `file:line` anywhere, as in `CartTest#total [test/cart_test.rb:4]:`. */
const ANYWHERE = new RegExp(
  String.raw`(?:^|[ (['"])(?<file>${ROOT}[^\s:"'<>|()[\]]{1,200}?${EXTENSION})(?::| @ |, line )${LINE}\b`,
);

/** A path with a folder or an extension, in a sentence. Not a part of a URL, nor a script to run. */
const NAMED_FILE = new RegExp(
  String.raw`(?<=^|[ (['"\x60‘])(?<!\b(?:[Rr]un|[Ss]ee|[Uu]se) \W?)${ROOT}(?:[\w.@-]{0,99}[\\/]){0,20}[\w.@-]{0,99}${EXTENSION}(?=$|[ )\]'"\x60’,;:]|\.(?: |$))`,
  'g',
);

/** The paths that a sentence names. Many are no files at all, such as `cart.total`. */
export function findNamedFiles(text: string): string[] {
  return [...new Set(text.match(NAMED_FILE))];
}

export function findMention(text: string): Location | undefined {
  // Each format has a line number after a colon, a space or a bracket.
  return /[: (]\d/.test(text) ? toLocation(matchFirst(MENTIONS, text)) : undefined;
}

/** This also matches a location that is only quoted, so try the other formats first. */
export function findAnyLocation(text: string): Location | undefined {
  return toLocation(ANYWHERE.exec(text)?.groups);
}

/** The groups of the first format that matches. */
export function matchFirst(
  formats: readonly LineFormat[],
  text: string,
): LocationGroups | undefined {
  for (const [, pattern] of formats) {
    const match = pattern.exec(text);
    if (match) return match.groups;
  }
  return undefined;
}

/** Drops a `file://` before a relative path, and a line of 0. */
export function toLocation({ owner = '', file, line }: LocationGroups = {}): Location | undefined {
  if (!file) return undefined;
  const path = owner.replaceAll('.', '/') + file.replace(/^file:\/\/(?=[^/])(?!\w:)/, '');
  return Number(line) > 0 ? { file: path, line: Number(line) } : { file: path };
}

const LIBRARIES = [
  // Dependencies and toolchains, in any folder.
  /(?:^|\/)(?:node_modules|(?:site|dist)-packages|vendor|_deps|hostedtoolcache|pkg\/mod|libsanitizer|sysdeps|csu)\//,
  /(?:^|\/)\.(?:venv|tox|nox|cargo|rustup|m2|gradle|nuget|pub-cache|yarn)\//,
  /\/(?:gems\/(?:[\w-]+-)?\d[\w.]*|lib\/(?:python|ruby\/)\d[\d.]*)\//,
  // System folders, and the internal modules of runtimes.
  /^(?:\/(?:usr\/(?!src\/)|rustc\/|Applications\/|Library\/)|\w:\/Program Files|node:|internal\/.*\.js$|<)/,
  // The JVM's own packages, and its common test and build libraries.
  /^(?:javax?|jdk|sun|com\/sun|kotlinx?|scala|groovy|clojure|junit|worker)\/.*\.(?:java|kt|scala|groovy|clj)$/,
  /^org\/(?:junit|opentest4j|testng|assertj|hamcrest|mockito|scalatest|gradle|codehaus|springframework|apache\/maven)\//,
];

/** Whether the path alone shows that the file is not the user's own. */
export function isLibrary({ file }: Location): boolean {
  const path = file.replaceAll('\\', '/');
  return LIBRARIES.some((pattern) => pattern.test(path)) || isStepScript({ file });
}

/** Whether it is the file to which the runner writes a step's script. */
export function isStepScript({ file }: Location): boolean {
  return /[\\/]_temp[\\/][\w-]+\.(?:sh|ps1|py|cmd)$/.test(file);
}
