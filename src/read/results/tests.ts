import { formatCount, plural } from '../../base/words.js';
import type { Draft, TestOutcome } from '../../event/event.js';
import { judge, type Evidence } from '../../event/evidence.js';
import type { Level } from '../../event/level.js';
import type { Collector } from '../record.js';
import { roundDuration } from './durations.js';
import { draftFailureDetails } from './failure.js';
import type { Failure, TestResult } from './model.js';

const COMPONENT = 'tests';
/** `skipped` includes the tests that are pending, inconclusive or still to do. */
const LEVELS: Record<TestOutcome, Level> = {
  failed: 'ERR',
  passed: 'OK',
  flaky: 'WARN',
  skipped: 'SKIP',
};

export interface Totals {
  tests: number;
  failures: number;
}

/**
 * Turns the tests of one input into drafts, and ends with a summary. It also compares the totals
 * that a report states with the tests that it lists, so that a missing test cannot hide a failure.
 */
export class Tests {
  /** The failures read so far, in tests and outside them, counted as a report's totals count them. */
  failureCount = 0;
  /** Why the input could not be read in full. */
  damage?: string;
  /** The summary lists the outcomes in this order. */
  private readonly counts = { failed: 0, passed: 0, flaky: 0, skipped: 0, unknown: 0 };
  private errorCount = 0;
  /** Why some tests seem to be missing from a report that is well-formed. */
  private missingTestsReason?: string;
  private sumOfTestsMs?: number;
  private sumOfRunsMs?: number;

  constructor(private readonly out: Collector) {}

  get testCount(): number {
    return Object.values(this.counts).reduce((sum, count) => sum + count);
  }

  /** The totals read so far. Take them when a report begins, to pass to `checkTotals` at its end. */
  currentTotals(): Totals {
    return { tests: this.testCount, failures: this.failureCount };
  }

  /**
   * A test that is listed as failed and again as passed stays failed, because two tests can share a
   * name. Pass `failureCount` for a format whose totals count each failed attempt of a test.
   */
  add(test: TestResult, failureCount = test.outcome === 'failed' ? 1 : 0): void {
    const { outcome } = test;
    const durationMs = roundDuration(test.durationMs);
    this.counts[outcome]++;
    this.failureCount += failureCount;
    if (durationMs !== undefined) this.sumOfTestsMs = (this.sumOfTestsMs ?? 0) + durationMs;

    const draft: Draft = {
      level: LEVELS[outcome],
      defaultComponent: COMPONENT,
      message: test.name.trim() || 'A test without a name',
      durationMs,
      test: outcome,
    };
    if (outcome === 'skipped') draft.output = test.message?.trim() || undefined;
    else if (outcome !== 'passed') Object.assign(draft, draftFailureDetails(test, this.out.file));
    this.out.add({ kind: 'draft', draft });
  }

  /** Adds a failure outside any test, such as a suite that did not load. */
  addError(failure: Failure): void {
    this.errorCount++;
    this.failureCount++;
    this.emit('ERR', failure.name, draftFailureDetails(failure, this.out.file));
  }

  addWarning(failure: Failure): void {
    this.emit('WARN', failure.name, draftFailureDetails(failure, this.out.file));
  }

  /** Adds a test that may have passed or failed. Its message should say what was not understood. */
  addUnknown(test: Failure): void {
    this.counts.unknown++;
    this.addWarning(test);
  }

  /** Adds the duration that a whole run states. If no run does, the summary adds up the tests. */
  addRunDuration(ms: number | undefined): void {
    const durationMs = roundDuration(ms);
    if (durationMs) this.sumOfRunsMs = (this.sumOfRunsMs ?? 0) + durationMs;
  }

  /** Compares the totals that a report states with what was read since `start`. */
  checkTotals(stated: Partial<Totals>, start: Totals, subject?: string): void {
    this.checkFailureCount(stated.failures, start.failures, subject);
    this.checkTestCount(stated.tests, this.testCount - start.tests, subject);
  }

  /** Listing too few tests is only a warning, because pytest counts subtests that it does not list. */
  checkTestCount(stated: number | undefined, listed: number, subject = 'the run'): void {
    if (stated !== undefined && stated > listed) {
      this.missingTestsReason ??= `${this.out.file}: ${subject} counts ${plural(stated, 'test')} but lists ${formatCount(listed)}, so results may be missing`;
    }
  }

  /** Adds an error if a report states more failures than `failureCount` has grown since its start. */
  checkFailureCount(stated: number | undefined, countAtStart: number, subject = 'the run'): void {
    const unlisted = Math.floor(stated ?? 0) - (this.failureCount - countAtStart);
    // Damage already explains why failures are missing, and gets an error of its own.
    if (!Number.isSafeInteger(unlisted) || unlisted <= 0 || this.damage) return;
    this.addError({
      name: `${this.out.file}: ${subject} counts ${plural(unlisted, 'failure')} that no test shows`,
    });
    // That one error stands for them all, so that an enclosing suite does not report them again.
    this.failureCount += unlisted - 1;
  }

  end(): void {
    const { hasPassed, gap } = judge({ end: this.endEvidence(), outcome: this.outcomeEvidence() });
    if (gap?.level === 'ERR') this.addError({ name: gap.reason });
    else if (gap) this.emit('WARN', gap.reason);
    if (this.testCount + this.errorCount === 0) return;

    const parts = Object.entries(this.counts)
      .filter(([, count]) => count > 0)
      .map(([outcome, count]) => `${formatCount(count)} ${outcome}`);
    if (parts.length === 0) parts.push('No tests');
    if (this.errorCount > 0) parts.push(plural(this.errorCount, 'error'));
    // Each problem already has a WARN or an ERR. The summary is INFO, so that none counts twice.
    this.emit(hasPassed ? 'OK' : 'INFO', parts.join(', '), {
      durationMs: roundDuration(this.sumOfRunsMs ?? this.sumOfTestsMs),
    });
  }

  private get hasFailed(): boolean {
    return this.counts.failed + this.errorCount > 0;
  }

  private endEvidence(): Evidence['end'] {
    const { damage, missingTestsReason } = this;
    if (damage) return { level: 'ERR', reason: damage };
    // After a failure the total is unreliable: tools count a test twice if its clean-up fails too.
    if (missingTestsReason && !this.hasFailed) return { level: 'WARN', reason: missingTestsReason };
    return 'reached';
  }

  private outcomeEvidence(): Evidence['outcome'] {
    const { file } = this.out;
    const { unknown } = this.counts;
    if (this.hasFailed) return 'failed';
    if (unknown > 0) {
      return { level: 'WARN', reason: `${file} does not say how ${plural(unknown, 'test')} ended` };
    }
    return this.testCount > 0 ? 'passed' : { level: 'WARN', reason: `${file} holds no tests` };
  }

  private emit(level: Level, message: string, rest?: Draft): void {
    this.out.add({
      kind: 'draft',
      draft: { level, defaultComponent: COMPONENT, message, ...rest },
    });
  }
}
