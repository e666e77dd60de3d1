import { ERROR_LABEL, rules, type Rule } from './rule.js';

/** The name of a program, or a sign, before what it has to say. */
const SPEAKER = String.raw`^(?:[\w./+-]{1,99}(?:\[\d+\])?: |[^\w\s]{1,4} ?)?`;
const opensWith = ({ source }: RegExp): RegExp => new RegExp(`${SPEAKER}(?:${source})`, 'i');

/** Whole words, that are no part of a name or a path, and no count of none. */
const words = ({ source }: RegExp): RegExp =>
  new RegExp(
    String.raw`(?<![\w./=-])(?:${source})(?![\w/-]|\.\w|\W{1,9}0\b)(?<!\b(?:0|no|without) \w{1,9})`,
    'i',
  );

const HARMLESS = rules('error', 'none', [
  [
    'a labelled warning',
    /./,
    'npm warn cannot find a licence',
    { label: /warn|notice|debug|^w:|⚠/i },
  ],
  [
    'a warning',
    opensWith(/\w{0,30}(?:warn(?:ing)?|deprecat\w+)\b|W: |(?:note|hint|info|debug)\b/),
    'Warning: failed to load the cache',
  ],
  [
    'a logged warning',
    /^(?:\(node:\d+\) \S* ?\w*Warning|[\d :.,/TZ[\]-]{8,40}(?:WARN(?:ING)?|INFO|DEBUG)\b)/,
    '2026-03-01 12:00:01 WARN retry failed',
  ],
  [
    'a second try',
    /\b(?:[Rr]etrying|[Ww]ill retry|[Ff]alling back|[Ii]gnor(?:ed|ing)\W*$|non-fatal)/,
    'Connection refused, retrying in 5s',
  ],
]);

const ERRORS = rules('error', 'error', [
  [
    'an error that says so',
    opensWith(
      /(?:(?:fatal|internal compiler|syntax|type|parse) )?(?:error|fatal|failure|err)(?: ?[[(][\w -]{1,30}[\])])?(?: ?[:!]| {2}| - )(?! *0\b)/,
    ),
    'fatal: not a git repository',
  ],
  [
    'shells',
    /: (?:command not found|not found$|unbound variable|syntax error|bad substitution|cannot execute)/,
    'bash: kubectx: command not found',
  ],
  [
    'the system',
    /(?:^|: )(?:No such file or directory|Permission denied)|error while loading shared lib/,
    'cat: tax.txt: No such file or directory',
  ],
  [
    'cmd, PowerShell',
    /^(?:\| )?(?<name>.{1,300} is not recognized as (?:an internal|(?:the|a) name).*)/,
    "'make' is not recognized as an internal or external command,",
  ],
  ['curl', /^curl: \(\d+\) /, 'curl: (22) The requested URL returned error: 404'],
  ['a labelled error', /\p{L}{2}/u, '##[error]The tag is missing', { label: ERROR_LABEL }],
]);

const COMPLAINTS = rules('error', 'complaint', [
  [
    'a sentence that opens with trouble',
    opensWith(
      /(?:error|an? (?:\w+ )?error|failed|cannot|can't|could ?n[o']t|unable to|timed out|abort(?:ed|ing))(?![\w./=-]|\W{1,9}0\b)/,
    ),
    'cp: cannot stat the file',
  ],
  [
    'a sentence about bad input',
    opensWith(
      /(?:invalid|unknown|unrecognized|unexpected|unsupported|missing|flag provided but|no (?:\S+ ){1,3}(?:found|specified))(?![\w./=-])(?<!(?:error|issue|problem|warning|leak)s? found)/,
    ),
    'Unknown option --fast',
  ],
  [
    'a sentence that points at a column',
    /\bline \d+,? col(?:umn)? \d/,
    'Tabs are not allowed at line 4, column 2',
  ],
  [
    'assertions',
    /^(?:assert(?:ion)?\w* (?:fail|error)|expected\b.*\b(?:but|got|to)\b)/i,
    'Expected 90 but got 81',
  ],
  [
    'networks',
    /[Cc]onnection (?:refused|reset|timed out)|[Cc]ould not resolve host|\bE(?:CONN[A-Z]+|NOTFOUND|TIMEDOUT|ACCES|ADDRINUSE)\b/,
    'dial tcp: connection refused',
  ],
  [
    'HTTP',
    /\b(?:40[134]|429|50[0234]) (?:Unauth|Forbidden|Not Found|Too Many|Internal|Bad Gate|Service Un|Gateway)/,
    'GET /taxes: 503 Service Unavailable',
  ],
  [
    'git, showing what a check changed',
    /^(?:diff --git a\/\S+ b\/|modified: {3}|M )(?<file>\S+)$/,
    'diff --git a/go.sum b/go.sum',
  ],
]);

const LOGGED = rules('error', 'logged', [
  [
    'loggers',
    /(?<![\w./-])(?:ERROR|FATAL|SEVERE|CRITICAL|FAIL(?:ED|URE)?|[Ee]rror:)(?![\w/-]|\.\w|\W{1,9}0\b)/,
    '2026-03-01 12:00:01 ERROR payment declined',
  ],
  ['loggers, of an exception', /\w(?:Error|Exception): /, 'worker 3 got TypeError: no prices'],
  [
    'structured loggers',
    /level"?[=:] ?"?(?:error|fatal)/,
    '{"level":"error","msg":"payment declined"}',
  ],
]);

const HINTS = rules('error', 'hint', [
  [
    'a word of trouble',
    words(/errors?|fail(?:ed|ures?|s)|fatal|denied|refused|timed out|invalid|mismatch|exceeded/),
    'The upload was refused',
  ],
  [
    'a word of lack',
    words(
      /cannot|could ?n[o']t|unable to|not (?:found|allowed|supported|formatted)|d(?:id|oes|o) ?n[o']t (?:match|exist)|out of (?:date|sync)|must be|is required/,
    ),
    'The schema is out of date',
  ],
]);

/** How anybody words trouble. These know no tool, and so carry over to all. */
export const HABITS: readonly Rule[] = [...HARMLESS, ...ERRORS, ...COMPLAINTS, ...LOGGED, ...HINTS];
