import { UserError } from '../base/errors.js';
import { withDeadline } from '../system/deadline.js';
import { afterOddCodes, hasAnsi, spansWithoutAnsi, stripAnsi } from './ansi.js';
import { isInPublicPath, type IsPublicPath } from './paths.js';
import { findHints } from './shapes/index.js';
import { hide, type Span } from './span.js';
import { MOST_TESTED, createShapeFinder } from './trigger.js';
import { SecretValues } from './values.js';

const PATTERN_DEADLINE_MS = 3000;

/** Hides the secrets in a text, and removes its ANSI codes. */
export class TextCleaner {
  /** Whether the digits of a number could be a secret. */
  numbersMatter: boolean;
  readonly findShapes = createShapeFinder();
  private readonly values = new SecretValues();
  /** Stays empty for as long as texts are clean, so that those allocate nothing. */
  private noSpans: Span[] = [];
  private runningPattern = 0;
  private refusal?: UserError;

  constructor(
    secrets: readonly string[],
    private readonly patterns: readonly RegExp[] = [],
    private readonly isPublicPath?: IsPublicPath,
  ) {
    for (const secret of new Set(secrets)) this.values.add(secret);
    this.numbersMatter = patterns.length > 0 || secrets.some(holdsNumber);
  }

  addMask(mask: string): void {
    // To forget a mask would leak it, so without room for it all text is withheld.
    if (this.values.isFull) {
      this.refusal ??= new UserError(
        'add-mask: there were too many masked values to remember, so the text was withheld.',
      );
      return;
    }
    this.values.addMask(mask);
    this.numbersMatter ||= holdsNumber(mask);
  }

  /** `known` is what the caller has found in the text already. */
  clean(text: string, known?: readonly Span[]): string {
    const plain = stripAnsi(text);
    const spans = this.noSpans;
    this.findShapes(plain, spans);
    this.findPatterns(plain, spans);
    const firstValue = spans.length;
    this.values.find(plain, spans);
    if (spans.length === 0 && plain === text && !known) return text;
    this.noSpans = [];
    const values = spans.splice(firstValue);

    // Codes can split a secret, and a broken code can swallow its first letter: search both ways.
    const raw = [...(known ?? [])];
    const rawValues: Span[] = [];
    if (plain !== text) {
      this.findPatterns(text, raw);
      this.values.find(text, rawValues);
      for (const [start, end] of afterOddCodes(text)) {
        const found: Span[] = [];
        this.findShapes(text.slice(start, end), found);
        for (const [from, to] of found) raw.push([start + from, start + to]);
      }
    }
    const { isPublicPath } = this;
    const secretValues = values
      .concat(spansWithoutAnsi(text, rawValues))
      .filter((span) => !isPublicPath || !isInPublicPath(plain, span, isPublicPath));
    return hide(plain, spans.concat(secretValues, spansWithoutAnsi(text, raw)));
  }

  /**
   * Has a 1 for each text that `clean` is sure to leave as it is. One search through all of them
   * is quicker than one through each.
   */
  screen(texts: readonly string[]): Uint8Array {
    const all = this.patterns.length > 0 ? '' : texts.join('\n');
    const areClear = new Uint8Array(texts.length);
    if (all.length <= MOST_TESTED || hasAnsi(all)) return areClear;
    const spans: Span[] = [];
    findHints(all, spans);
    this.values.find(all, spans);
    spans.sort((a, b) => a[0] - b[0]);
    let next = 0;
    let reach = 0;
    for (let index = 0, start = 0; index < texts.length; index++) {
      const end = start + (texts[index] as string).length;
      for (; next < spans.length && (spans[next] as Span)[0] < end; next++) {
        reach = Math.max(reach, (spans[next] as Span)[1]);
      }
      if (reach <= start) areClear[index] = 1;
      start = end + 1;
    }
    return areClear;
  }

  /** Whether the text holds one of the secret values, as opposed to something shaped like one. */
  holdsValue(text: string): boolean {
    const spans: Span[] = [];
    this.values.find(text, spans);
    return spans.length > 0;
  }

  /** Stops the work if a pattern of the user's takes too long. All cleaning belongs inside it. */
  guarded<T>(work: () => T): T {
    if (this.refusal) throw this.refusal;
    if (this.patterns.length === 0) return work();
    return withDeadline(PATTERN_DEADLINE_MS, work, () => {
      return (this.refusal = new UserError(
        `redact-patterns: pattern ${this.runningPattern + 1} was still running after ` +
          `${PATTERN_DEADLINE_MS / 1000} seconds, so the text was withheld. ` +
          'Avoid nested repeats such as (a+)+.',
      ));
    });
  }

  private findPatterns(text: string, spans: Span[]): void {
    for (let index = 0; index < this.patterns.length; index++) {
      this.runningPattern = index;
      for (const match of text.matchAll(this.patterns[index] as RegExp)) {
        spans.push([match.index, match.index + match[0].length]);
      }
    }
  }
}

/** Whether a line of a secret, or a run from it, could be written as a number. */
function holdsNumber(secret: string): boolean {
  return /^[ \t]*[\d.-]+[ \t]*$|[\d.-]{12}/m.test(secret);
}
