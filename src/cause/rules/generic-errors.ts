// The ways in which any program words an error. These rules come last, and they cover the tools
// that have no rule of their own.
import { MAY_GIVE_TOTALS, givesOnlyTotals } from './outcome-words.js';
import { ERROR_LABEL, defineRules, type LineRule } from './rule.js';

/** A program's name or a symbol may come before the message, as in `cp: ` or `!! `. */
const MESSAGE_START = String.raw`^(?:[\w./+-]{1,99}(?:\[\d+\])?: |[^\w\s^~]{1,4} {0,3})?`;

function atMessageStart({ source }: RegExp): RegExp {
  return new RegExp(`${MESSAGE_START}(?:${source})`, 'i');
}

/**
 * Matches one of the words where a program puts a line's status: first or after a time, and either
 * in capitals or set off from the message. `info.Name undefined` and `Debug build failed` have none.
 */
function asStatus(...words: string[]): string {
  const start = String.raw`^(?![Ee]rror|ERROR|[Ff]atal|FATAL)(?:${MESSAGE_START}|^[\d :.,/TZ[\]-]{8,40})`;
  const capitals = words.map((word) => word.toUpperCase()).join('|');
  const others = words.map((word) => `[${word[0]?.toUpperCase()}${word[0]}]${word.slice(1)}`);
  return String.raw`${start}(?:(?:${capitals})(?![\w./=-])|(?:${others.join('|')})(?:$| ?[:\]![]|\(\w+\):| {2}| - ))`;
}

/** Matches the words unless they are part of a name or a path, or are counted as zero or negated. */
function asWholeWords({ source }: RegExp): RegExp {
  return new RegExp(
    String.raw`(?<![\w./=-])(?:${source})(?![\w/-]|\.\w|\W{1,9}0\b)(?<!\b(?:0|no|without) \w{1,9})`,
    'i',
  );
}

const WARNINGS = defineRules('plainWarning', {
  // The tool has labelled the line as a warning, whatever its words are.
  'labelled-warning': {
    pattern: /./,
    sample: 'npm warn cannot find a licence',
    label: /warn|^w:|⚠/i,
  },
  // The message calls itself a warning, perhaps after a time.
  'warning-prefix': {
    pattern: new RegExp(
      String.raw`${asStatus('warn', 'warning', 'deprecated', 'deprecation')}|^(?:W: |warn(?:ing)? |(?:\(node:\d+\) (?:\S+ )?)?\w*Warning: )`,
    ),
    sample: 'Warning: failed to load the cache',
  },
});

const HARMLESS = defineRules('harmless', {
  // The tool has labelled the line as less than a warning.
  'labelled-note': { pattern: /./, sample: 'npm notice cannot update', label: /notice|debug/i },
  // The message calls itself a note, perhaps after a time.
  'note-prefix': {
    pattern: new RegExp(
      `${asStatus('note', 'notice', 'hint', 'help', 'tip', 'info', 'debug')}|^info [A-Z]`,
    ),
    sample: '2026-03-01 12:00:01 INFO retry failed',
  },
  // The program says, in a clause of its own, that it carries on.
  'recovered-error': {
    pattern:
      /(?:^|[,;:.!)\]-] +|\()(?:and )?(?:retrying|will retry|trying again|falling back|ignor(?:ed|ing)\W*$|non-fatal)/i,
    sample: 'Connection refused, retrying in 5s',
  },
});

const TOTALS = defineRules('noise', {
  // Test runners and build tools close with counts and times.
  totals: { pattern: MAY_GIVE_TOTALS, sample: 'Ran 8 tests in 0.1s', when: givesOnlyTotals },
  // Node prints the properties of an error object, whose names are full of words of failure.
  'plain-property': {
    pattern: /^\w+: (?:true|false|null|undefined|''),?$/,
    sample: 'failed: true,',
  },
});

const ERRORS = defineRules('genericError', {
  // Most programs begin an error with a word such as `error:` or `fatal:`.
  'error-prefix': {
    pattern: atMessageStart(
      /(?:(?:fatal|internal compiler|syntax|type|parse) )?(?:error|fatal|failure|err)(?: ?[[(][\w -]{1,30}[\])])?(?: ?[:!]| {2}| - )(?! *0\b)/,
    ),
    sample: 'fatal: not a git repository',
  },
  // Others put the word after a few of their own, as in `Parse error near line 3:`.
  'error-before-colon': {
    pattern:
      /^(?:[a-z][\w.+-]{1,30}: (?:\w+ ){1,3}|[A-Z][A-Za-z]+ (?:runtime |syntax )?)[Ee]rror(?: (?:near|at|in|on) [^:]{1,80})? ?: /,
    sample: 'wget: server returned error: HTTP/1.1 502 Bad Gateway',
  },
  // A logger's highest levels are for an error that ends the program.
  'fatal-level': {
    pattern:
      /^[\d :.,/TZ+[\]-]{0,40}(?:\[(?:emerg|crit(?:ical)?|fatal)\]|FATA\[|(?:FATAL|CRITICAL|critical|FTL) )/,
    sample: '2026/03/01 12:00:01 [emerg] unknown directive "gzipp"',
  },
  // Shells report a mistake in a script without a level.
  'shell-error': {
    pattern:
      /: (?:command not found|not found$|unbound variable|syntax error|bad substitution|cannot execute)/,
    sample: 'bash: kubectx: command not found',
  },
  // Programs pass on the operating system's message without a level.
  'system-error': {
    pattern:
      /(?:^|: )(?:No such file or directory|Permission denied)|error while loading shared lib/,
    sample: 'cat: tax.txt: No such file or directory',
  },
  // cmd and PowerShell have their own words for a missing command.
  'windows-command-not-found': {
    pattern: / is not recognized as (?:an internal|(?:the|a) name)/,
    sample: "'make' is not recognized as an internal or external command,",
  },
  // curl puts its exit code before the message.
  'curl-error': {
    pattern: /^curl: \(\d+\) /,
    sample: 'curl: (22) The requested URL returned error: 404',
  },
  // The runner or a build tool has labelled the line as an error, whatever its words are.
  'labelled-error': {
    pattern: /\p{L}{2}/u,
    sample: '##[error]The tag is missing',
    label: ERROR_LABEL,
  },
});

const ERROR_PHRASES = defineRules('errorPhrase', {
  // A message that begins with "cannot" or "failed" is usually an error, though it has no level.
  'failure-sentence': {
    pattern: atMessageStart(
      /(?:error|an? (?:\w+ )?error|failed|cannot|can't|could ?n[o']t|unable to|timed out|abort(?:ed|ing))(?![\w./=-]|\W{1,9}0\b|.*[Bb]acktrace:$)/,
    ),
    sample: 'cp: cannot stat the file',
  },
  // Programs reject their input with such words. "No errors found" is not one of these.
  'bad-input-sentence': {
    pattern: atMessageStart(
      /(?:invalid|unknown|unrecognized|unexpected|unsupported|missing|flag provided but|no (?:\S+ ){1,3}(?:found|specified))(?![\w./=-])(?<!(?:error|issue|problem|warning|leak)s? found)/,
    ),
    sample: 'Unknown option --fast',
  },
  // A line and a column in a sentence usually come from a parser that has failed.
  'parser-position': {
    pattern: /\bline \d+,? col(?:umn)? \d/,
    sample: 'Tabs are not allowed at line 4, column 2',
  },
  // A script's own assertions have no test runner to report them.
  'assertion-sentence': {
    pattern: /^(?:assert(?:ion)?\w* (?:fail|error)|expected\b.*\b(?:but|got|to)\b)/i,
    sample: 'Expected 90 but got 81',
  },
  // A network error may be wrapped in any sentence.
  'network-error': {
    pattern:
      /[Cc]onnection (?:refused|reset|timed out)|[Cc]ould not resolve host|\bE(?:CONN[A-Z]+|NOTFOUND|TIMEDOUT|ACCES|ADDRINUSE)\b/,
    sample: 'dial tcp: connection refused',
  },
  // An HTTP error may be wrapped in any sentence. The number alone would match too much.
  'http-error': {
    pattern:
      /\b(?:40[134]|429|50[0234]) (?:Unauth|Forbidden|Not Found|Too Many|Internal|Bad Gate|Service Un|Gateway)|\bHTTP(?:\/[\d.]+| error| status)?:? [45]\d\d\b/,
    sample: 'GET /taxes: 503 Service Unavailable',
  },
  // A check that generated files are up to date often prints only a diff, or git's status.
  'changed-file': {
    pattern:
      /^(?:diff --git a\/\S+ b\/|modified: {3}|M |\+{3} (?:b\/|new\/)?)(?<file>\S*[./]\S+?)(?::after)?(?:\t.*)?$/,
    sample: 'diff --git a/go.sum b/go.sum',
    showsDiff: true,
  },
});

const LOGGED_ERRORS = defineRules('loggedError', {
  // Loggers put the level after a time or a name, and the program often carries on.
  'logged-error-level': {
    pattern:
      /(?<![\w./-])(?:ERROR?|ERR|FATAL|SEVERE|CRITICAL|FAIL(?:ED|URE)?|[Ee]rror:|\[error\])(?![\w/-]|\.\w|\W{1,9}0\b)/,
    sample: '2026-03-01 12:00:01 ERROR payment declined',
  },
  // Loggers quote an exception in the middle of a line.
  'logged-exception': {
    pattern: /\w(?:Error|Exception): /,
    sample: 'worker 3 got TypeError: no prices',
  },
  // Structured loggers give the level as a field, in JSON or logfmt.
  'structured-error-level': {
    pattern: /level"?[=:] ?"?(?:error|fatal)/,
    sample: '{"level":"error","msg":"payment declined"}',
  },
});

const ERROR_WORDS = defineRules('errorWord', {
  // When nothing else matches, a word of failure near the end is the best clue.
  'failure-word': {
    pattern: asWholeWords(
      /errors?|fail(?:ed|ures?|s)|fatal|denied|refused|timed out|invalid|mismatch|exceeded|killed|crashed|by signal/,
    ),
    sample: 'The upload was refused',
  },
  // Checks often say what is missing or required, without any word of failure.
  'unmet-requirement': {
    pattern: asWholeWords(
      /cannot|could ?n[o']t|unable to|not (?:found|allowed|supported|formatted)|d(?:id|oes|o) ?n[o']t (?:match|exist)|out of (?:date|sync)|must be|is required/,
    ),
    sample: 'The schema is out of date',
  },
});

export const GENERIC_ERRORS: readonly LineRule[] = [
  ...WARNINGS,
  ...HARMLESS,
  ...TOTALS,
  ...ERRORS,
  ...ERROR_PHRASES,
  ...LOGGED_ERRORS,
  ...ERROR_WORDS,
];
