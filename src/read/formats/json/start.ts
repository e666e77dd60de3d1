import { isLogLine } from '../text/lines.js';

const ARRAY_START = /^\s*\[\s*(?:\{\s*["}]|\[\s*[[{"\d]|"[^"\n]*"\s*(?:,|\]\s*$)|\]\s*$|\{?\s*$)/;
// An object that goes on over indented lines. A torn line of JSON Lines is followed by a new `{`.
const OBJECT_START = /^\s*\{(?:[^\n]*[{[,])?[ \t]*\n(?:\s*["}\]]|\s+\{|\s*$)/;
const MOST_BANNER_LINES = 8;

/** The index of the line where a JSON document starts. A banner, as of `npm run`, may come first. */
export function documentStart(lines: readonly string[]): number | undefined {
  const first = lines
    .slice(0, MOST_BANNER_LINES + 1)
    .findIndex((line) => /^\[\s*$/.test(line) || isLogLine(line));
  return [0, Math.max(0, first)].find((index) => {
    const text = lines.slice(index).join('\n');
    return ARRAY_START.test(text) || OBJECT_START.test(text);
  });
}
