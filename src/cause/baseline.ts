import { causeKey } from './key.js';
import { Log, type Line } from './log.js';
import { stripPrefixes } from './prefixes.js';
import { selectLines } from './select-lines.js';

const MAX_COMPARED_LENGTH = 300;

/**
 * `baseline` is the output of a passing run. Returns a test for whether that run printed a line
 * too, apart from numbers, times, hashes and the machine's folders.
 */
export function createBaselineTest(baseline: readonly string[]): (line: Line) => boolean {
  const { raw } = new Log(baseline);
  const texts = new Set(selectLines(raw).map((index) => stripPrefixes(raw[index] ?? '').text));
  const normalized = new Set([...texts].map(normalize));
  return ({ text }) => texts.has(text) || normalized.has(normalize(text));
}

function normalize(text: string): string {
  return causeKey(text.slice(0, MAX_COMPARED_LENGTH)).replace(/<hash>|\d+/g, '0');
}
