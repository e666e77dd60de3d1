import { numberOf, type JsonObject } from '../../../base/json.js';
import { stripAnsi } from '../../../redact/ansi.js';
import { extended } from '../failure.js';
import { asString } from '../json/values.js';
import { NEVER_ENDED, fromSeconds, outcomes, paragraphs, verdict } from '../model.js';
import type { Results } from '../results.js';
import type { LineReader } from './parser.js';

const OUTCOMES = outcomes({ passed: 'ok', failed: 'failed', skipped: 'ignored' });
const START = /^running \d+ tests?$/;
const TEST = /^test (.+?)(?: - should panic)? \.\.\. (ok|FAILED|ignored)\b/;
const OUTPUT_HEADING = /^---- (.+) stdout ----$/;
/** `test result: FAILED. 1 passed; 1 failed; 0 ignored; …; finished in 0.17s` */
const END = /^test result: \w+\. \d+ passed; (\d+) failed;(?:.* finished in ([\d.]+)s)?/;

/** Rust's test harness, in its JSON or in its text. */
export class Libtest implements LineReader {
  /** The failures before the suite that is running, if one is. */
  private before?: number;
  private readonly started = new Set<string>();
  /** In text, what the failed tests printed follows them all. */
  private readonly failed = new Map<string, string>();
  private printing?: string;

  constructor(private readonly results: Results) {}

  record({ type, event, name, stdout, message, exec_time, failed }: JsonObject): boolean {
    const test = asString(name) ?? '';
    if (type === 'suite' && event === 'started') this.beginSuite();
    else if (type === 'suite') this.endSuite(numberOf(failed) || Number(event !== 'ok'), exec_time);
    else if (type === 'bench') this.started.delete(test);
    else if (type !== 'test') return false;
    else if (event === 'started') this.started.add(test);
    // `timeout` only says that a test is taking long.
    else if (event !== 'timeout') {
      this.started.delete(test);
      this.results.tests().add({
        name: test,
        ...verdict(OUTCOMES, asString(event), paragraphs([asString(message), asString(stdout)])),
        durationMs: fromSeconds(exec_time),
      });
    }
    return true;
  }

  text(raw: string): boolean {
    const text = stripAnsi(raw);
    if (START.test(text) && this.printing === undefined) {
      this.beginSuite();
      return true;
    }
    if (this.before === undefined) return false;
    const end = END.exec(text);
    const heading = OUTPUT_HEADING.exec(text)?.[1];
    const [, name = '', word] = TEST.exec(text) ?? [];
    if (end) this.endSuite(Number(end[1]), end[2]);
    // The list of names after `failures:` goes to no test.
    else if (heading !== undefined || text === 'failures:') this.printing = heading ?? '';
    else if (this.printing !== undefined) {
      const printed = this.failed.get(this.printing);
      if (printed !== undefined) this.failed.set(this.printing, extended(printed, `${raw}\n`));
    } else if (word === 'FAILED') this.failed.set(name, '');
    else if (word) this.results.tests().add({ name, ...verdict(OUTCOMES, word, undefined) });
    else return false;
    return true;
  }

  end(): void {
    if (this.before === undefined) return;
    const wasRunning = this.started.size > 0;
    this.endSuite(0, undefined);
    if (!wasRunning) {
      this.results.tests().error({ name: 'A suite of tests started and never ended' });
    }
  }

  private beginSuite(): void {
    this.end();
    this.before = this.results.tests().failures;
  }

  private endSuite(claimed: number, seconds: unknown): void {
    const tests = this.results.tests();
    for (const [name, message] of this.failed) tests.add({ name, outcome: 'failed', message });
    for (const name of this.started) tests.add({ name, outcome: 'failed', message: NEVER_ENDED });
    tests.claim(claimed, this.before ?? tests.failures);
    tests.took(fromSeconds(seconds));
    this.failed.clear();
    this.started.clear();
    this.before = this.printing = undefined;
  }
}
