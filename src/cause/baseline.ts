import { undecorate } from './prefixes.js';
import { causeKey } from './key.js';
import { Log, type Line } from './log.js';
import { linesToRead } from './select-lines.js';

const LONGEST_COMPARED = 300;

/** Whether a passing run printed a line too, apart from numbers, times, hashes and the machine's folders. */
export function usualIn(baseline: readonly string[]): (line: Line) => boolean {
  const { raw } = new Log(baseline);
  const texts = new Set(linesToRead(raw).map((index) => undecorate(raw[index] ?? '').text));
  const shapes = new Set([...texts].map(shapeOf));
  return ({ text }) => texts.has(text) || shapes.has(shapeOf(text));
}

function shapeOf(text: string): string {
  return causeKey(text.slice(0, LONGEST_COMPARED)).replace(/<hash>|\d+/g, '0');
}
