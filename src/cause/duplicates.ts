// A test runner names a failed test as it fails, again with its reason, again in a list, and again
// as an annotation. Of candidates that report the same failure, this keeps the one that says most.
import { onlyTellsOutcome, type Candidate } from './candidate.js';
import { causeKey } from './key.js';
import type { Line } from './log.js';
import { adjust, byLikelihood } from './match.js';
import { SCORES, isSummary, isTest, isWeak } from './rules/types.js';

/** Of the weaker candidates, no more than this could ever be shown. */
const MAX_WEAK_CANDIDATES = 60;
/** A shorter message may appear in another block by chance. */
const MIN_REPEATED_LENGTH = 12;
const MAX_COMPARED_LENGTH = 300;

export function removeDuplicates(candidates: readonly Candidate[]): Candidate[] {
  const kept: Candidate[] = [];
  const strongestFirst = dropProgressLines(dropNested(candidates)).sort(
    (a, b) => b.strength - a.strength || byLikelihood(a, b),
  );
  let weakLeft = MAX_WEAK_CANDIDATES;
  for (const candidate of dropEqual(strongestFirst)) {
    const isLimited = candidate.strength < SCORES.exception && !isWeak(candidate.rule);
    if (isLimited && weakLeft <= 0) continue;
    if (kept.some((stronger) => repeats(candidate, stronger))) continue;
    kept.push(candidate);
    if (isLimited) weakLeft--;
  }
  return kept;
}

/** Of candidates with the same text, keeps the first, or a longer report of the same test. */
function dropEqual(candidates: readonly Candidate[]): Iterable<Candidate> {
  const byKey = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const key = comparisonKey(candidate);
    const first = byKey.get(key);
    const isLongerReport =
      first?.strength === candidate.strength &&
      isTest(candidate.rule) &&
      candidate.block.length > first.block.length + 2;
    // BuildKit repeats the end of a failed task's output, without the name of the task.
    const isOriginal =
      first?.strength === candidate.strength &&
      first.line.stream === '' &&
      candidate.line.stream !== '';
    if (isOriginal) candidate.positionBonus = first.positionBonus;
    if (!first || isLongerReport || isOriginal) byKey.set(key, candidate);
  }
  return byKey.values();
}

function comparisonKey({ rule, where, title, reason }: Candidate): string {
  const parts = [where?.text, isTest(rule) ? title.text : title.line.text, reason?.text];
  return causeKey(parts.map((part) => part?.slice(0, MAX_COMPARED_LENGTH)).join(' '));
}

/**
 * Mocha prints a test's number as it fails, and again in its report. What follows the first is not
 * the reason, but whatever was logged next.
 */
function dropProgressLines(candidates: readonly Candidate[]): Candidate[] {
  const testNumber = ({ line }: Candidate): string | undefined => /^\d+\)/.exec(line.text)?.[0];
  const numbered = candidates.filter(testNumber);
  const isReportedLater = (candidate: Candidate): boolean =>
    numbered.some(
      (later) =>
        later.line.index > candidate.line.index &&
        later.line.indent < candidate.line.indent &&
        testNumber(later) === testNumber(candidate),
    );
  return candidates.filter((candidate) => !testNumber(candidate) || !isReportedLater(candidate));
}

/**
 * Drops the candidates that only explain another, such as the exception under a test's name.
 * An error that quotes a dropped candidate is raised to that one's rank, in place.
 */
function dropNested(candidates: readonly Candidate[]): Candidate[] {
  const byLine = new Map<Line, Candidate>(
    candidates.map((candidate) => [candidate.line, candidate]),
  );
  const kept = new Set(candidates);
  for (const outer of candidates.toSorted((a, b) => a.line.index - b.line.index)) {
    if (!kept.has(outer) || onlyTellsOutcome(outer)) continue;
    const nested = outer.block.flatMap((line) => byLine.get(line) ?? []);
    if (outer.rule.wrapsTool && replaceByToolErrors(outer, nested)) {
      kept.delete(outer);
      continue;
    }
    for (const inner of nested) {
      const { line } = inner;
      if (inner === outer || (onlyTellsOutcome(inner) && line !== outer.title.line)) continue;
      const isQuoted = line === outer.title.line || line === outer.reason?.line;
      const ranksHigher = inner.strength > outer.strength && inner.rule.score > outer.rule.score;
      if (ranksHigher && (!isQuoted || isTest(inner.rule) || isWeak(outer.rule))) continue;
      kept.delete(inner);
      if (isQuoted && !isTest(outer.rule) && outer.strength > SCORES.summary) {
        adjust(outer, Math.max(0, inner.strength - outer.strength), 'it quotes a surer line');
        outer.positionBonus = Math.max(outer.positionBonus, inner.positionBonus);
      }
    }
  }
  return [...kept];
}

/** Raises the errors that a failed check's tool printed to the check's rank. False if it printed none. */
function replaceByToolErrors(check: Candidate, nested: readonly Candidate[]): boolean {
  const errors = nested.filter((each) => each !== check && each.strength >= SCORES.genericError);
  for (const error of errors) {
    adjust(error, Math.max(0, check.rule.score - error.strength), 'its check has failed');
  }
  return errors.length > 0;
}

/** Whether a candidate says nothing that a stronger one does not, though in other words. */
function repeats(candidate: Candidate, stronger: Candidate): boolean {
  const { rule, line, title, reason } = candidate;
  if (isTest(rule) && isTest(stronger.rule)) {
    // Where a runner gives reasons for its tests, a name without one is that of a suite or a file.
    const hasFullerReport = !reason && stronger.reason !== undefined;
    if (rule === stronger.rule || (hasFullerReport && rule.until)) return hasFullerReport;
    return isSameTest(title.text, stronger.title.text);
  }
  if (rule.name === stronger.rule.name || isSummary(rule)) return false;
  const isAnnotation = rule.type === 'annotation';
  if (isAnnotation && stronger.rule.type === 'failedTest') return true;
  if (line.location && !isAnnotation && !isTest(stronger.rule)) return false;
  const message = (line.location?.rest ?? title.text).replace(/^\w*error: /i, '').trim();
  return (
    message.length >= MIN_REPEATED_LENGTH &&
    stronger.block.some(({ text }) => text.includes(message))
  );
}

/** One name has all the words of the other: `cart.py::TestCart::test_load`, `TestCart.test_load`. */
function isSameTest(a: string, b: string): boolean {
  const [fewer = [], more = []] = [a, b]
    .map((name) => name.replace(/^(?:ERROR at \w+ of|\[doctest\]) /, ''))
    .map((name): string[] => name.slice(0, MAX_COMPARED_LENGTH).match(/[\p{L}\d_]+/gu) ?? [])
    .sort((x, y) => x.length - y.length);
  return fewer.every((word) => more.includes(word));
}
