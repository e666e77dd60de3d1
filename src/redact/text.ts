import { ExactNumber } from '../base/json.js';
import { afterOddCodes, spansWithoutAnsi, stripAnsi } from './ansi.js';
import { isInPublicPath, type IsPublicPath } from './paths.js';
import { NOTHING, PATTERN_MS, UserPattern, type Found } from './patterns.js';
import { findShapes } from './shapes/index.js';
import { WITHHELD, hide, type Span } from './span.js';
import { SecretValues } from './values.js';

const NONE: readonly Span[] = [];

export interface CleanerOptions {
  isPublicPath?: IsPublicPath;
  /** Hears each reason for withholding text, once. The reason holds nothing of the text. */
  onWithheld?: (reason: string) => void;
}

/** Hides the secrets in a text, and removes its ANSI codes. What it cannot check, it withholds. */
export class TextCleaner {
  private readonly values = new SecretValues();
  /** Stays empty for as long as texts are clean, so that those allocate nothing. */
  private noSpans: Span[] = [];
  /** How many times it has withheld text. */
  withheldCount = 0;
  /** To forget a mask would leak it, so once there is no room for one, all text is withheld. */
  hasMissedMask = false;
  private readonly patterns: readonly UserPattern[];
  /** What each pattern has found in the texts at hand. */
  private foundAhead = new Map<string, Found[]>();
  private readonly reasons = new Set<string>();

  constructor(
    secrets: readonly string[],
    patterns: readonly RegExp[] = [],
    private readonly options: CleanerOptions = {},
  ) {
    this.patterns = patterns.map((pattern) => new UserPattern(pattern));
    for (const secret of new Set(secrets)) this.values.add(secret);
  }

  get numbersMatter(): boolean {
    return this.patterns.length > 0 || this.values.canMatchNumber;
  }

  addMask(mask: string): void {
    if (this.values.isFull) {
      this.hasMissedMask = true;
      this.withhold(
        'add-mask: there were too many masked values to remember, so all text is withheld.',
      );
      return;
    }
    this.values.addMask(mask);
  }

  /** `known` is what the caller has found in the text already. */
  clean(text: string, known?: readonly Span[]): string {
    if (this.hasMissedMask) return text && WITHHELD;
    const plain = stripAnsi(text);
    const spans = this.noSpans;
    findShapes(plain, spans);
    const unchecked = this.findPatterns(plain, spans);
    const firstValue = spans.length;
    this.values.find(plain, spans);
    if (spans.length === 0 && plain === text && !known && unchecked.length === 0) return text;
    this.noSpans = [];
    const values = spans.splice(firstValue);

    // Codes can split a secret, and a broken code can swallow its first letter: search both ways.
    const raw = [...(known ?? [])];
    const rawValues: Span[] = [];
    let rawUnchecked = NONE;
    if (plain !== text) {
      rawUnchecked = this.findPatterns(text, raw);
      this.values.find(text, rawValues);
      for (const [start, end] of afterOddCodes(text)) {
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

  /** Whether the text holds one of the secret values, as opposed to something shaped like one. */
  holdsValue(text: string): boolean {
    const spans: Span[] = [];
    this.values.find(text, spans);
    return spans.length > 0;
  }

  /** Runs the user's patterns over all texts in a value at once, which makes cleaning them quicker. */
  lookAhead(value: unknown): void {
    if (this.patterns.length > 0) this.foundAhead = this.search([...textsIn(value, new Set())]);
  }

  private search(texts: readonly string[]): Map<string, Found[]> {
    const found = this.patterns.map((pattern) => pattern.search(texts));
    return new Map(texts.map((text, at) => [text, found.map((each) => each[at] as Found)]));
  }

  /** Returns what could not be checked. */
  private findPatterns(text: string, spans: Span[]): readonly Span[] {
    if (this.patterns.length === 0) return NONE;
    const found = this.foundAhead.get(text) ?? this.search([text]).get(text) ?? [];
    if (found.every((each) => each === NOTHING)) return NONE;
    return found.flatMap(({ matches, unchecked }, index) => {
      for (const match of matches) spans.push(match);
      if (unchecked.length === 0) return unchecked;
      this.withhold(
        `redact-patterns: pattern ${index + 1} needed more than ${PATTERN_MS / 1000} seconds, so ` +
          `the text that it could not check is shown as ${WITHHELD}. Bound its repeats, as in ` +
          '\\S{1,64}, and avoid nested ones such as (a+)+.',
      );
      return unchecked;
    });
  }

  private withhold(reason: string): void {
    this.withheldCount++;
    if (!this.reasons.has(reason)) this.options.onWithheld?.(reason);
    this.reasons.add(reason);
  }
}

/** The keys, strings and numbers at any depth, as `clean` will meet them. */
function textsIn(value: unknown, texts: Set<string>): Set<string> {
  if (typeof value === 'string') texts.add(value).add(stripAnsi(value));
  else if (typeof value === 'number' || value instanceof ExactNumber) texts.add(value.toString());
  else if (Array.isArray(value)) for (const item of value) textsIn(item, texts);
  else if (typeof value === 'object' && value) {
    for (const key in value) textsIn(value[key as keyof object], texts.add(key));
  }
  return texts;
}
