// Compares a failed run's output with that of a passing run.
import { causeKey } from './key.js';
import { Log, NOT_KEPT, type Line } from './log.js';
import { stripPrefixes } from './prefixes.js';
import { isNeverCause } from './rules/types.js';
import { hashWithoutDigits, selectLines } from './select-lines.js';

const MAX_COMPARED_LENGTH = 300;
/** New lines stand out only if they are this few, and at most this share of the output. */
const MAX_NEW_LINES = 5;
const MAX_NEW_SHARE = 0.25;
/** With more lines than this that differ in any letter, the two runs are too unlike to compare. */
const MAX_UNLIKE_LINES = 500;

export class Baseline {
  private readonly log: Log;
  private readonly texts: ReadonlySet<string>;
  private readonly normalized: ReadonlySet<string>;

  /** `parts` is the output of the passing run. */
  constructor(parts: readonly string[]) {
    this.log = new Log(parts);
    const { raw } = this.log;
    this.texts = new Set(
      selectLines(raw).indexes.map((index) => stripPrefixes(raw[index] ?? '').text),
    );
    this.normalized = new Set([...this.texts].map(normalize));
  }

  /** Whether that run printed a line too, apart from numbers, times, hashes and the machine's folders. */
  has({ text }: Line): boolean {
    return this.texts.has(text) || this.normalized.has(normalize(text));
  }

  /** The few lines that only the failed run printed, and that no rule calls harmless. */
  findNewLines(log: Log): Line[] {
    // A line in a gap of the passing run's output would seem to be new.
    if (this.log.hasGap) return [];
    const hashes = new Set(this.log.raw.map(hashWithoutDigits));
    const unlike = [...log.raw.keys()].filter(
      (index) => !hashes.has(hashWithoutDigits(log.raw[index] ?? '')),
    );
    if (unlike.length > MAX_UNLIKE_LINES) return [];
    const lines = unlike
      .map((index) => log.at(index))
      .filter(({ text, frame, rule }) => /\p{L}{2}/u.test(text) && !frame && !isNeverCause(rule))
      .filter((line) => line.text !== NOT_KEPT && !this.has(line));
    const standOut = lines.length <= Math.min(MAX_NEW_LINES, MAX_NEW_SHARE * log.raw.length);
    return standOut ? lines : [];
  }
}

function normalize(text: string): string {
  return causeKey(text.slice(0, MAX_COMPARED_LENGTH)).replace(/<hash>|\d+/g, '0');
}
