import { lastGroup } from './match.js';
import type { Span } from './span.js';

// A control sequence, a finished string sequence (a title or a link), or a short escape.
const ESCAPE =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b[\]P^_X][^\x07\x1b\n]*(?:\x07|\x1b\\)|\x1b[()][0-Z]|\x1b[78=>DEHMc]?|\x9b/g;

export function hasAnsi(text: string): boolean {
  return text.includes('\x1b') || text.includes('\x9b');
}

/**
 * What follows the start of a code other than a colour. If the code was truncated, this is text.
 */
const AFTER_UNUSUAL_START =
  /(?:\x1b\[|\x9b|\x1b(?!\[))(?![\d;]{0,32}[mK])([^\x1b\x9b\n]{5}[^\x1b\x9b\n]*)/dg;

/** The spans whose first characters `stripAnsi` may wrongly remove as part of a broken code. */
export function spansAfterUnusualCodes(text: string): Span[] {
  return Array.from(text.matchAll(AFTER_UNUSUAL_START), lastGroup);
}

export function stripAnsi(text: string): string {
  return hasAnsi(text) ? text.replace(ESCAPE, '') : text;
}

/** Converts spans of `text` to the spans of the same characters in `stripAnsi(text)`. */
export function spansWithoutAnsi(text: string, spans: readonly Span[]): Span[] {
  if (spans.length === 0) return [];
  const moved = new Map<number, number>();
  const escapes = text.matchAll(ESCAPE);
  let next = escapes.next().value;
  let removed = 0;
  for (const at of spans.flat().sort((a, b) => a - b)) {
    for (; next && next.index + next[0].length <= at; next = escapes.next().value) {
      removed += next[0].length;
    }
    moved.set(at, Math.min(at, next?.index ?? at) - removed);
  }
  return spans.map(([start, end]) => [moved.get(start) ?? start, moved.get(end) ?? end]);
}
