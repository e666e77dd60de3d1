import { ExactNumber } from '../base/json.js';
import { spansAfterUnusualCodes, spansWithoutAnsi, stripAnsi } from './ansi.js';
import { isInPublicPath, type IsPublicPath } from './paths.js';
import { NO_MATCHES, PATTERN_TIMEOUT_MS, UserPattern, type PatternResult } from './patterns.js';
import { findShapes } from './shapes/index.js';
import { WITHHELD, hide, type Span } from './span.js';
import { SecretValues } from './values.js';

const NO_SPANS: readonly Span[] = [];

export interface CleanerOptions {
  isPublicPath?: IsPublicPath;
  /** Called once for each distinct reason to withhold text. The reason never quotes the text. */
  onWithheld?: (reason: string) => void;
}

/** Hides the secrets in a text and removes its ANSI codes. Withholds text that it cannot check. */
export class TextCleaner {
  private readonly values = new SecretValues();
  /** Reused until something is found, so that a text without secrets allocates nothing. */
  private reusableSpans: Span[] = [];
  withheldCount = 0;
  /**
   * Set once a mask did not fit in memory. That value could be anywhere, so all text is withheld.
   */
  hasDroppedMask = false;
  private readonly patterns: readonly UserPattern[];
  /** The result of each user pattern, by text, from the last `prefetchPatternMatches`. */
  private prefetched = new Map<string, PatternResult[]>();
  private readonly reportedReasons = new Set<string>();

  constructor(
    secrets: readonly string[],
    patterns: readonly RegExp[] = [],
    private readonly options: CleanerOptions = {},
  ) {
    this.patterns = patterns.map((pattern) => new UserPattern(pattern));
    for (const secret of new Set(secrets)) this.values.add(secret);
  }

  get mustCheckNumbers(): boolean {
    return this.patterns.length > 0 || this.values.canMatchNumber;
  }

  addMask(mask: string): void {
    if (this.values.isFull) {
      this.hasDroppedMask = true;
      this.withhold(
        'add-mask: there were too many masked values to remember, so all text is withheld.',
      );
      return;
    }
    this.values.addMask(mask);
  }

  /** `known` lists spans that the caller has already found to be secret. */
  clean(text: string, known?: readonly Span[]): string {
    if (this.hasDroppedMask) return text && WITHHELD;
    const plain = stripAnsi(text);
    const spans = this.reusableSpans;
    findShapes(plain, spans);
    const unchecked = this.findPatterns(plain, spans);
    const firstValue = spans.length;
    this.values.find(plain, spans);
    if (spans.length === 0 && plain === text && !known && unchecked.length === 0) return text;
    this.reusableSpans = [];
    const values = spans.splice(firstValue);

    // An ANSI code can split a secret in two, and removing a broken code can remove a secret's
    // first letter. So the text is searched both with and without its codes.
    const raw = [...(known ?? [])];
    const rawValues: Span[] = [];
    let rawUnchecked = NO_SPANS;
    if (plain !== text) {
      rawUnchecked = this.findPatterns(text, raw);
      this.values.find(text, rawValues);
      for (const [start, end] of spansAfterUnusualCodes(text)) {
        const found: Span[] = [];
        findShapes(text.slice(start, end), found);
        for (const [from, to] of found) raw.push([start + from, start + to]);
      }
    }
    const { isPublicPath } = this.options;
    const secretValues = values
      .concat(spansWithoutAnsi(text, rawValues))
      .filter((span) => !isPublicPath || !isInPublicPath(plain, span, isPublicPath));
    return hide(
      plain,
      spans.concat(secretValues, spansWithoutAnsi(text, raw)),
      unchecked.concat(spansWithoutAnsi(text, rawUnchecked)),
    );
  }

  /** Whether the text contains a known secret value. Rules and user patterns are not applied. */
  containsKnownSecret(text: string): boolean {
    const spans: Span[] = [];
    this.values.find(text, spans);
    return spans.length > 0;
  }

  /**
   * Runs the user's patterns on all texts in `value` at once, because each run has a fixed cost.
   */
  prefetchPatternMatches(value: unknown): void {
    if (this.patterns.length > 0) {
      this.prefetched = this.search([...collectTexts(value, new Set())]);
    }
  }

  private search(texts: readonly string[]): Map<string, PatternResult[]> {
    const found = this.patterns.map((pattern) => pattern.search(texts));
    return new Map(texts.map((text, at) => [text, found.map((each) => each[at] as PatternResult)]));
  }

  /**
   * Adds the matches of the user's patterns to `spans`. Returns the spans on which one timed out.
   */
  private findPatterns(text: string, spans: Span[]): readonly Span[] {
    if (this.patterns.length === 0) return NO_SPANS;
    const found = this.prefetched.get(text) ?? this.search([text]).get(text) ?? [];
    if (found.every((each) => each === NO_MATCHES)) return NO_SPANS;
    return found.flatMap(({ matches, unchecked }, index) => {
      for (const match of matches) spans.push(match);
      if (unchecked.length === 0) return unchecked;
      this.withhold(
        `redact-patterns: pattern ${index + 1} needed more than ${PATTERN_TIMEOUT_MS / 1000} seconds, so ` +
          `the text that it could not check is shown as ${WITHHELD}. Bound its repeats, as in ` +
          '\\S{1,64}, and avoid nested ones such as (a+)+.',
      );
      return unchecked;
    });
  }

  private withhold(reason: string): void {
    this.withheldCount++;
    if (!this.reportedReasons.has(reason)) this.options.onWithheld?.(reason);
    this.reportedReasons.add(reason);
  }
}

/** Collects every text that `clean` will be given for a value: keys, strings and numbers. */
function collectTexts(value: unknown, texts: Set<string>): Set<string> {
  if (typeof value === 'string') texts.add(value).add(stripAnsi(value));
  else if (typeof value === 'number' || value instanceof ExactNumber) texts.add(value.toString());
  else if (Array.isArray(value)) for (const item of value) collectTexts(item, texts);
  else if (typeof value === 'object' && value) {
    for (const key in value) collectTexts(value[key as keyof object], texts.add(key));
  }
  return texts;
}
