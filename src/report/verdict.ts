import { formatDuration } from '../base/duration.js';
import { formatCount, plural } from '../base/words.js';
import type { Level } from '../event/level.js';
import type { Counts, Status } from '../event/tally.js';
import type { RunContext } from '../github/run-context.js';
import type { Finding } from './findings.js';
import type { Leg, TestCounts } from './leg.js';

/** What a report's heading can say, the worst first. The marks differ in shape, and not only in colour. */
export const VERDICTS = {
  failed: { words: 'failed', level: 'ERR', mark: '❌' },
  unfinished: { words: 'did not finish', level: 'ERR', mark: '🛑' },
  empty: { words: 'has no events', level: 'WARN', mark: '❔' },
  awaited: { words: 'has not reported in full on this commit', level: 'INFO', mark: '⏳' },
  running: { words: 'is still running', level: 'INFO', mark: '⏳' },
  warned: { words: 'has warnings', level: 'WARN', mark: '⚠️' },
  passed: { words: 'passed', level: 'OK', mark: '✅' },
  skipped: { words: 'was skipped', level: 'SKIP', mark: '⏭️' },
} as const satisfies Record<string, { words: string; level: Level; mark: string }>;

export type Verdict = keyof typeof VERDICTS;

interface VerdictInputs {
  status: Status;
  counts: Counts;
  failures: readonly Finding[];
  legs: readonly Leg[];
  run: RunContext;
}

interface Totals extends VerdictInputs {
  tests: TestCounts;
  durationMs?: number;
}

/** The conclusions of a run that ended without starting its jobs. */
const NEVER_RAN = ['skipped', 'action_required', 'stale'];

export function decideVerdict({ status, counts, failures, legs, run }: VerdictInputs): Verdict {
  if (status === 'err') {
    return failures.every(({ event }) => event.unfinished) ? 'unfinished' : 'failed';
  }
  if (legs.some(({ result }) => result === 'running')) return 'running';
  if (NEVER_RAN.includes(run.conclusion ?? '')) return 'skipped';
  if (status !== 'ok') return status === 'warn' ? 'warned' : 'empty';
  return counts.SKIP > 0 && counts.OK + counts.INFO === 0 ? 'skipped' : 'passed';
}

/** The counts and the duration, in words. */
export function describeTotals({ counts, tests, legs, durationMs = 0 }: Totals): string[] {
  const testParts = nonZero([
    [tests.failed, 'failed'],
    [tests.flaky, 'flaky'],
    [tests.passed, 'passed'],
    [tests.skipped, 'skipped'],
  ]);
  const testCount = tests.failed + tests.flaky + tests.passed + tests.skipped;
  return [
    counts.ERR > 0 && plural(counts.ERR, 'error'),
    counts.WARN > 0 && plural(counts.WARN, 'warning'),
    describeJobCounts(legs),
    testCount > 0 && `${plural(testCount, 'test')} (${testParts.join(', ')})`,
    ...nonZero([
      [counts.OK - tests.passed, 'ok'],
      [counts.SKIP - tests.skipped, 'skipped'],
      [counts.INFO, 'info'],
    ]),
    durationMs > 0 && formatDuration(durationMs),
  ].filter((figure) => typeof figure === 'string');
}

/** Undefined without `from-run`, since stored events do not show every job. */
function describeJobCounts(legs: readonly Leg[]): string | undefined {
  const results = legs.flatMap(({ result }) => (result && result !== 'unknown' ? result : []));
  const count = (wanted: string): number => results.filter((result) => result === wanted).length;
  const parts = nonZero([
    [count('failed'), 'failed'],
    [count('unfinished'), 'unfinished'],
    [count('running'), 'still running'],
    [count('passed'), 'passed'],
    [count('skipped'), 'skipped'],
  ]);
  return results.length > 0 ? `${plural(results.length, 'job')} (${parts.join(', ')})` : undefined;
}

function nonZero(figures: readonly [number, string][]): string[] {
  return figures
    .filter(([count]) => count > 0)
    .map(([count, word]) => `${formatCount(count)} ${word}`);
}
