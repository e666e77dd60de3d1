// Ranks the lines that the rules match, by the rule's score, the line's position, and its context.
import type { Line, Log } from './log.js';
import { MAX_POSITION_BONUS, adjust, byLikelihood, toMatch, type Match } from './match.js';
import type { Rule } from './rules/rule.js';
import {
  isClosing,
  isConclusive,
  isError,
  isException,
  isNeverCause,
  isNoise,
  isTest,
  isWeak,
  ofType,
} from './rules/types.js';

/** The distance from the end at which a line's position bonus is halved. */
const HALF_BONUS_DISTANCE = 30;
/** An indented line or a frame only continues the line above, so it adds little distance. */
const CONTINUATION_DISTANCE = 0.2;
/** Matches of one rule that are this close form a series, and share the bonus of the last. */
const MAX_SERIES_GAP = 12;

const CAPTURED_OUTPUT_PENALTY = 55;
const FLAKY_TEST_PENALTY = 70;
/** For a line that is followed by a passed test or run, with no failure in between. */
const TEST_PASSED_PENALTY = 14;
const RUN_PASSED_PENALTY = 52;
/** An error that is printed more than four times loses this much each time that its count doubles. */
const REPEAT_PENALTY = 4;
const MAX_REPEAT_DOUBLINGS = 4;
const MAX_CAPTURED_LINES = 400;

/** The errors that a program may print again and again while it works as it should. */
const mayBeRoutine = ofType(
  'toolError',
  'exception',
  'genericError',
  'errorPhrase',
  'loggedError',
  'errorWord',
);

/** Returns the matches among `lines`, none of which is empty, the likeliest first. */
export function rankMatches(
  log: Log,
  lines: readonly Line[],
  isInBaseline: (line: Line) => boolean,
): Match[] {
  const { captured, flakyTests } = findCapturedOutput(lines);
  const repeatPenalty = createRepeatPenalty(lines);
  const matches: Match[] = [];
  const laterMatches = new Map<Rule, { distance: number; positionBonus: number }>();
  const passPenaltyByStream = new Map<string, number>();

  let distance = 0;
  let nextIndex = log.raw.length;
  for (const line of lines.toReversed()) {
    const { rule, stream } = line;
    distance += addedDistance(line, nextIndex);
    nextIndex = line.index;
    if (!rule) continue;
    const passPenalty = updatePassPenalty(rule, passPenaltyByStream.get(stream) ?? 0);
    passPenaltyByStream.set(stream, passPenalty);
    if (isNeverCause(rule) || (isError(rule) && !rule.fileHeader && isInBaseline(line))) continue;

    const later = laterMatches.get(rule);
    const isInSeries =
      later &&
      formsSeries(rule) &&
      (isConclusive(rule) || distance - later.distance <= MAX_SERIES_GAP);
    const positionBonus = isInSeries
      ? later.positionBonus
      : MAX_POSITION_BONUS / (1 + distance / HALF_BONUS_DISTANCE);
    laterMatches.set(rule, { distance, positionBonus });

    const match = toMatch(line, rule, positionBonus);
    adjust(match, -repeatPenalty(line), 'it is printed again and again');
    if (captured.has(line)) adjust(match, -CAPTURED_OUTPUT_PENALTY, 'a test only logged it');
    if (flakyTests.has(stripRuler(line.groups.name))) {
      adjust(match, -FLAKY_TEST_PENALTY, 'the test passed later');
    }
    adjust(match, -limitPassPenalty(rule, passPenalty), 'something passed after it');
    matches.push(match);
  }
  return matches.sort(byLikelihood);
}

/** How much a line, with the skipped lines below it, adds to the distance from the log's end. */
function addedDistance({ index, indent, frame, rule }: Line, nextIndex: number): number {
  const skipped = Math.min(nextIndex - index - 1, HALF_BONUS_DISTANCE);
  const own = isNoise(rule) ? 0 : indent >= 2 || frame ? CONTINUATION_DISTANCE : 1;
  return own + (skipped > 3 ? skipped : 0);
}

/** The penalty for a line of this rule and for those above it, given the penalty below it. */
function updatePassPenalty(rule: Rule, below: number): number {
  if (rule.type === 'runPassed') return RUN_PASSED_PENALTY;
  if (rule.type === 'testPassed') return Math.max(below, TEST_PASSED_PENALTY);
  // An epilogue shows that the command above it failed, even if a later one passed.
  if (rule.type === 'epilogue') return Math.min(below, TEST_PASSED_PENALTY);
  return isTest(rule) || isClosing(rule) ? 0 : below;
}

/** Runners go on after a failed test, and compilers after an error, so a later pass says little. */
function limitPassPenalty(rule: Rule, penalty: number): number {
  if (rule.failsPassingRun || isTest(rule)) return 0;
  if (!isConclusive(rule)) return penalty;
  return penalty === RUN_PASSED_PENALTY ? TEST_PASSED_PENALTY : 0;
}

/**
 * The first match of a series ranks highest, since a compiler's first error explains the rest.
 * Exceptions form none, because only the last one can have ended the program.
 */
function formsSeries(rule: Rule): boolean {
  return rule.type === 'warning' || !(isWeak(rule) || isException(rule));
}

/** Lines that differ only in their digits count as repeats. */
function createRepeatPenalty(lines: readonly Line[]): (line: Line) => number {
  const keys = new Map<Line, string>();
  const counts = new Map<string | undefined, number>();
  for (const line of lines) {
    if (!mayBeRoutine(line.rule)) continue;
    const key = line.text.slice(0, 200).replace(/\d+/g, '');
    keys.set(line, key);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return (line) => {
    const count = counts.get(keys.get(line)) ?? 1;
    return REPEAT_PENALTY * Math.min(MAX_REPEAT_DOUBLINGS, Math.max(0, Math.log2(count) - 2));
  };
}

interface CapturedOutput {
  /** The lines in the sections that `capturedOutput` rules open. */
  captured: Set<Line>;
  /** The names in those sections that list flaky tests. */
  flakyTests: Set<string | undefined>;
}

function findCapturedOutput(lines: readonly Line[]): CapturedOutput {
  const captured = new Set<Line>();
  const flakyTests = new Set<string | undefined>();
  const sectionByStream = new Map<string, { start: Line; last: Line }>();
  for (const line of lines) {
    const section = sectionByStream.get(line.stream);
    if (section && continuesSection(section.start, section.last, line)) {
      captured.add(line);
      section.last = line;
      if (section.start.rule?.listsFlakyTests) flakyTests.add(stripRuler(line.text));
    } else if (line.rule?.type === 'capturedOutput') {
      sectionByStream.set(line.stream, { start: line, last: line });
    } else {
      sectionByStream.delete(line.stream);
    }
  }
  return { captured, flakyTests };
}

function continuesSection(start: Line, last: Line, line: Line): boolean {
  if (line.index - start.index > MAX_CAPTURED_LINES) return false;
  const until = start.rule?.until;
  if (!until) return line.indent > start.indent;
  // Blank lines have been filtered out, so a gap in the indexes stands for one.
  const isAfterBlank = line.index > last.index + 1;
  return !until.test(line.text) && !(isAfterBlank && until.test(''));
}

/** Playwright draws a ruler after a test's name. */
const stripRuler = (name: string | undefined): string | undefined => name?.split(' ─', 1)[0];
