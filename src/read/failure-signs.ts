// Signs of a failure in text that has no error level. A match never makes an error, only a warning
// that the input may not have passed, so these can be much looser than the rules that give a level.

const { raw } = String;
const anyOf = (patterns: readonly string[], flags: string): RegExp =>
  new RegExp(patterns.join('|'), flags);

/** Fragments of test results that were not read as results. They count even in a logger's line. */
const FAILED_TEST_FRAGMENTS = [
  raw`\bnot ok \d+(?: -|$)`,
  raw`<failure[\s/>]`,
  raw`"Action":"fail"`,
];
export const FAILED_TEST = anyOf(FAILED_TEST_FRAGMENTS, 'm');

/** Python and Node print a crash just as a logger prints an exception that was caught. */
export const MAYBE_CRASH = /^Traceback \(|^(?:[A-Z]\w{0,80})?Error\b/m;

/** Text that the output of a successful run almost never has. */
export const CLEAR_SIGN = anyOf(
  [
    ...FAILED_TEST_FRAGMENTS,
    MAYBE_CRASH.source,
    // A level in capitals, unless it is counted as zero or is the value of a setting.
    raw`(?<![\w/.-]|\b(?:0|no|NO) |[Ll]evel"?[:=] ?"?)(?:ERROR|FATAL|CRITICAL|SEVERE|PANIC|FAIL(?:ED|URE)?)(?![\w/-]|\.\w|[:=] ?0\b)`,
    raw`\b[A-Z]\w{0,80}(?:Error|Exception)(?:: \S|\)|$)|Traceback \(most recent|\bpanic: |\bpanicked at `,
    // A frame of a stack trace, whatever the exception above it is called.
    raw`\s\sat (?:\S{1,300} ?\(|\S{1,300}:\d+:\d)|\tat \S|File "[^"\n]{1,300}", line \d|\.rb:\d+:in |goroutine \d+ \[`,
    raw`\bnot ok\b|Bail out!|<error[\s/>]|(?:outcome|result)="(?:[Ff]ail|[Ee]rror)`,
    raw`"(?:status|result|outcome|conclusion|state|event|level|severity)": ?"(?:[Ff]ail|[Ee]rr|[Ff]atal|ERR)`,
    raw`"(?:level|levelno)": ?[56]0\b|"(?:ok|success|passed)": ?false|"severity": ?2\b`,
  ],
  'm',
);

/** Text that the output of a successful run may have too, for example in the name of a test. */
export const FAINT_SIGN = anyOf(
  [
    raw`(?<![\w/.-]|\b(?:0|no|zero|without) )(?:err(?:or(?:s|ed)?)?|fail(?:s|ed|ing|ures?)?|fatal|critical|panic|exception|traceback|unhandled|aborted|crashed|killed|denied|refused|timed out|not found|core dumped)(?![\w/-]|\.\w|[a-z ]{1,30}: 0$|"?[:=]? ?(?:0|null|none|nil|false|""|\[\])(?![\w.]))`,
    raw`\b(?:cannot|could not|unable to|no such file|out of memory|segmentation fault)\b`,
    raw`\bexit(?:ed)?(?: with)?(?: exit)? (?:code|status):? [1-9]|[✖✗✘❌]`,
    // TAP that was cut off after its first line.
    raw`(?:^|\s)ok 1\b`,
  ],
  'im',
);

const COLUMN = raw`"?[\w-]{1,40}"?`;
const OUTCOME_COLUMN =
  '"?(?:level|severity|status|result|outcome|conclusion|state|ok|success|passed)"?';
/** A table's header that came too late in the input to be read as one. Its rows may hide a failure. */
export const LATE_HEADER = new RegExp(
  raw`(?<![\w,;\t"-])(?=${COLUMN}[,;\t]${COLUMN}(?:[,;\t]|$))(?:${COLUMN}[,;\t]){0,40}${OUTCOME_COLUMN}(?:[,;\t]${COLUMN}){0,40}$`,
  'im',
);
