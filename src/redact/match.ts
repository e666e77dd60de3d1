import type { Span } from './span.js';

const FARTHEST_BACK = 160;
const REST_OF_LINE = /[^\r\n]*/y;

/** The match of a sticky pattern at an index, or that of a global one from there on. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}

/** The last group that took part in the match of a pattern with the `d` flag. */
export function lastGroup(match: RegExpExecArray): Span {
  return match.indices?.findLast(Boolean) ?? [match.index, endOf(match)];
}

/** Where the line that holds an index starts, looking no further back than `limit`. */
export function lineStart(text: string, at: number, limit = 0): number {
  for (; at > limit; at--) {
    const code = text.charCodeAt(at - 1);
    if (code === 10 || code === 13) break;
  }
  return at;
}

export function lineEnd(text: string, at: number): number {
  REST_OF_LINE.lastIndex = at;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : text.length;
}

/** As much of the line before an index as a rule may look back. */
export function lineBefore(text: string, at: number): string {
  return text.slice(lineStart(text, at, Math.max(0, at - FARTHEST_BACK)), at);
}
