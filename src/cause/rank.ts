import type { Line, Log } from './log.js';
import { SCORES, SURE, isClosing, isNoise, isTest, type Rule } from './rules/rule.js';

export interface Suspect {
  line: Line;
  rule: Rule;
  /** What its rule gives it, less what speaks against it. */
  strength: number;
  /** What its position adds. */
  nearness: number;
}

/** What the last line gains. It halves within `NEAR` lines. */
const AT_THE_END = 20;
const NEAR = 30;
/** An indented line or a frame goes on with what the line above it says, so it is hardly a step away. */
const INDENTED = 0.2;
/** Lines of one rule that are this close are one run, of which the first is the likeliest. */
const SAME_RUN = 12;

const IN_AN_ASIDE = -55;
const FLAKY = -70;
/** What a line loses by the next verdict after it. */
const BEFORE_A_PASS = -14;
const BEFORE_ALL_PASSED = -52;
/** A line that comes again and again is routine. */
const PER_DOUBLING = -4;
const MOST_DOUBLINGS = 4;
const LONGEST_ASIDE = 400;

export const scoreOf = ({ strength, nearness }: Suspect): number => strength + nearness;

export function byLikelihood(a: Suspect, b: Suspect): number {
  return scoreOf(b) - scoreOf(a) || a.line.index - b.line.index;
}

/** The lines that a rule knows as trouble, the likeliest first: by rule, position and rarity. */
export function rank(
  log: Log,
  indexes: readonly number[],
  isUsual: (line: Line) => boolean,
): Suspect[] {
  const lines = indexes.map((index) => log.at(index)).filter(({ text }) => text !== '');
  const { logged, flaky } = asidesIn(lines);
  const routineOf = routineIn(lines);
  const suspects: Suspect[] = [];
  const runs = new Map<Rule, { distance: number; nearness: number }>();
  const nextVerdict = new Map<string, number>();

  let distance = 0;
  let next = log.raw.length;
  for (const line of lines.toReversed()) {
    const { rule, stream } = line;
    distance += stepOver(line, next);
    next = line.index;
    if (!rule) continue;
    const verdict = verdictOf(rule, nextVerdict.get(stream));
    if (verdict !== undefined) nextVerdict.set(stream, verdict);
    if (rule.score === 0 || (rule.role === 'error' && !rule.options.under && isUsual(line))) {
      continue;
    }

    const run = runs.get(rule);
    const isInRun =
      run && comesInRuns(rule) && (rule.score >= SURE || distance - run.distance <= SAME_RUN);
    const nearness = isInRun ? run.nearness : AT_THE_END / (1 + distance / NEAR);
    runs.set(rule, { distance, nearness });

    let strength = rule.score + routineOf(line);
    if (logged.has(line)) strength += IN_AN_ASIDE;
    if (flaky.has(plainName(line.groups.name))) strength += FLAKY;
    strength += lossOf(rule, nextVerdict.get(stream) ?? 0);
    suspects.push({ line, rule, strength, nearness });
  }
  return suspects.sort(byLikelihood);
}

/** How far a line moves all above it from the end. */
function stepOver({ index, indent, frame, rule }: Line, next: number): number {
  const skipped = Math.min(next - index - 1, NEAR);
  const own = isNoise(rule) ? 0 : indent >= 2 || frame ? INDENTED : 1;
  return own + (skipped > 3 ? skipped : 0);
}

/** What the lines above a verdict lose by it. */
function verdictOf(rule: Rule, later: number | undefined): number | undefined {
  if (rule.role === 'allPassed') return BEFORE_ALL_PASSED;
  if (rule.role === 'passed') return Math.min(later ?? 0, BEFORE_A_PASS);
  // An epilogue shows that an earlier run failed, whatever became of the next.
  if (rule.role === 'epilogue') return Math.max(later ?? 0, BEFORE_A_PASS);
  return isTest(rule) || isClosing(rule) ? 0 : undefined;
}

/** Runners go on after a failed test and compilers after an error, so a later pass says little of those. */
function lossOf(rule: Rule, loss: number): number {
  if (rule.options.despitePasses || isTest(rule)) return 0;
  if (rule.score < SURE) return loss;
  return loss === BEFORE_ALL_PASSED ? BEFORE_A_PASS : 0;
}

/** The first of a compiler's errors explains the rest, but of exceptions only the last ended the program. */
function comesInRuns({ role, score }: Rule): boolean {
  return role === 'warning' || (score > SCORES.summary && score !== SCORES.exception);
}

function routineIn(lines: readonly Line[]): (line: Line) => number {
  const shapes = new Map<Line, string>();
  const counts = new Map<string, number>();
  for (const line of lines) {
    const { rule, text } = line;
    if (rule?.role !== 'error' || rule.score === 0 || rule.score >= SCORES.toolError) continue;
    const shape = text.slice(0, 200).replace(/\d+/g, '');
    shapes.set(line, shape);
    counts.set(shape, (counts.get(shape) ?? 0) + 1);
  }
  return (line) => {
    const count = counts.get(shapes.get(line) ?? '\n') ?? 1;
    return PER_DOUBLING * Math.min(MOST_DOUBLINGS, Math.max(0, Math.log2(count) - 2));
  };
}

/** The lines that a test only logged or that do not count, and the names of the flaky tests. */
function asidesIn(lines: readonly Line[]): { logged: Set<Line>; flaky: Set<string | undefined> } {
  const logged = new Set<Line>();
  const flaky = new Set<string | undefined>();
  const open = new Map<string, { start: Line; last: Line }>();
  for (const line of lines) {
    const aside = open.get(line.stream);
    if (aside && goesOn(aside.start, aside.last, line)) {
      logged.add(line);
      aside.last = line;
      if (aside.start.rule?.options.listsFlaky) flaky.add(plainName(line.text));
    } else if (line.rule?.role === 'aside') {
      open.set(line.stream, { start: line, last: line });
    } else {
      open.delete(line.stream);
    }
  }
  return { logged, flaky };
}

function goesOn(start: Line, last: Line, line: Line): boolean {
  if (line.index - start.index > LONGEST_ASIDE) return false;
  const until = start.rule?.options.until;
  if (!until) return line.indent > start.indent;
  const isAfterBlank = line.index > last.index + 1;
  return !until.test(line.text) && !(isAfterBlank && until.test(''));
}

const plainName = (name: string | undefined): string | undefined => name?.split(' ─', 1)[0];
