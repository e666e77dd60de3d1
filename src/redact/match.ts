import type { Span } from './span.js';

const MAX_LOOKBEHIND = 160;
const REST_OF_LINE = /[^\r\n]*/y;

/** Matches a sticky pattern at an index, or searches for a global pattern from that index. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

export function matchEnd(match: RegExpExecArray): number {
  return match.index + match[0].length;
}

/** The span of the last group that matched. The pattern needs the `d` flag. */
export function lastGroup(match: RegExpExecArray): Span {
  return match.indices?.findLast(Boolean) ?? [match.index, matchEnd(match)];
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

/** The part of the line before an index, up to `MAX_LOOKBEHIND` characters. */
export function lineBefore(text: string, at: number): string {
  return text.slice(lineStart(text, at, Math.max(0, at - MAX_LOOKBEHIND)), at);
}
