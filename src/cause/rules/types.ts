// The types of line that the rules recognise. Code that treats some lines differently asks for
// their type. A score only ranks one line against another.

/** Every type, with the score from which a line of that type starts. A score of 0 is never a cause. */
export const SCORES = {
  /** Opens the report of a failed test, which holds the reason. */
  failedTest: 95,
  /** An error from a compiler or a linter. */
  diagnostic: 90,
  /** Opens a diagnostic whose message is on a later line. */
  diagnosticHeading: 90,
  /** Names a failed test in a list, where a reason may or may not follow. */
  listedTest: 88,
  /** A location that is labelled as an error. It often repeats a fuller report. */
  annotation: 86,
  /** An error that always ends the program, such as a panic or a segmentation fault. */
  crash: 80,
  /** What a linter or a formatter found, in a form that other text sometimes has too. */
  finding: 72,
  /** An error in the words of a particular tool. */
  toolError: 72,
  /** Opens a tool's error whose message is on a later line. */
  toolErrorHeading: 72,
  /** An exception, which may have ended the program or may only have been logged. */
  exception: 66,
  /** Opens a Python traceback, whose last line is the exception. */
  traceback: 66,
  /** A line from any tool that is plainly an error, such as `error: no tag`. */
  genericError: 60,
  /** The last command that `set -x` shows, if it failed without a word. */
  silentCommand: 56,
  /** A line that a passing run did not print, among many that it did. */
  newLine: 50,
  /** A sentence that reads like an error, such as `cannot stat the file`. */
  errorPhrase: 48,
  /** The last thing that was said, if it sounds like a complaint. */
  lastComplaint: 45,
  /** An error in a program's log, after which it may well have carried on. */
  loggedError: 38,
  /** Counts the failures, or says that the run has failed. */
  summary: 34,
  /** Says that another program failed, which has given the reason itself. */
  wrapperFailure: 34,
  /** The heading above a list of failures. */
  failureListHeading: 26,
  /** A line that merely has a word such as "failed" in it. */
  errorWord: 26,
  /** A warning from a compiler or a linter. It is a cause only if the tool failed for its warnings. */
  warning: 26,
  /** The last thing that was said, with no sign that it is about a failure. */
  lastStatement: 20,
  /** A warning without a location. It too is a cause only if the tool failed for its warnings. */
  plainWarning: 0,
  /** Reads like an error, but says that it is only a note or that the program carries on. */
  harmless: 0,
  /** A test or a step passed, so what it logged is probably harmless. */
  testPassed: 0,
  /** A whole run passed. */
  runPassed: 0,
  /** Opens output that a test only logged, or a list of tests that do not count. */
  capturedOutput: 0,
  /** What a tool prints after every failure. */
  epilogue: 0,
  /** A command that `set -x` prints before it runs. */
  tracedCommand: 0,
  /** A progress line, an echoed command, or a compiler's note. */
  noise: 0,
} as const;

/** A line whose score is still this high after its penalties is surely a cause. */
export const CONCLUSIVE_SCORE = SCORES.annotation;

export type RuleType = keyof typeof SCORES;

/** Returns false for undefined, which is the rule of a line that no rule matches. */
type TypeTest = (rule: { type: RuleType } | undefined) => boolean;

/** Makes a test for whether a rule has one of these types. */
export function ofType(...types: RuleType[]): TypeTest {
  const wanted = new Set(types);
  return (rule) => rule !== undefined && wanted.has(rule.type);
}

export const isTest = ofType('failedTest', 'listedTest');

/** The line itself states an error. */
export const isError = ofType(
  'diagnostic',
  'annotation',
  'crash',
  'finding',
  'toolError',
  'exception',
  'genericError',
  'errorPhrase',
  'loggedError',
  'errorWord',
);

/** The line announces an error that a later line states. */
export const isErrorHeading = ofType('diagnosticHeading', 'toolErrorHeading', 'traceback');

export const isException = ofType('exception', 'traceback');

/** A tool that prints such a line is known to fail for it. */
export const isConclusive = ofType(
  'failedTest',
  'listedTest',
  'diagnostic',
  'diagnosticHeading',
  'annotation',
);

export const isSummary = ofType('summary', 'failureListHeading');

/** The line says that a run has failed, but not why. */
export const isClosing = ofType('summary', 'failureListHeading', 'wrapperFailure');

/** The line says too little to be a cause, unless nothing says more. */
export const isWeak = ofType(
  'summary',
  'failureListHeading',
  'wrapperFailure',
  'errorWord',
  'warning',
  'lastComplaint',
  'lastStatement',
  'newLine',
);

export const isPass = ofType('testPassed', 'runPassed');

export const isWarning = ofType('warning', 'plainWarning');

export const isNoise = ofType('noise', 'epilogue', 'tracedCommand');

export const isTracedCommand = ofType('tracedCommand');

export const isNeverCause = ofType(
  'plainWarning',
  'harmless',
  'testPassed',
  'runPassed',
  'capturedOutput',
  'epilogue',
  'noise',
  'tracedCommand',
);
