import type { Line, Log } from './log.js';
import { TRACEBACK } from './rules/crashes.js';
import { ERROR_LABEL, SCORES, type Rule } from './rules/rule.js';

const LONGEST = 300;
const FURTHEST_FILE_NAME = 200;
const FURTHEST_ABOVE = 12;
/** How many lines with no sign of belonging may follow a test's name, or an error. */
const LOOSE_AFTER_TEST = 4;
const LOOSE_AFTER_ERROR = 2;

/** A numbered line of source, the frame around it, or the marks under it. */
export const CODE =
  /^(?:>? ?\d{1,6} ?[|│:](?: |$)|[|│╷╵·╭╰^~]|\d{1,6} {2,}\S|> {2,}\S|[-_ =─━⎯╯`]+$)/;
export const DIFF = /^(?:[-+](?!-* [A-Z][a-z]+ [a-z])|@@ )/;
const MARKS = /^[~^][~^ -]*$/;
const EXPLAINS =
  /^(?:# |(?:caused by|help|note|hint|symbol|location|left|right|reason|stack ?(?:back)?trace(?:back)?|(?:call|require) stack|did you mean|expected|actual|received|got|found|required)\b)/i;
const CHAINED = /^(?:During handling of the above|The above exception was)/;

/** A line and what explains it, in the order of the log: a code frame, a diff, a trace. */
export function blockOf(log: Log, line: Line, rule: Rule): Line[] {
  const { until, opening } = rule.options;
  const below = withoutBlankEnd(until ? upTo(log, line, until) : explanation(log, line, rule));
  const above =
    opening && below.length === 0 ? sinceOpening(log, line, opening) : heading(log, line, rule);
  return [...above, line, ...below];
}

function upTo(log: Log, first: Line, until: RegExp): Line[] {
  const lines: Line[] = [];
  for (const line of log.below(first, LONGEST)) {
    const isClosed = line.rule?.role === 'summary' && line.indent <= first.indent + 1;
    if (isClosed || until.test(line.text)) break;
    lines.push(line);
  }
  return lines;
}

function explanation(log: Log, first: Line, rule: Rule): Line[] {
  const lines: Line[] = [];
  let loose = looseAfter(first, rule);
  let isInTraceback = TRACEBACK.test(first.text);
  let last = first;
  for (const line of log.below(first, LONGEST)) {
    const { text, indent } = line;
    const isAfterBlank = lines.at(-1)?.text === '';
    if (text === '') {
      lines.push(line);
      continue;
    }
    if (TRACEBACK.test(text) && (rule.role === 'test' || CHAINED.test(last.text))) {
      isInTraceback = true;
    } else if (isInTraceback) {
      // The exception is the first line that is not indented.
      isInTraceback = indent > first.indent;
      loose = 0;
    } else if (line.frame) {
      loose = 0;
    } else if (startsAnother(line, first, rule)) {
      break;
    } else if (indent <= first.indent && !belongs(log, line, first)) {
      const mayFollowBlank = last === first ? rule.role !== 'error' : isNumbered(first);
      const isOutside = last === first && indent < first.indent - 1;
      if (isOutside || (isAfterBlank && !mayFollowBlank) || loose-- <= 0) break;
    }
    lines.push((last = line));
  }
  return lines;
}

function looseAfter({ text, place }: Line, { role }: Rule): number {
  if (role === 'listed' || (place && !text.endsWith(':'))) return 0;
  return role === 'error' ? LOOSE_AFTER_ERROR : LOOSE_AFTER_TEST;
}

/** Runners that number their failures print each one's message as it is, without an indent. */
const isNumbered = ({ text }: Line): boolean => /^\d+\)/.test(text);

function belongs(log: Log, line: Line, first: Line): boolean {
  const { text, place, label, indent, rule } = line;
  if (first.rule?.role === 'listed' && indent < first.indent) return false;
  if ([EXPLAINS, DIFF, CODE, CHAINED].some((pattern) => pattern.test(text))) return true;
  if (place) return /^(?:note|required)/.test(place.rest);
  if (first.rule?.role === 'listed') {
    return rule?.score === SCORES.exception && line.index === first.index + 1;
  }
  const [next] = log.below(line, 1);
  return MARKS.test(next?.text ?? '') || (label === first.label && ERROR_LABEL.test(label));
}

function startsAnother({ rule, indent, place, text }: Line, first: Line, own: Rule): boolean {
  if (!rule || /^Caused by/i.test(text)) return false;
  const isDeeper = indent > first.indent;
  switch (rule.role) {
    case 'test':
    case 'listed':
      return rule === own || !isDeeper;
    case 'passed':
    case 'allPassed':
    case 'aside':
      return true;
    case 'epilogue':
    case 'noise':
      return !isDeeper && !place;
    case 'summary':
    case 'warning':
      return !isDeeper;
    case 'relay':
      return !isDeeper && own.role !== 'test';
    case 'error':
    case 'heading':
      if (isDeeper) return rule === own && Boolean(place);
      if (rule === own) return !rule.options.label || Boolean(place);
      if (own.role !== 'error') return false;
      return (
        Boolean(place) ||
        /^warning/i.test(text) ||
        rule.score >= Math.max(own.score, SCORES.exception)
      );
  }
}

/** The line above that the rule asks for: a file's name alone, or a heading with all that follows it. */
function heading(log: Log, first: Line, { options: { above, under } }: Rule): Line[] {
  if (under) {
    for (const line of log.above(first, FURTHEST_FILE_NAME)) {
      if (under.test(line.text)) return [line];
    }
  }
  if (!above) return [];
  const lines: Line[] = [];
  for (const line of log.above(first, FURTHEST_ABOVE)) {
    lines.unshift(line);
    if (above.test(line.text)) return lines;
    if (line.frame || (line.rule && line.rule.role !== 'noise' && lines.length > 3)) break;
  }
  return [];
}

/** What a test printed between its start and the line that says it failed. */
function sinceOpening(log: Log, last: Line, opening: RegExp): Line[] {
  let lines: Line[] = [];
  for (const line of log.above(last, LONGEST)) {
    const match = opening.exec(line.text);
    const name = match?.groups?.name;
    if (match && (name === undefined || (name === last.groups.name && lines.length > 0))) {
      return [line, ...lines.reverse()];
    }
    const isVerdict = line.rule?.role === 'passed' || line.rule === last.rule;
    // Only where openings have names can another test's lines be stepped over.
    if (isVerdict && !opening.source.includes('(?<name>')) break;
    if (match || isVerdict) lines = [];
    else lines.push(line);
  }
  return [];
}

function withoutBlankEnd(lines: Line[]): Line[] {
  return lines.slice(0, lines.findLastIndex(({ text }) => text !== '') + 1);
}
