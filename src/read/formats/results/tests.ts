import { grouped, plural } from '../../../base/words.js';
import type { Draft, TestOutcome } from '../../../event/event.js';
import type { Level } from '../../../event/level.js';
import type { Collector } from '../../record.js';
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
  private summedMs?: number;
  private statedMs?: number;

  constructor(private readonly out: Collector) {}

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
    if (this.damage) this.error({ name: this.damage });
    const parts = Object.entries(this.counts)
      .filter(([, count]) => count > 0)
      .map(([outcome, count]) => `${grouped(count)} ${outcome}`);
    if (parts.length === 0 && this.errors === 0) {
      return this.say('WARN', `${this.out.file} holds no tests`);
    }
    if (parts.length === 0) parts.push('No tests');
    if (this.errors > 0) parts.push(plural(this.errors, 'error'));
    // Each failure has been an ERR already.
    this.say(this.counts.failed + this.errors > 0 ? 'INFO' : 'OK', parts.join(', '), {
      durationMs: tidyTime(this.statedMs ?? this.summedMs),
    });
  }

  private say(level: Level, message: string, rest?: Draft): void {
    this.out.add({ kind: 'draft', draft: { level, usualComponent: COMPONENT, message, ...rest } });
  }
}

/** To the microsecond. Nothing for what is no duration. */
function tidyTime(ms: number | undefined): number | undefined {
  return ms !== undefined && ms >= 0 && ms < 1e12 ? Math.round(ms * 1000) / 1000 : undefined;
}
