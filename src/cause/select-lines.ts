/** How many characters the rules read. A line counts for `LINE_COST` more than its length. */
const BUDGET = 2_000_000;
const LINE_COST = 120;
const LONGEST_READ = 1000;
const ALWAYS_READ = 300;
const MOST_ALIKE = 5;
const LONGEST_HASHED = 160;

/** Words and marks without which hardly any line names a cause. */
const ALARMING = new RegExp(
  [
    /err|fail|fatal|exception|panic|traceback|assert|abort|fault|killed|terminate|dubious|shutdown/,
    /not |n't |unable|denied|undefined|invalid|no space|no such|out of mem|went wrong|definitely lost/,
    /[●✕✖✗✘×❌⎯]|\*\*\*|\[[-E]\]|^ *\d+\) |^[_-]{3}|^E: |^rspec |#test_|:\d+:|line \d/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

/**
 * The numbers of the lines that the rules read: all of a log of usual size. Of a larger one, its
 * end and the lines with an alarming word, less repeats, less the middle, until they fit.
 */
export function linesToRead(raw: readonly string[]): number[] {
  const last = Math.max(0, raw.length - ALWAYS_READ);
  const end = raw.slice(last).map((_, offset) => last + offset);

  /** Walks from one index towards another, and stops when the budget is spent. */
  function take(
    from: number,
    to: number,
    budget: number,
    wanted: (line: string) => boolean,
  ): { taken: number[]; isAll: boolean } {
    const taken: number[] = [];
    for (let index = from; index !== to; index += from < to ? 1 : -1) {
      const line = raw[index]?.slice(0, LONGEST_READ) ?? '';
      if (!wanted(line)) continue;
      if ((budget -= line.length + LINE_COST) < 0) return { taken, isAll: false };
      taken.push(index);
    }
    return { taken, isAll: true };
  }

  for (const wanted of [() => true, mayMatter]) {
    const { taken, isAll } = take(0, last, BUDGET, wanted);
    if (isAll) return taken.concat(end);
  }
  const first = take(0, last, BUDGET / 2, rareAndAlarming());
  if (first.isAll) return first.taken.concat(end);
  const rest = take(last - 1, first.taken.at(-1) ?? -1, BUDGET / 2, rareAndAlarming());
  return first.taken.concat(rest.taken.reverse(), end);
}

export const mayMatter = (line: string): boolean => ALARMING.test(line);

function rareAndAlarming(): (line: string) => boolean {
  const seen = new Map<number, number>();
  return (line) => {
    if (!mayMatter(line)) return false;
    const hash = hashOfLetters(line);
    const count = seen.get(hash) ?? 0;
    if (count < MOST_ALIKE) seen.set(hash, count + 1);
    return count < MOST_ALIKE;
  };
}

/** FNV-1a of a line's start without its digits, which spares making a string of each line. */
function hashOfLetters(line: string): number {
  let hash = 0x811c9dc5;
  for (let at = Math.min(line.length, LONGEST_HASHED) - 1; at >= 0; at--) {
    const code = line.charCodeAt(at);
    if (code < 0x30 || code > 0x39) hash = Math.imul(hash ^ code, 0x01000193);
  }
  return hash >> 2;
}
