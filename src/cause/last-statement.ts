// Finds the last thing that a command said. A script stops at its first failing command, so with no
// better sign that is the cause.
import { NOT_KEPT, type Line, type Log } from './log.js';
import { findRecordMessage } from './records.js';
import {
  isClosing,
  isNeverCause,
  isNoise,
  isPass,
  isWarning,
  isTracedCommand,
} from './rules/types.js';

/** How many lines above the end a statement may start. */
const MAX_DISTANCE = 60;
/** How far above the last statement a complaint is looked for, if it is none itself. */
const MAX_COMPLAINT_DISTANCE = 20;
/** With this many lines before it that begin alike, a line is only the last of a series. */
const MIN_ALIKE = 2;
const MIN_SENTENCE_WORDS = 3;

const CLEAN_UP =
  /^\W{0,4}(?:clean(?:ing|ed)?[ -]?up|clean(?:ing|ed)|remov(?:ing|ed)|stopp(?:ing|ed)|killing|(?:tear|shutt)ing down|post job)\b/i;
/** What to do about a failure. It follows the statement of the failure, if there is one. */
const ADVICE =
  /^\W{0,4}(?:please|(?:re-?)?run|try|see|use|consider|make sure|if (?:you|there)|you (?:can|may|might|should)|fix available|to (?:fix|correct|update|resolve|apply|address)|did you mean|(?:hint|help|tip|note|fix|usage|examples?)(?=:))\b/i;
/** `Deploying to staging` */
const PROGRESS =
  /^\W{0,4}(?:\[.{1,20}\] )?(?!Miss|Warn|\w*thing|Sett?ings?\b.*:)[A-Za-z]{2,}ing\b|\.{3}$/;
const SUCCESS =
  /\b(?:done|ok|pass(?:ed)?|succe(?:ss(?:ful(?:ly)?)?|eded)|completed?|finished|up[ -]to[ -]date|(?:0|no) (?:\w+ ){0,3}(?:errors?|problems?|issues?|failures?|warnings?|changes?|vulnerabilities))\b/i;
const COMPLAINT =
  /\b(?:not|no|never|nothing|without|lacks?|lacking|missing|must|should|needs?|requires?|too|over|above|below|exceeds?|differs?|expected|wrong|bad|broken|stale|outdated|unused|duplicated?|circular|conflicts?|forbidden|unknown|undefined|unresolved|refusing|illegal|mis(?:spel|match)\w*|(?:more|less|larger|bigger|longer) than|dirty|empty)\b|n't\b/i;
/** Programs put their name before what they write to stderr. */
const PROGRAM_NAME = /^[a-z][\w.+-]{1,30}: \S+ \S/;
const QUOTED_SOURCE = /^(?:>? ?\d{1,6} ?[|│+-] |[~^]|[-+] {3})/;
const TABLE_ROW = /^(?:[│|├└┌]|\+-{3})|│/;
/** A file's name alone, or a line behind a bullet. */
const LIST_ITEM = /^(?:\S*[/.]\S*\w$|[-*•] |\d{1,3}\. )/;

export const soundsLikeComplaint = ({ text, rule }: Line): boolean =>
  rule?.type === 'errorWord' || COMPLAINT.test(text) || PROGRAM_NAME.test(text);

export const tellsProgress = ({ text }: Line): boolean => PROGRESS.test(text);

/** The first line of the last statement among the lines from `start` up to `end`. */
export function findLastStatement(log: Log, start = 0, end = log.raw.length): Line | undefined {
  const limit = Math.max(start, end - MAX_DISTANCE);
  let advice: Line | undefined;
  let plain: Line | undefined;
  let hasVerdict = false;
  for (let index = end - 1; index >= limit; index--) {
    const line = log.at(index);
    if (line.text === NOT_KEPT || tellsPass(line)) break;
    if (plain && (plain.index - index > MAX_COMPLAINT_DISTANCE || isTracedCommand(line.rule))) {
      break;
    }
    hasVerdict ||= isClosing(line.rule);
    if (saysNothing(line)) continue;
    const first = findFirstLine(log, line, limit);
    const field = first.rule ? undefined : findRecordMessage(log, first);
    if (field) return field;
    index = first.index;
    if (ADVICE.test(first.text)) {
      advice = first;
    } else if (!saysNothing(first)) {
      if (!mayTellFailure(log, first, advice !== undefined)) break;
      if (soundsLikeComplaint(first) || first.rule || TABLE_ROW.test(first.shown)) return first;
      // What a script was doing says less than a wrapper's word on what has failed.
      if (PROGRESS.test(first.text)) return plain ?? (hasVerdict ? undefined : first);
      // A complaint shortly above may be the heading of this line.
      const saysMore =
        plain && countWords(plain) < MIN_SENTENCE_WORDS && countWords(first) >= MIN_SENTENCE_WORDS;
      if (!plain || saysMore) plain = first;
    }
  }
  return plain ?? advice;
}

const tellsPass = ({ rule, text }: Line): boolean =>
  isPass(rule) || (rule?.type === 'noise' && /\bpass(?:ed|ing)\b/.test(text));

const countWords = ({ text }: Line): number => text.split(/\s+/).length;

/** A frame, a ruler, a summary, a line of clean-up or the like. */
export function saysNothing(line: Line): boolean {
  const { text, rule, frame } = line;
  if (frame || !/\p{L}{2}/u.test(text) || QUOTED_SOURCE.test(text)) return true;
  return isNoise(rule) || isClosing(rule) || (!rule && CLEAN_UP.test(text));
}

function mayTellFailure(log: Log, line: Line, hasAdvice: boolean): boolean {
  const { text, rule } = line;
  if (rule) return !isNeverCause(rule);
  // One word states nothing, unless it is a file's name.
  if (/^\w+$/.test(text)) return false;
  if (COMPLAINT.test(text.replace(SUCCESS, ''))) return true;
  return (
    !SUCCESS.test(text) && !isLikeThoseBefore(log, line) && !(hasAdvice && PROGRESS.test(text))
  );
}

/** `copying file 80`, below `copying file 79`. */
function isLikeThoseBefore(log: Log, line: Line): boolean {
  const withoutDigits = ({ text }: Line): string => text.replace(/\d+/g, '');
  const firstWord = (each: Line): string | undefined => /\p{L}{3,}/u.exec(each.text)?.[0];
  const before = [...log.above(line, 2 * MIN_ALIKE)].filter(({ text }) => text !== '');
  if (before.some((each) => withoutDigits(each) === withoutDigits(line))) return true;
  const alike = before.slice(0, MIN_ALIKE).filter((each) => firstWord(each) === firstWord(line));
  return alike.length === MIN_ALIKE;
}

/** Goes up from a line to the heading of its list, the top of its table, or its sentence's start. */
function findFirstLine(log: Log, last: Line, limit: number): Line {
  let first = last;
  let top = last;
  for (const line of log.above(last, last.index - limit)) {
    if (!/\p{L}{2}/u.test(line.text)) continue;
    if (line.frame || isPass(line.rule) || isNoise(line.rule)) break;
    if (line.indent < top.indent || line.text.endsWith(':') || continues(top, line)) {
      const isHeading = line.text.endsWith(':') || soundsLikeComplaint(line) || line.rule;
      if (!isHeading && !continues(top, line)) break;
      if (isClosing(line.rule) || (isWarning(line.rule) && top.rule)) break;
      first = top = line;
      if (line.text.endsWith(':') && !/^\p{Ll}/u.test(line.text)) break;
    } else if (top.indent > 0 || (LIST_ITEM.test(top.text) && LIST_ITEM.test(line.text))) {
      top = line;
    } else {
      break;
    }
  }
  // A list without a heading starts at its first item.
  return first === last && LIST_ITEM.test(top.text) ? top : first;
}

/** Whether a line goes on with the sentence or the table of the one above it. */
function continues(line: Line, above: Line): boolean {
  if (TABLE_ROW.test(line.shown) && TABLE_ROW.test(above.shown)) return true;
  return (
    line.index === above.index + 1 &&
    /^\p{Ll}+,? /u.test(line.text) &&
    above.text.length >= 40 &&
    /[\p{L},]$/u.test(above.text) &&
    !line.rule
  );
}
