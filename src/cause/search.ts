import { usualIn } from './baseline.js';
import { blockOf } from './block.js';
import type { Candidate } from './candidate.js';
import type { Line, Log } from './log.js';
import { POINTER, isLibrary } from '../trace/locations.js';
import { byLikelihood, rank, scoreOf } from './rank.js';
import { withoutRepeats } from './duplicates.js';
import { SCORES, isClosing, isTest, type Rule } from './rules/rule.js';
import { linesToRead } from './select-lines.js';
import { statementOf } from './statement.js';

/** Blocks are cut for so many lines of each rule, and hold so many lines in all. */
const MOST_OF_A_RULE = 200;
const MOST_BLOCK_LINES = 5000;
/** A test that is only named says less than one whose reason is given, or than a crash. */
const NO_REASON = -20;
/** Prose has numbered lines and bullets too. */
const NO_TROUBLE = -85;
const TROUBLE = /fail|error|exception|expect|assert|panic|timed? ?out|cannot|but got|^E {3}/i;
/** An error in a library's file follows from one in the user's, where there is one. */
const IN_A_LIBRARY = -3;
/** How far below an error the arrow to its code frame may stand. */
const FURTHEST_POINTER = 8;

/** The blocks that may hold a cause, the likeliest first, each once. */
export function candidatesIn(log: Log, baseline: readonly string[] | undefined): Candidate[] {
  const isUsual = baseline ? usualIn(baseline) : () => false;
  const found: Candidate[] = [];
  let room = MOST_BLOCK_LINES;
  const counts = new Map<Rule, number>();
  for (const suspect of rank(log, linesToRead(log.raw), isUsual)) {
    if (scoreOf(suspect) < SCORES.hint || room < 0) break;
    const count = counts.get(suspect.rule) ?? 0;
    if (count === MOST_OF_A_RULE) continue;
    counts.set(suspect.rule, count + 1);
    const block = blockOf(log, suspect.line, suspect.rule);
    room -= block.length;
    const candidate = { ...suspect, block, ...statementOf(log, block, suspect.line, suspect.rule) };
    found.push({ ...candidate, strength: candidate.strength + correctionOf(candidate) });
  }
  const isNew = ({ where, title, reason }: Candidate): boolean =>
    [where, title, reason].some((quote) => quote && !isUsual(quote.line));
  return withoutRepeats(found).filter(isNew).sort(byLikelihood);
}

const showsTrouble = ({ text, frame, place }: Line): boolean =>
  Boolean(frame ?? place) || TROUBLE.test(text);

/** What the block shows that its first line could not. */
function correctionOf({ line, rule, block, title, reason }: Candidate): number {
  const below = block.slice(block.indexOf(line) + 1);
  if (isTest(rule)) {
    if (rule.options.isAmbiguous && !below.some(showsTrouble)) return NO_TROUBLE;
    return reason ? 0 : NO_REASON;
  }
  if (rule.options.under && rule.role === 'error' && block[0] === line) {
    return SCORES.error - rule.score;
  }
  const said = title.line.rule;
  if (said && said !== rule && isClosing(said) && !rule.options.verdict) {
    return SCORES.summary - rule.score;
  }
  if (line.place && isLibrary(line.place)) return IN_A_LIBRARY;
  const isPointed =
    rule.role === 'error' &&
    rule.score >= SCORES.error &&
    below.slice(0, FURTHEST_POINTER).some(({ text }) => POINTER.test(text));
  return isPointed ? SCORES.diagnostic - rule.score : 0;
}
