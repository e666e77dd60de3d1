// Signs that text which counts as no failure may be one. They never make an error, only a doubt, so
// they can be much looser than the rules that give a line its level.

const { raw } = String;
const anyOf = (patterns: readonly string[], flags: string): RegExp =>
  new RegExp(patterns.join('|'), flags);

/** Pieces of test results that no reader of results has taken. They count even in a logger's line. */
const OF_RESULTS = [raw`\bnot ok \d+(?: -|$)`, raw`<failure[\s/>]`, raw`"Action":"fail"`];
export const FAILED_TEST = anyOf(OF_RESULTS, 'm');

/** Python and Node print a crash just as a logger prints an exception that was caught. */
export const MAYBE_CRASH = /^Traceback \(|^(?:[A-Z]\w{0,80})?Error\b/m;

/** What hardly any output that went well has. */
export const CLEAR_SIGN = anyOf(
  [
    ...OF_RESULTS,
    MAYBE_CRASH.source,
    // In capitals, and neither counted as none nor named as a setting.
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

/** What output that went well can have too, as in the name of a test. */
export const FAINT_SIGN = anyOf(
  [
    raw`(?<![\w/.-]|\b(?:0|no|zero|without) )(?:err(?:or(?:s|ed)?)?|fail(?:s|ed|ing|ures?)?|fatal|critical|panic|exception|traceback|unhandled|aborted|crashed|killed|denied|refused|timed out|not found|core dumped)(?![\w/-]|\.\w|[a-z ]{1,30}: 0$|"?[:=]? ?(?:0|null|none|nil|false|""|\[\])(?![\w.]))`,
    raw`\b(?:cannot|could not|unable to|no such file|out of memory|segmentation fault)\b`,
    raw`\bexit(?:ed)?(?: with)?(?: exit)? (?:code|status):? [1-9]|[✖✗✘❌]`,
    // TAP that ends after its first line.
    raw`(?:^|\s)ok 1\b`,
  ],
  'im',
);

const NAME = raw`"?[\w-]{1,40}"?`;
const JUDGED = '"?(?:level|severity|status|result|outcome|conclusion|state|ok|success|passed)"?';
/** The header of a table that came too late to be read as one. Its rows may hold any failure. */
export const LATE_HEADER = new RegExp(
  raw`(?<![\w,;\t"-])(?=${NAME}[,;\t]${NAME}(?:[,;\t]|$))(?:${NAME}[,;\t]){0,40}${JUDGED}(?:[,;\t]${NAME}){0,40}$`,
  'im',
);
