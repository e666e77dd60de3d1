import { grouped, plural } from '../../base/words.js';
import type { Draft, TestOutcome } from '../../event/event.js';
import { judge, type Evidence } from '../../event/evidence.js';
import type { Level } from '../../event/level.js';
import type { Collector } from '../record.js';
import { detailsOf } from './failure.js';
import type { Failure, TestResult } from './model.js';

const COMPONENT = 'tests';
/** In the order of the summary. */
const LEVELS: Record<TestOutcome, Level> = {
  failed: 'ERR',
  passed: 'OK',
  flaky: 'WARN',
  skipped: 'SKIP',
};

/** Turns the tests of one input into drafts, and sums them up. */
export class Tests {
  /** How many failures the input has shown, to hold its totals against. */
  failures = 0;
  /** Why the input could not be read in full. */
  damage?: string;
  private readonly counts = { failed: 0, passed: 0, flaky: 0, skipped: 0 };
  private errors = 0;
  private unknown = 0;
  /** Why some tests seem to be missing from a file that is well-formed. */
  private shortage?: string;
  private summedMs?: number;
  private statedMs?: number;

  constructor(private readonly out: Collector) {}

  /** How many tests the input has shown. */
  get listed(): number {
    return Object.values(this.counts).reduce((sum, count) => sum + count, this.unknown);
  }

  /** `failures` is what the test adds to the input's totals, where those count each attempt. */
  add(test: TestResult, failures = test.outcome === 'failed' ? 1 : 0): void {
    const { outcome } = test;
    const durationMs = tidyTime(test.durationMs);
    this.counts[outcome]++;
    this.failures += failures;
    if (durationMs !== undefined) this.summedMs = (this.summedMs ?? 0) + durationMs;

    const draft: Draft = {
      level: LEVELS[outcome],
      usualComponent: COMPONENT,
      message: test.name.trim() || 'A test without a name',
      durationMs,
      test: outcome,
    };
    if (outcome === 'skipped') draft.output = test.message?.trim() || undefined;
    else if (outcome !== 'passed') Object.assign(draft, detailsOf(test, this.out.file));
    this.out.add({ kind: 'draft', draft });
  }

  /** A failure outside any test, such as a suite that did not load. */
  error(failure: Failure): void {
    this.errors++;
    this.failures++;
    this.say('ERR', failure.name, detailsOf(failure, this.out.file));
  }

  warning(failure: Failure): void {
    this.say('WARN', failure.name, detailsOf(failure, this.out.file));
  }

  /** A test that may have passed or failed. The message says what was not understood. */
  addUnknown(test: Failure): void {
    this.unknown++;
    this.warning(test);
  }

  /** Holds the number of tests that a file states against the number that it lists. */
  expect(stated: number | undefined, listed: number, claimant = 'the run'): void {
    if (stated === undefined || !(stated > listed)) return;
    this.shortage ??= `${this.out.file}: ${claimant} counts ${plural(stated, 'test')} but lists ${grouped(listed)}, so results may be missing`;
  }

  /** Holds a total against the failures shown `since` an earlier value of `failures`. */
  claim(claimed: number | undefined, since: number, claimant = 'the run'): void {
    const unseen = Math.floor(claimed ?? 0) - (this.failures - since);
    if (!(unseen > 0 && Number.isSafeInteger(unseen)) || this.damage) return;
    this.error({
      name: `${this.out.file}: ${claimant} counts ${plural(unseen, 'failure')} that no test shows`,
    });
    this.failures += unseen - 1;
  }

  /** The time that a run states. Without any, the summary adds up those of the tests. */
  took(ms: number | undefined): void {
    const time = tidyTime(ms);
    if (time) this.statedMs = (this.statedMs ?? 0) + time;
  }

  end(): void {
    const { hasPassed, gap } = judge(this.evidence());
    if (gap?.level === 'ERR') this.error({ name: gap.reason });
    else if (gap) this.say('WARN', gap.reason);
    if (this.listed + this.errors === 0) return;

    const parts = Object.entries({ ...this.counts, unknown: this.unknown })
      .filter(([, count]) => count > 0)
      .map(([outcome, count]) => `${grouped(count)} ${outcome}`);
    if (parts.length === 0) parts.push('No tests');
    if (this.errors > 0) parts.push(plural(this.errors, 'error'));
    // Whatever kept it from passing has been a WARN or an ERR already.
    this.say(hasPassed ? 'OK' : 'INFO', parts.join(', '), {
      durationMs: tidyTime(this.statedMs ?? this.summedMs),
    });
  }

  private evidence(): Evidence {
    const { damage, shortage, out } = this;
    const hasFailed = this.counts.failed + this.errors > 0;
    let end: Evidence['end'] = 'reached';
    if (damage) end = { level: 'ERR', reason: damage };
    // Tools count a test twice when it fails and then its clean-up does.
    else if (shortage && !hasFailed) end = { level: 'WARN', reason: shortage };

    if (hasFailed) return { end, outcome: 'failed' };
    if (this.listed > 0 && this.unknown === 0) return { end, outcome: 'passed' };
    const reason =
      this.unknown > 0
        ? `${out.file} does not say how ${plural(this.unknown, 'test')} ended`
        : `${out.file} holds no tests`;
    return { end, outcome: { level: 'WARN', reason } };
  }

  private say(level: Level, message: string, rest?: Draft): void {
    this.out.add({ kind: 'draft', draft: { level, usualComponent: COMPONENT, message, ...rest } });
  }
}

/** To the microsecond. Nothing for what is no duration. */
function tidyTime(ms: number | undefined): number | undefined {
  return ms !== undefined && ms >= 0 && ms < 1e12 ? Math.round(ms * 1000) / 1000 : undefined;
}
