// Finds a line's block: the line with those that explain it, such as a code frame, a diff or a trace.
import { DIFF_LINE } from '../trace/assertions.js';
import { CARETS, CODE_FRAME_LINE } from '../trace/code-frames.js';
import { CHAINED_EXCEPTION, TRACEBACK } from '../trace/python.js';
import { continuesTrouble, hasKind } from './kind-signs.js';
import type { Line, Log } from './log.js';
import { ERROR_LABEL, type Rule } from './rules/rule.js';
import { SCORES, isError, isException, isSummary, isTracedCommand } from './rules/types.js';

const MAX_BLOCK_LINES = 300;
/** How far above a line its rule's `fileHeader` and `above` are looked for. */
const MAX_FILE_HEADER_DISTANCE = 200;
const MAX_ABOVE_DISTANCE = 12;
/** How many lines a block takes although nothing shows that they belong to it. */
const MAX_UNRELATED_AFTER_TEST = 4;
const MAX_UNRELATED_AFTER_ERROR = 2;

const EXPLANATION =
  /^(?:# |(?:caused by|cause|because|help|note|hint|symbol|location|left|right|reason|stack ?(?:back)?trace(?:back)?|(?:call|require) stack|did you mean|expected|actual|received|got|found|required)\b)/i;
const CONTINUATIONS = [EXPLANATION, DIFF_LINE, CODE_FRAME_LINE, CHAINED_EXCEPTION];

/** Returns the lines in the order of the log. */
export function findBlock(log: Log, line: Line, rule: Rule): Line[] {
  if (isTracedCommand(line.rule)) return [line, ...takeCommandOutput(log, line)];
  const { until, outputStart } = rule;
  const below = trimBlankEnd(
    until ? takeUntil(log, line, until) : takeExplanation(log, line, rule),
  );
  const above =
    outputStart && below.length === 0
      ? takeTestOutputAbove(log, line, outputStart)
      : takeHeading(log, line, rule);
  return [...above, line, ...below];
}

function takeCommandOutput(log: Log, command: Line): Line[] {
  const lines = [...log.below(command, MAX_BLOCK_LINES)];
  const next = lines.findIndex(({ rule }) => rule === command.rule);
  return next < 0 ? lines : lines.slice(0, next);
}

function takeUntil(log: Log, first: Line, until: RegExp): Line[] {
  const lines: Line[] = [];
  for (const line of log.below(first, MAX_BLOCK_LINES)) {
    const endsRun =
      isSummary(line.rule) && line.indent <= first.indent + 1 && !first.rule?.quotesRun;
    if (endsRun || until.test(line.text)) break;
    lines.push(line);
  }
  return lines;
}

/** The lines below `first` that explain it, judged by their indent and their form. */
function takeExplanation(log: Log, first: Line, rule: Rule): Line[] {
  const lines: Line[] = [];
  let unrelatedLeft = maxUnrelatedLines(first, rule);
  let isInTraceback = TRACEBACK.test(first.text);
  let last = first;
  for (const line of log.below(first, MAX_BLOCK_LINES)) {
    const { text, indent } = line;
    const isAfterBlank = lines.at(-1)?.text === '';
    if (text === '') {
      lines.push(line);
      continue;
    }
    const isTrouble =
      isAfterBlank && isError(rule) && [first, last].some((each) => hasKind(each.text));
    const leavesTrouble = isTrouble && !continuesTrouble(text);
    if (leavesTrouble && !line.frame && !EXPLANATION.test(text)) break;
    if (TRACEBACK.test(text) && (rule.type === 'failedTest' || CHAINED_EXCEPTION.test(last.text))) {
      isInTraceback = true;
    } else if (isInTraceback) {
      // The exception ends the traceback, and is its first line that is not indented.
      isInTraceback = indent > first.indent || /^[|+]/.test(text);
      unrelatedLeft = 0;
    } else if (line.frame) {
      unrelatedLeft = 0;
    } else if (startsAnotherBlock(line, first, rule)) {
      break;
    } else if (indent <= first.indent && !continuesBlock(log, line, first)) {
      const mayFollowBlank =
        last === first ? !isError(rule) || first.text.endsWith(':') : isNumberedFailure(first);
      const isOutdented = last === first && indent < first.indent - 1;
      if (isOutdented || (isAfterBlank && !mayFollowBlank) || unrelatedLeft-- <= 0) break;
    }
    lines.push((last = line));
  }
  return lines;
}

function maxUnrelatedLines({ text, location }: Line, rule: Rule): number {
  if (rule.type === 'listedTest' || rule.showsDiff || (location && !text.endsWith(':'))) return 0;
  return isError(rule) ? MAX_UNRELATED_AFTER_ERROR : MAX_UNRELATED_AFTER_TEST;
}

/** Test runners that number their failures print each one's message without an indent. */
const isNumberedFailure = ({ text }: Line): boolean => /^\d+\)/.test(text);

/** Whether a line that is not indented under `first` still belongs to its block. */
function continuesBlock(log: Log, line: Line, first: Line): boolean {
  const { text, location, label, indent, rule } = line;
  const isListedTest = first.rule?.type === 'listedTest';
  if (isListedTest && indent < first.indent) return false;
  if (CONTINUATIONS.some((pattern) => pattern.test(text))) return true;
  if (location) return /^(?:note|required)/.test(location.rest);
  if (first.rule?.showsDiff) return line.text.startsWith('index ');
  if (isListedTest) {
    return (isException(rule) || rule?.type === 'genericError') && line.index === first.index + 1;
  }
  const [next] = log.below(line, 1);
  return CARETS.test(next?.text ?? '') || (label === first.label && ERROR_LABEL.test(label));
}

function startsAnotherBlock(line: Line, first: Line, blockRule: Rule): boolean {
  const { rule, indent, location, text } = line;
  if (!rule || /^Caused by/i.test(text)) return false;
  if (rule.type === 'harmless' && indent <= first.indent && !EXPLANATION.test(text)) return true;
  if (blockRule.showsDiff && DIFF_LINE.test(text)) return false;
  const isIndented = indent > first.indent;
  switch (rule.type) {
    case 'failedTest':
    case 'listedTest':
      return rule === blockRule || !isIndented;
    case 'testPassed':
    case 'runPassed':
    case 'capturedOutput':
      return true;
    case 'epilogue':
    case 'noise':
    case 'tracedCommand':
      return !isIndented && !location;
    case 'failureListHeading':
      return !isIndented && !first.text.endsWith(':');
    case 'summary':
    case 'warning':
      return !isIndented;
    case 'wrapperFailure':
      return !isIndented && blockRule.type !== 'failedTest';
    default:
      // The line is an error, the heading of one, or a harmless line that reads like one.
      if (isIndented) return rule === blockRule && Boolean(location);
      if (rule === blockRule) return !rule.label || Boolean(location);
      if (!isError(blockRule)) return false;
      // A download may be tried again without a word, so the next error may be a different one.
      if (hasKind(first.text) && !continuesTrouble(text)) return true;
      return (
        Boolean(location) ||
        /^warning/i.test(text) ||
        rule.score >= Math.max(blockRule.score, SCORES.exception)
      );
  }
}

/** The line that matches `fileHeader`, or else the one that matches `above` with all after it. */
function takeHeading(log: Log, first: Line, { above, fileHeader }: Rule): Line[] {
  if (fileHeader) {
    for (const line of log.above(first, MAX_FILE_HEADER_DISTANCE)) {
      if (fileHeader.test(line.text)) return [line];
    }
  }
  if (!above) return [];
  const lines: Line[] = [];
  for (const line of log.above(first, MAX_ABOVE_DISTANCE)) {
    lines.unshift(line);
    if (above.test(line.text)) return lines;
    if (line.frame || (line.rule && line.rule.type !== 'noise' && lines.length > 3)) break;
  }
  return [];
}

/** What a test printed between its start and `last`, the line that says that it failed. */
function takeTestOutputAbove(log: Log, last: Line, outputStart: RegExp): Line[] {
  let lines: Line[] = [];
  for (const line of log.above(last, MAX_BLOCK_LINES)) {
    const start = outputStart.exec(line.text);
    const name = start?.groups?.name;
    if (start && (name === undefined || (name === last.groups.name && lines.length > 0))) {
      return [line, ...lines.reverse()];
    }
    const endsOtherTest = line.rule?.type === 'testPassed' || line.rule === last.rule;
    // Another test's lines can be skipped only if each test's start is marked with its name.
    if (endsOtherTest && !outputStart.source.includes('(?<name>')) break;
    if (start || endsOtherTest) lines = [];
    else lines.push(line);
  }
  return [];
}

function trimBlankEnd(lines: Line[]): Line[] {
  return lines.slice(0, lines.findLastIndex(({ text }) => text !== '') + 1);
}
