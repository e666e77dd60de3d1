// Adds the lines that may be a cause for where they stand, and lowers those that the run went past.
import { CODE_FRAME_ARROW } from '../trace/locations.js';
import { findLastCommand } from './last-command.js';
import { findLastStatement, soundsLikeComplaint } from './last-statement.js';
import type { Line, Log } from './log.js';
import { adjust, byLikelihood, toMatch, type Match } from './match.js';
import { BY_POSITION } from './rules/by-position.js';
import { isClosing, isConclusive, isTest, isWarning, ofType } from './rules/types.js';

/** For an error that a later command of the script came after. */
const WENT_ON_PENALTY = 14;
/** For what a trap printed, once the script had failed. */
const CLEAN_UP_PENALTY = 30;
/** How many lines above a tool's verdict its warnings may be. */
const MAX_WARNING_DISTANCE = 2000;
const COUNTS_WARNINGS = /\b[1-9]\d* (?:warnings?|problems?|violations?|issues?|offen[cs]es?)\b/i;
const COUNTS_ERRORS =
  /\b[1-9]\d* (?:\w+ )?(?:errors?|fail)|(?:errors|failures?|failed) ?[:=] *[1-9]/i;

/** These say too little to rule out a rule that goes by position. */
const isReplaceable = ofType('errorWord', 'loggedError', 'warning');

/** Returns `matches` with the further ones, the likeliest first. */
export function addMatchesByPosition(
  log: Log,
  matches: readonly Match[],
  { read, newLines }: { read: readonly Line[]; newLines: readonly Line[] },
): Match[] {
  const { command, end = log.raw.length } = findLastCommand(log) ?? {};
  for (const match of matches) {
    if (isConclusive(match.rule)) continue;
    const { index } = match.line;
    if (index >= end) adjust(match, -CLEAN_UP_PENALTY, 'the script was cleaning up');
    if (command && index < command.index) {
      adjust(match, -WENT_ON_PENALTY, 'the script went on to another command');
    }
  }

  const statement = findLastStatement(log, command ? command.index + 1 : 0, end);
  const added = [
    ...findFatalWarnings(log, matches, statement).map((line) =>
      toMatch(line, { ...line.rule, ...BY_POSITION.fatalWarning }),
    ),
    ...findLinesAboveArrows(log, read).map((line) => toMatch(line, BY_POSITION.aboveCodeFrame)),
    ...newLines.map((line) => toMatch(line, BY_POSITION.newLine)),
    ...matchEnding(log, command, statement, end),
  ];
  const byLine = new Map(matches.map((match) => [match.line, match]));
  for (const match of added) {
    const known = byLine.get(match.line);
    const isStronger = !known || (isReplaceable(known.rule) && known.rule.score < match.rule.score);
    if (isStronger) byLine.set(match.line, match);
  }
  return [...byLine.values()].sort(byLikelihood);
}

/** Those that no rule knows. A warning has such an arrow too. */
function findLinesAboveArrows(log: Log, read: readonly Line[]): Line[] {
  return read
    .filter(({ text }) => CODE_FRAME_ARROW.test(text))
    .flatMap((arrow) => [...log.above(arrow, 1)])
    .filter(({ text, rule, indent }) => !rule && indent === 0 && /^\p{L}/u.test(text));
}

function matchEnding(
  log: Log,
  command: Line | undefined,
  statement: Line | undefined,
  end: number,
): Match[] {
  if (command?.index === end - 1) return [toMatch(command, BY_POSITION.silentCommand)];
  if (!statement) return [];
  if (command && !statement.rule) return [toMatch(command, BY_POSITION.lastCommand)];
  const { lastComplaint, lastStatement } = BY_POSITION;
  const isComplaint = soundsLikeComplaint(statement) || log.at(statement.index + 1).frame;
  return [toMatch(statement, isComplaint ? lastComplaint : lastStatement)];
}

/**
 * A tool that fails for its warnings says so, or ends by counting them, or ends with one. If it does
 * not say so, a warning without a location is a cause only where nothing else is.
 */
function findFatalWarnings(log: Log, matches: readonly Match[], last: Line | undefined): Line[] {
  if (matches.some(({ rule, strength }) => isTest(rule) && strength >= rule.score)) return [];
  const closing = matches.filter(({ rule }) => isClosing(rule)).map(({ line }) => line);
  const verdict = closing.find(({ rule }) => rule?.failsOnWarnings);
  if (verdict) return findWarningsAbove(log, verdict);
  if (matches.some(({ rule }) => isConclusive(rule) || rule.type === 'finding')) return [];
  const hasOtherError = matches.some(({ rule }) => !isReplaceable(rule) && !isClosing(rule));
  const count = [...closing, log.at(log.raw.length - 1)].find(
    ({ text, index }) =>
      index >= (last?.index ?? -1) && COUNTS_WARNINGS.test(text) && !COUNTS_ERRORS.test(text),
  );
  if (count) {
    const warnings = findWarningsAbove(log, count);
    return warnings.filter(({ rule }) => rule?.type === 'warning' || !(hasOtherError || last));
  }
  return last?.rule?.type === 'warning' && !hasOtherError ? [last] : [];
}

/** Those of the same tool, which began after the previous summary. The located ones, if there are any. */
function findWarningsAbove(log: Log, verdict: Line): Line[] {
  const warnings: Line[] = [];
  for (const line of log.above(verdict, MAX_WARNING_DISTANCE)) {
    if (warnings.length > 0 && (isClosing(line.rule) || line.rule?.type === 'runPassed')) break;
    if (isWarning(line.rule)) warnings.unshift(line);
  }
  const located = warnings.filter(({ rule }) => rule?.type === 'warning');
  return located.length > 0 ? located : warnings;
}
