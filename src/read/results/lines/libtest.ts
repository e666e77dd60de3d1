import { toNumber, type JsonObject } from '../../../base/json.js';
import { stripAnsi } from '../../../redact/ansi.js';
import { secondsToMs } from '../durations.js';
import { appendOutput } from '../failure.js';
import { asString } from '../json/values.js';
import { paragraphs } from '../model.js';
import { NEVER_ENDED, createOutcomeTable, parseOutcome } from '../outcomes.js';
import type { Results } from '../results.js';
import type { LineReader } from './parser.js';

const OUTCOMES = createOutcomeTable({ passed: 'ok', failed: 'failed', skipped: 'ignored' });
const SUITE_START = /^running \d+ tests?$/;
const TEST_RESULT = /^test (.+?)(?: - should panic)? \.\.\. (ok|FAILED|ignored)\b/;
const OUTPUT_HEADING = /^---- (.+) stdout ----$/;
/** `test result: FAILED. 1 passed; 1 failed; 0 ignored; …; finished in 0.17s` */
const SUITE_END = /^test result: \w+\. \d+ passed; (\d+) failed;(?:.* finished in ([\d.]+)s)?/;

/** Reads the output of Rust's test harness, as JSON or as text. */
export class LibtestReader implements LineReader {
  /** Undefined while no suite is running. */
  private failuresAtSuiteStart?: number;
  private readonly running = new Set<string>();
  /** In text, the output of the failed tests comes after all the results, so they wait here for it. */
  private readonly outputByFailedTest = new Map<string, string>();
  /** The test whose output is being read. */
  private outputOwner?: string;

  constructor(private readonly results: Results) {}

  readRecord({ type, event, name, stdout, message, exec_time, failed }: JsonObject): boolean {
    const test = asString(name) ?? '';
    if (type === 'suite' && event === 'started') this.beginSuite();
    else if (type === 'suite') this.endSuite(toNumber(failed) || Number(event !== 'ok'), exec_time);
    else if (type === 'bench') this.running.delete(test);
    else if (type !== 'test') return false;
    else if (event === 'started') this.running.add(test);
    // `timeout` only says that a test is taking long.
    else if (event !== 'timeout') {
      this.running.delete(test);
      this.results.tests().add({
        name: test,
        ...parseOutcome(
          OUTCOMES,
          asString(event),
          paragraphs([asString(message), asString(stdout)]),
        ),
        durationMs: secondsToMs(exec_time),
      });
    }
    return true;
  }

  readText(raw: string): boolean {
    const text = stripAnsi(raw);
    if (SUITE_START.test(text) && this.outputOwner === undefined) {
      this.beginSuite();
      return true;
    }
    if (this.failuresAtSuiteStart === undefined) return false;
    const end = SUITE_END.exec(text);
    const heading = OUTPUT_HEADING.exec(text)?.[1];
    const [, name = '', word] = TEST_RESULT.exec(text) ?? [];
    if (end) this.endSuite(Number(end[1]), end[2]);
    // The list of names after `failures:` belongs to no test.
    else if (heading !== undefined || text === 'failures:') this.outputOwner = heading ?? '';
    else if (this.outputOwner !== undefined) {
      const printed = this.outputByFailedTest.get(this.outputOwner);
      if (printed !== undefined) {
        this.outputByFailedTest.set(this.outputOwner, appendOutput(printed, `${raw}\n`));
      }
    } else if (word === 'FAILED') this.outputByFailedTest.set(name, '');
    else if (word) this.results.tests().add({ name, ...parseOutcome(OUTCOMES, word) });
    else return false;
    return true;
  }

  end(): void {
    if (this.failuresAtSuiteStart === undefined) return;
    const wasRunning = this.running.size > 0;
    this.endSuite(0, undefined);
    if (!wasRunning) {
      this.results.tests().addError({ name: 'A suite of tests started and never ended' });
    }
  }

  private beginSuite(): void {
    this.end();
    this.failuresAtSuiteStart = this.results.tests().failureCount;
  }

  private endSuite(statedFailures: number, seconds: unknown): void {
    const tests = this.results.tests();
    for (const [name, message] of this.outputByFailedTest) {
      tests.add({ name, outcome: 'failed', message });
    }
    for (const name of this.running) tests.add({ name, outcome: 'failed', message: NEVER_ENDED });
    tests.checkFailureCount(statedFailures, this.failuresAtSuiteStart ?? tests.failureCount);
    tests.addRunDuration(secondsToMs(seconds));
    this.outputByFailedTest.clear();
    this.running.clear();
    this.failuresAtSuiteStart = this.outputOwner = undefined;
  }
}
