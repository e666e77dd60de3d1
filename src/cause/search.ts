// Turns ranked lines into candidates: adds each one's block, and corrects its rank by that block.
import { CODE_FRAME_ARROW, isLibrary } from '../trace/locations.js';
import { createBaselineTest } from './baseline.js';
import { findBlock } from './block.js';
import type { Candidate } from './candidate.js';
import { removeDuplicates } from './duplicates.js';
import type { Line, Log } from './log.js';
import { byLikelihood, rankMatches, totalScore } from './rank.js';
import type { Rule } from './rules/rule.js';
import { SCORES, isClosing, isError, isTest, ofType } from './rules/types.js';
import { selectLines } from './select-lines.js';
import { readStatement } from './statement.js';

/** These bound the work on a log that is full of errors. */
const MAX_BLOCKS_PER_RULE = 200;
const MAX_LINES_IN_ALL_BLOCKS = 5000;
/** A test that is only named says less than one whose reason is given, or than a crash. */
const NO_REASON_PENALTY = 20;
/** For a numbered line or a bullet with no sign of failure below it, which is probably prose. */
const PROSE_PENALTY = 85;
const FAILURE_WORD = /fail|error|exception|expect|assert|panic|timed? ?out|cannot|but got|^E {3}/i;
/** An error in a library's file usually follows from one in the user's, which should come first. */
const LIBRARY_PENALTY = 3;
/** How far below an error the arrow to its code frame may be. */
const MAX_ARROW_DISTANCE = 8;

/** These errors rank as a compiler's diagnostic if an arrow to a code frame follows them. */
const mayBeDiagnostic = ofType('annotation', 'crash', 'toolError', 'exception', 'genericError');

/** Returns the possible causes without duplicates, the likeliest first. */
export function findCandidates(log: Log, baseline: readonly string[] | undefined): Candidate[] {
  const isInBaseline = baseline ? createBaselineTest(baseline) : () => false;
  const candidates: Candidate[] = [];
  let linesLeft = MAX_LINES_IN_ALL_BLOCKS;
  const counts = new Map<Rule, number>();
  for (const match of rankMatches(log, selectLines(log.raw), isInBaseline)) {
    if (totalScore(match) < SCORES.errorWord || linesLeft < 0) break;
    const { line, rule } = match;
    const count = counts.get(rule) ?? 0;
    if (count === MAX_BLOCKS_PER_RULE) continue;
    counts.set(rule, count + 1);
    const block = findBlock(log, line, rule);
    linesLeft -= block.length;
    const candidate = { ...match, block, ...readStatement(log, block, line, rule) };
    candidates.push({ ...candidate, strength: candidate.strength + blockAdjustment(candidate) });
  }
  const isNew = ({ where, title, reason }: Candidate): boolean =>
    [where, title, reason].some((quote) => quote && !isInBaseline(quote.line));
  return removeDuplicates(candidates).filter(isNew).sort(byLikelihood);
}

const showsFailure = ({ text, frame, location }: Line): boolean =>
  Boolean(frame ?? location) || FAILURE_WORD.test(text);

/** What to add to a candidate's strength for what its block shows and its line alone could not. */
function blockAdjustment({ line, rule, block, title, reason }: Candidate): number {
  const rankAs = (score: number): number => score - rule.score;
  const below = block.slice(block.indexOf(line) + 1);
  if (isTest(rule)) {
    if (rule.isAmbiguous && !below.some(showsFailure)) return -PROSE_PENALTY;
    return reason ? 0 : -NO_REASON_PENALTY;
  }
  // With no file's name above it, the line may not be a linter's at all.
  if (rule.fileHeader && isError(rule) && block[0] === line) return rankAs(SCORES.genericError);
  // A heading says no more than the line that it announces.
  const titleRule = title.line.rule;
  if (titleRule !== rule && isClosing(titleRule) && !rule.sharedReason) {
    return rankAs(SCORES.summary);
  }
  if (line.location && isLibrary(line.location)) return -LIBRARY_PENALTY;
  const isDiagnostic =
    mayBeDiagnostic(rule) &&
    below.slice(0, MAX_ARROW_DISTANCE).some(({ text }) => CODE_FRAME_ARROW.test(text));
  return isDiagnostic ? rankAs(SCORES.diagnostic) : 0;
}
