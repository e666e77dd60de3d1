// Tools have countless ways to say how a run ended, but they all draw on a few words. A line that
// has only such words, with numbers and names, tells that something failed and not why.

/** What runs, and so can fail without saying why. */
const WORK = `
  test suite spec example assertion case check build compile compilation lint linting run job task
  step stage script command subcommand process subprocess child worker recipe target goal hook
  building action pipeline execution evaluation configuring validation analysis generation`;

const VERDICTS = `
  fail failed failing failure error errored problem issue offense offence violation vulnerability
  vulnerabilities warning fatal abort aborted aborting halted stopped terminated incomplete unsuccessful
  err pass passed passing ok success successful successfully succeeded skip skipped pending ignored
  todo flaky cancelled canceled complete completed finish finished done end ended exit exited exiting
  return returned`;

const OTHER_WORDS = `
  a an the one two three four five six seven eight nine ten or more some all any of in on at to for
  with while during after and but out from by there it this was were is are has have had been did not
  no non zero nonzero non-zero due previous above below see find input following listed list found detected
  encountered occurred emitted generated reported executed ran running checked compiled total summary
  result code status exception file package project unit because detail output log info short please fix now time
  elapsed duration start snapshot s ms sec second m min minute`;

/** Each word with its plural. */
function toSet(words: string): Set<string> {
  return new Set(
    words
      .trim()
      .split(/\s+/)
      .flatMap((word) => [word, `${word}s`, `${word}es`]),
  );
}
const WORK_WORDS = toSet(WORK);
const KNOWN_WORDS = toSet(WORK + VERDICTS + OTHER_WORDS);

const FAILURE_NOUN = String.raw`fail(?:ed|ing|ures?|s)?|error(?:ed|s)?|problems?|issues?|offen[cs]es?|violations?|vulnerabilit(?:y|ies)|timed out`;
/** `2 tests failed`, `Failures: 2`, `fail 2`. A number after `error` is usually that error's code. */
const FAILURE_COUNT = new RegExp(
  String.raw`(?<![\w.:-])[1-9]\d{0,5}(?:\/\d+)? (?:[a-z()]{1,15} ){0,2}(?:${FAILURE_NOUN})\b(?![:=] *\d| (?:to|with|because)\b)|` +
    String.raw`\b(?:fail(?:ed|ures?)?|errors)(?: tests?)?(?: count)?(?: ?[:=] *| +)[1-9]\d{0,5}(?=$|[,;| ]|\.?$)`,
  'i',
);
/** An HTTP status is no exit code: those are below 256, or are Windows' long ones. */
const EXIT_CODE =
  /(?:\bexit(?:ed|ing)?\b|\b(?:failed|ended|finished|returned)\b(?=.{0,20}(?:code|status)))[a-z :='(-]{1,30}(?:[1-9]\d?|1\d\d|2[0-5]\d|\d{5,10})(?![\w/]|\.\d)|\bnon-?zero (?:exit|code)/i;
const FAILURE_VERDICT =
  /(?<![\w/-])(?:fail(?:ed|ing|ures?)?|errors|errored|problems|abort(?:ed|ing)|halted|incomplete|unsuccessful|(?:build|compilation) (?:stopped|terminated)|not (?:\w+ )?(?:pass|succeed|successful(?:ly)?))(?![\w/-]|\.\w)/i;
const NO_FAILURES = new RegExp(
  String.raw`\b(?:0|no|without) (?:\w+ )?(?:${FAILURE_NOUN})\b|\b(?:${FAILURE_NOUN})[ :=]{1,12}0(?!\.?\d)`,
  'gi',
);

/** A quick test, for a rule's pattern. Every line that tells a failed outcome passes it. */
export const MAY_TELL_FAILURE =
  /fail|error|exit|return|finished|ended|problem|issue|offen[cs]e|violation|vulnerab|timed out|abort|halt|stopped|terminated|incomplete|succe|not pass/i;

/** A test with its duration, a run that found nothing to do, and `500 Internal Server Error`. */
const NO_OUTCOME =
  /^[✕✖✗✘×] .* \([\d.]+ ?ms\)$|\b[Nn]o (?:tests?|specs?|files?|test \w+) |\b[45]\d\d [A-Z]/;

const MAX_LENGTH = 250;
/** A quoted command or a name without spaces. Any other quoted text may be the reason. */
const QUOTED_NAME =
  /(?<=(?:command|process|script|task|recipe|step|job) )(["'`]).*\1|(["'`])\S{1,200}\2|\[[^\s\]]{1,200}\]/gi;
const NUMBER = /^[\d.,:/]+(?:%|[a-zµ]{1,3})?$/;
const NAME = /[/\\_.:#@-]|\d|\p{Ll}\p{Lu}/u;
/** An error's code, such as ENOENT or SIGSEGV, is a reason. */
const ERROR_CODE = /^(?:E[A-Z]{3,}|ERR_|SIG[A-Z]+|[45]\d\d$)/;
/** The class of an exception says little if its message says nothing. */
const EXCEPTION_LABEL = /^[\w.]{1,80}(?:Error|Exception): /;
/** So many words after a number say what was counted, as in `3 charts linted`. */
const MAX_COUNTED_WORDS = 2;
/** A line with more words of its own than this says more than an outcome. */
const MAX_OTHER_WORDS = 4;

interface Words {
  /** Paths, quoted names and the like. */
  names: number;
  /** Plain words that are not on the lists above. */
  others: number;
  numbers: number;
  namesWork: boolean;
}

function countWords(text: string, hasCount: boolean): Words {
  const words: Words = { names: 0, others: 0, numbers: 0, namesWork: false };
  const rest = text.replace(EXCEPTION_LABEL, '').replace(QUOTED_NAME, (quoted) => {
    return /^\[[\d.]+ ?m?s\]$/.test(quoted) ? ' ' : ' _ ';
  });
  let counted = 0;
  for (const token of rest.replaceAll('(s)', '').split(/[\s=]+/)) {
    const word = /^[A-Za-z\d]+$/.test(token)
      ? token
      : token.replace(/^(?:[^\p{L}\d_]|ℹ)+|[^\p{L}\d_%]+$/gu, '');
    const lower = word.toLowerCase();
    if (word === '') continue;
    if (KNOWN_WORDS.has(lower)) words.namesWork ||= WORK_WORDS.has(lower);
    else if (!hasCount && ERROR_CODE.test(word)) words.others += Infinity;
    else if (NUMBER.test(word)) words.numbers++;
    else if (NAME.test(word)) words.names++;
    else if (counted <= 0) words.others++;
    if (words.others > MAX_OTHER_WORDS) break;
    counted = hasCount && NUMBER.test(word) ? MAX_COUNTED_WORDS : counted - 1;
    if (/[,:;]$/.test(token)) counted = 0;
  }
  return words;
}

interface Outcome extends Words {
  sign: 'count' | 'exit code' | 'verdict';
}

/** Several rules ask about the same line, one after another. */
let last: { text: string; outcome: Outcome | undefined } | undefined;

function readOutcome(text: string): Outcome | undefined {
  if (last?.text !== text) last = { text, outcome: parseOutcome(text) };
  return last.outcome;
}

function parseOutcome(text: string): Outcome | undefined {
  if (text.length > MAX_LENGTH || NO_OUTCOME.test(text)) return undefined;
  const failures = text.replace(NO_FAILURES, '');
  if (FAILURE_COUNT.test(failures)) return { sign: 'count', ...countWords(text, true) };
  if (EXIT_CODE.test(text)) return { sign: 'exit code', ...countWords(text, false) };
  // A failed assertion is the failure itself.
  const isVerdict = FAILURE_VERDICT.test(failures) && !/assert/i.test(text);
  return isVerdict ? { sign: 'verdict', ...countWords(text, false) } : undefined;
}

/** `Process completed with exit code 1.` */
export function givesOnlyExitCode(text: string): boolean {
  const outcome = readOutcome(text);
  return outcome?.sign === 'exit code' && outcome.names + outcome.others === 0;
}

/** `BUILD FAILED`, `4 examples, 2 failures`. With several counts, a line may name its tool too. */
export function sumsUpFailure(text: string): boolean {
  const outcome = readOutcome(text);
  if (!outcome) return false;
  const { sign, names, others, numbers } = outcome;
  return sign === 'count' && numbers >= 3 ? names <= 3 && others <= 2 : names + others === 0;
}

/**
 * `Task lint failed`, `web-1 exited with code 1`. One other word may be a name too, but only beside
 * a word for some work: `Authentication failed` is a reason.
 */
export function namesWhatFailed(text: string): boolean {
  const outcome = readOutcome(text);
  if (!outcome) return false;
  const { sign, others, namesWork } = outcome;
  if (sign === 'verdict') {
    return others <= (namesWork || /\b(?:errors|aborted!)/.test(text) ? 1 : 0);
  }
  return others <= (sign === 'exit code' ? MAX_OTHER_WORDS : 2);
}

/** A quick test, for a rule's pattern. Every line of totals passes it. */
export const MAY_GIVE_TOTALS =
  /^[ℹ#] |\b(?:ran|total|time|duration|pass|skip|snapshot|start at|in \d)/i;

/** `Ran 8 tests in 0.1s`, `Time: 5.9 s`: totals in which nothing failed. */
export function givesOnlyTotals(text: string): boolean {
  if (text.length > MAX_LENGTH || NO_OUTCOME.test(text) || / (?:is|not|was) /.test(text)) {
    return false;
  }
  if (/fail|err|abort|exit|fatal|^\d+\)/i.test(text.replace(NO_FAILURES, ''))) return false;
  const { names, others, numbers } = countWords(text, false);
  return names + others === 0 && (numbers > 0 || text.startsWith('Ran '));
}
