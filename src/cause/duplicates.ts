import type { Candidate } from './candidate.js';
import { causeKey } from './key.js';
import type { Line } from './log.js';
import { byLikelihood } from './rank.js';
import { SCORES, isTest } from './rules/rule.js';

/** More are never shown. */
const MOST_OF_A_RULE = 12;
const MOST_KEPT = 60;
/** A shorter text may be part of another by chance. */
const SHORTEST_QUOTED = 12;

/**
 * Runners name a test as it fails, again with its reason, again in a list and again as an
 * annotation. Of these, the one that says most is kept.
 */
export function withoutRepeats(candidates: readonly Candidate[]): Candidate[] {
  const kept: Candidate[] = [];
  const reports = withoutProgress(outermost(candidates));
  for (const candidate of distinct(
    reports.sort((a, b) => b.strength - a.strength || byLikelihood(a, b)),
  )) {
    if (kept.filter(({ rule }) => rule === candidate.rule).length === MOST_OF_A_RULE) continue;
    if (kept.some((stronger) => restates(candidate, stronger))) continue;
    if (kept.push(candidate) === MOST_KEPT) break;
  }
  return kept;
}

/** Of candidates that say the same, the first, or a test's fuller report in its place. */
function distinct(candidates: readonly Candidate[]): Iterable<Candidate> {
  const byKey = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const key = keyOf(candidate);
    const first = byKey.get(key);
    const isFuller =
      first?.strength === candidate.strength &&
      isTest(candidate.rule) &&
      candidate.block.length > first.block.length + 2;
    if (!first || isFuller) byKey.set(key, candidate);
  }
  return byKey.values();
}

/** Mocha numbers a test as it fails, above whatever is logged next, and again in its report. */
function withoutProgress(candidates: readonly Candidate[]): Candidate[] {
  const numberOf = ({ line }: Candidate): string | undefined => /^\d+\)/.exec(line.text)?.[0];
  const numbered = candidates.filter(numberOf);
  const isReportedLater = (candidate: Candidate): boolean =>
    numbered.some(
      (later) =>
        later.line.index > candidate.line.index &&
        later.line.indent < candidate.line.indent &&
        numberOf(later) === numberOf(candidate),
    );
  return candidates.filter((candidate) => !numberOf(candidate) || !isReportedLater(candidate));
}

/** Without the candidates that only explain another, such as the exception under a test's name. */
function outermost(candidates: readonly Candidate[]): Candidate[] {
  const byLine = new Map<Line, Candidate>(
    candidates.map((candidate) => [candidate.line, candidate]),
  );
  const kept = new Set(candidates);
  for (const outer of candidates.toSorted((a, b) => a.line.index - b.line.index)) {
    if (!kept.has(outer)) continue;
    for (const line of outer.block) {
      const inner = byLine.get(line);
      if (!inner || inner === outer) continue;
      const isQuoted = line === outer.title.line || line === outer.reason?.line;
      const isOutdone = inner.strength > outer.strength && inner.rule.score > outer.rule.score;
      if (isOutdone && (!isQuoted || isTest(inner.rule) || outer.rule.score <= SCORES.summary)) {
        continue;
      }
      kept.delete(inner);
      if (isQuoted && !isTest(outer.rule) && outer.strength > SCORES.summary) {
        outer.strength = Math.max(outer.strength, inner.strength);
        outer.nearness = Math.max(outer.nearness, inner.nearness);
      }
    }
  }
  return [...kept];
}

function keyOf({ rule, where, title, reason }: Candidate): string {
  const parts = [where?.text, isTest(rule) ? title.text : title.line.text, reason?.text];
  return causeKey(parts.map((part) => part?.slice(0, 300)).join(' '));
}

function restates(candidate: Candidate, stronger: Candidate): boolean {
  const { rule, line, title, reason } = candidate;
  if (isTest(rule) && isTest(stronger.rule)) {
    // Beside tests with reasons, a bare name from the same runner is that of their suite or file.
    const isOutsaid = !reason && stronger.reason !== undefined;
    if (rule === stronger.rule || (isOutsaid && rule.options.until)) return isOutsaid;
    return isSameTest(title.text, stronger.title.text);
  }
  if (rule === stronger.rule) return false;
  const message = (line.place?.rest ?? title.text).replace(/^\w*error: /i, '').trim();
  const isAnnotation = rule.score === SCORES.annotation;
  if (isAnnotation && stronger.rule.role === 'test') return true;
  if (message.length < SHORTEST_QUOTED || (line.place && !isAnnotation && !isTest(stronger.rule))) {
    return false;
  }
  return stronger.block.some(({ text }) => text.includes(message));
}

/** One name has all the words of the other: `test_cart.py::TestCart::test_load` and `TestCart.test_load`. */
function isSameTest(a: string, b: string): boolean {
  const [fewer = [], more = []] = [a, b]
    .map((name): string[] => name.slice(0, 300).match(/[\p{L}\d_]+/gu) ?? [])
    .sort((x, y) => x.length - y.length);
  return fewer.every((word) => more.includes(word));
}
