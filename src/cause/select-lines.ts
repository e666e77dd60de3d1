// Running every rule on every line of a huge log would be too slow, so this chooses the lines.
import { MAX_LINE_LENGTH } from './prefixes.js';

/** How many characters the rules read. A line counts as its length plus `LINE_COST`. */
const BUDGET = 2_000_000;
const LINE_COST = 120;
/** This many lines at the end are always read, on top of the budget. */
const TAIL_LINES = 300;
const MAX_REPEATS = 5;
const MAX_HASHED_LENGTH = 160;

/**
 * Almost every line that names a cause has one of these words, symbols or starts. As one pattern,
 * they would take half as long again.
 */
const ERROR_WORD = new RegExp(
  [
    /err|fail|fatal|exception|panic|traceback|assert|abort|fault|killed|terminate|dubious|shutdown/,
    /not |n't |unable|denied|undefined|invalid|no space|no such|out of mem|went wrong|definitely lost/,
    /timeout|sig[a-z]+ \[|line \d/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);
const ERROR_SYMBOL = /[●✕✖✗✘×❌⎯]|\*\*\*|\[[-E]\]|#test_|:\d+:/;
const ERROR_START = /^(?: *\d+\) |[_-]{3}|E: |rspec )/;

export interface Selection {
  indexes: number[];
  /** Whether every line with a sign of an error is among them. */
  isComplete: boolean;
}

/**
 * Chooses the lines to read, which for most logs is all of them. Until they fit the
 * budget, it drops the lines with no sign of an error, then repeated lines, then the log's middle.
 */
export function selectLines(raw: readonly string[]): Selection {
  const tailStart = Math.max(0, raw.length - TAIL_LINES);
  const tail = raw.slice(tailStart).map((_, offset) => tailStart + offset);

  /** Walks from one index towards another, and stops when the budget is spent. */
  function take(
    from: number,
    to: number,
    budget: number,
    wanted: (line: string) => boolean,
  ): { taken: number[]; isComplete: boolean } {
    const taken: number[] = [];
    for (let index = from; index !== to; index += from < to ? 1 : -1) {
      const line = raw[index]?.slice(0, MAX_LINE_LENGTH) ?? '';
      if (!wanted(line)) continue;
      if ((budget -= line.length + LINE_COST) < 0) return { taken, isComplete: false };
      taken.push(index);
    }
    return { taken, isComplete: true };
  }

  for (const wanted of [() => true, mayNameCause]) {
    const { taken, isComplete } = take(0, tailStart, BUDGET, wanted);
    if (isComplete) return { indexes: taken.concat(tail), isComplete };
  }
  const first = take(0, tailStart, BUDGET / 2, createRepeatFilter());
  if (first.isComplete) return { indexes: first.taken.concat(tail), isComplete: false };
  const rest = take(tailStart - 1, first.taken.at(-1) ?? -1, BUDGET / 2, createRepeatFilter());
  return { indexes: first.taken.concat(rest.taken.reverse(), tail), isComplete: false };
}

export const mayNameCause = (line: string): boolean =>
  ERROR_WORD.test(line) || ERROR_SYMBOL.test(line) || ERROR_START.test(line);

/** Accepts the lines that may name a cause, but only the first few that differ only in digits. */
function createRepeatFilter(): (line: string) => boolean {
  const seen = new Map<number, number>();
  return (line) => {
    if (!mayNameCause(line)) return false;
    const hash = hashWithoutDigits(line);
    const count = seen.get(hash) ?? 0;
    if (count < MAX_REPEATS) seen.set(hash, count + 1);
    return count < MAX_REPEATS;
  };
}

/** FNV-1a of a line's start. Hashing avoids making a copy of each line without its digits. */
export function hashWithoutDigits(line: string): number {
  let hash = 0x811c9dc5;
  for (let at = Math.min(line.length, MAX_HASHED_LENGTH) - 1; at >= 0; at--) {
    const code = line.charCodeAt(at);
    if (code < 0x30 || code > 0x39) hash = Math.imul(hash ^ code, 0x01000193);
  }
  return hash >> 2;
}
