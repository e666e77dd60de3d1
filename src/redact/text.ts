import { Failure } from '../event/failure.js';
import { withDeadline } from '../system/deadline.js';
import { hasAnsi, spansWithoutAnsi, stripAnsi } from './ansi.js';
import { findShapes } from './shapes.js';
import { hide, type Finder, type Span } from './span.js';
import { valueFinder } from './values.js';

const PATTERN_DEADLINE_MS = 3000;
const MOST_REMEMBERED = 512;
const LONGEST_REMEMBERED = 256;

/** Hides the secrets in a text, and removes its ANSI codes. */
export class TextCleaner {
  /** Whether the digits of a number could be a secret. */
  readonly numbersMatter: boolean;
  private readonly findValues: Finder;
  private readonly harmless = new Set<string>();
  private runningPattern = 0;
  private overdue?: Failure;

  constructor(
    secrets: readonly string[],
    private readonly patterns: readonly RegExp[] = [],
  ) {
    this.findValues = valueFinder(secrets);
    this.numbersMatter =
      patterns.length > 0 || secrets.some((text) => /^\s*[\d.-]+\s*$/m.test(text));
  }

  clean(text: string): string {
    const spans = this.find(text);
    if (!hasAnsi(text)) return spans.length > 0 ? hide(text, spans) : text;
    // Codes can split a secret, and a broken code can swallow its first letter: search both ways.
    const plain = stripAnsi(text);
    return hide(plain, [...this.find(plain), ...spansWithoutAnsi(text, spans)]);
  }

  /** Like `clean`, for texts that a log repeats, such as its messages. */
  cleanRecurring(text: string): string {
    if (text.length > LONGEST_REMEMBERED) return this.clean(text);
    if (this.harmless.has(text)) return text;
    const safe = this.clean(text);
    if (this.harmless.size >= MOST_REMEMBERED) this.harmless.clear();
    if (safe === text) this.harmless.add(text);
    return safe;
  }

  /** Whether the text holds one of the secret values, as opposed to something shaped like one. */
  holdsValue(text: string): boolean {
    const spans: Span[] = [];
    this.findValues(text, spans);
    return spans.length > 0;
  }

  /** Stops the work if a pattern of the user's takes too long. All cleaning belongs inside it. */
  guarded<T>(work: () => T): T {
    if (this.patterns.length === 0) return work();
    if (this.overdue) throw this.overdue;
    return withDeadline(PATTERN_DEADLINE_MS, work, () => {
      return (this.overdue = new Failure(
        `redact-patterns: pattern ${this.runningPattern + 1} was still running after ` +
          `${PATTERN_DEADLINE_MS / 1000} seconds, so the text was withheld. ` +
          'Avoid nested repeats such as (a+)+.',
      ));
    });
  }

  private find(text: string): Span[] {
    const spans: Span[] = [];
    this.findValues(text, spans);
    findShapes(text, spans);
    for (let index = 0; index < this.patterns.length; index++) {
      this.runningPattern = index;
      for (const match of text.matchAll(this.patterns[index] as RegExp)) {
        spans.push([match.index, match.index + match[0].length]);
      }
    }
    return spans;
  }
}
