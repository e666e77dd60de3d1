// Turns ranked lines into candidates: adds each one's block, and corrects its rank by that block.
import { CODE_FRAME_ARROW, isLibrary } from '../trace/locations.js';
import type { Baseline } from './baseline.js';
import { findBlock } from './block.js';
import { onlyTellsOutcome, type Candidate } from './candidate.js';
import { removeDuplicates } from './duplicates.js';
import { lowerOvercomeErrors } from './kind.js';
import type { Line, Log } from './log.js';
import { adjust, byLikelihood, totalScore } from './match.js';
import { addMatchesByPosition } from './position.js';
import { rankMatches } from './rank.js';
import type { Rule } from './rules/rule.js';
import { SCORES, isConclusive, isError, isTest, ofType } from './rules/types.js';
import { selectLines } from './select-lines.js';
import { readStatement } from './statement.js';

/** These bound the work on a log that is full of errors. */
const MAX_BLOCKS_PER_RULE = 200;
const MAX_LINES_IN_ALL_BLOCKS = 5000;
/** A test that is only named says less than one whose reason is given, or than a crash. */
const NO_REASON_PENALTY = 20;
const PROCESS_DIED = /^worker .{1,40} crashed/;
/** For a numbered line or a bullet with no sign of failure below it, which is probably prose. */
const PROSE_PENALTY = 85;
const FAILURE_WORD = /fail|error|exception|expect|assert|panic|timed? ?out|cannot|but got|^E {3}/i;
/** An error in a library's file usually follows from one in the user's, which should come first. */
const LIBRARY_PENALTY = 3;
/** How far below an error the arrow to its code frame may be. */
const MAX_ARROW_DISTANCE = 8;

/** These errors rank as a compiler's diagnostic if an arrow to a code frame follows them. */
const mayBeDiagnostic = ofType(
  'annotation',
  'crash',
  'finding',
  'toolError',
  'exception',
  'genericError',
);

export interface Search {
  /** The possible causes without duplicates, the likeliest first. */
  candidates: Candidate[];
  /** False if the log has so many failures that some were left unread. */
  isComplete: boolean;
}

export function findCandidates(log: Log, baseline: Baseline | undefined): Search {
  const isInBaseline = (line: Line): boolean => baseline?.has(line) ?? false;
  const { indexes, isComplete: isAllRead } = selectLines(log.raw);
  const read = indexes.map((index) => log.at(index)).filter(({ text }) => text !== '');
  const ranked = rankMatches(log, read, isInBaseline);
  const newLines = baseline?.findNewLines(log) ?? [];
  const candidates: Candidate[] = [];
  const counts = new Map<Rule['name'], number>();
  let linesLeft = MAX_LINES_IN_ALL_BLOCKS;
  let isComplete = isAllRead;
  for (const match of addMatchesByPosition(log, ranked, { read, newLines })) {
    if (totalScore(match) < SCORES.errorWord) break;
    const { line, rule } = match;
    const count = counts.get(rule.name) ?? 0;
    if (count === MAX_BLOCKS_PER_RULE || linesLeft < 0) {
      isComplete &&= !isConclusive(rule) && rule.type !== 'finding';
      continue;
    }
    counts.set(rule.name, count + 1);
    const block = findBlock(log, line, rule);
    linesLeft -= block.length;
    const candidate = { ...match, block, ...readStatement(log, block, line, rule) };
    adjustByBlock(candidate);
    candidates.push(candidate);
  }
  const isNew = ({ where, title, reason }: Candidate): boolean =>
    [where, title, reason].some((quote) => quote && !isInBaseline(quote.line));
  const kept = removeDuplicates(candidates).filter(isNew);
  lowerOvercomeErrors(log, kept);
  return { candidates: kept.sort(byLikelihood), isComplete };
}

const showsFailure = ({ text, frame, location }: Line): boolean =>
  Boolean(frame ?? location) || FAILURE_WORD.test(text);

/** Corrects a candidate's strength for what its block shows and its line alone could not. */
function adjustByBlock(candidate: Candidate): void {
  const { line, rule, block, reason } = candidate;
  const rankAs = (score: number, why: string): void => adjust(candidate, score - rule.score, why);
  const below = block.slice(block.indexOf(line) + 1);
  if (isTest(rule)) {
    if (rule.isAmbiguous && !below.some(showsFailure)) {
      adjust(candidate, -PROSE_PENALTY, 'nothing below it shows a failure');
    } else if (!reason || PROCESS_DIED.test(reason.text)) {
      adjust(candidate, -NO_REASON_PENALTY, 'it gives no reason');
    }
  } else if (rule.fileHeader && isError(rule) && block[0] === line) {
    // The line may not be a linter's at all.
    rankAs(SCORES.genericError, 'no file is named above it');
  } else if (rule.showsDiff && !reason) {
    rankAs(SCORES.loggedError, 'it shows no change');
  } else if (onlyTellsOutcome(candidate)) {
    rankAs(SCORES.summary, 'it only says that something else failed');
  } else if (line.location && isLibrary(line.location)) {
    adjust(candidate, -LIBRARY_PENALTY, "it is in a library's file");
  } else if (mayBeDiagnostic(rule) && hasCodeFrame(below)) {
    rankAs(SCORES.diagnostic, 'a code frame follows it');
  }
}

/** An arrow belongs to the nearest error above it. */
function hasCodeFrame(below: readonly Line[]): boolean {
  const near = below.slice(0, MAX_ARROW_DISTANCE);
  const arrow = near.findIndex(({ text }) => CODE_FRAME_ARROW.test(text));
  const isOtherError = ({ rule, indent }: Line): boolean => indent === 0 && mayBeDiagnostic(rule);
  return arrow >= 0 && !near.slice(0, arrow).some(isOtherError);
}
