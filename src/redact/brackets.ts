import { lineEnd, lineStart, matchAt } from './match.js';
import type { Finder, Span } from './span.js';

const BRACKET_IN_WORD = /\w\[|\]\w/g;
const BETWEEN_BRACKETS = /[^[\]]+/g;

/**
 * JUnit and similar tools put brackets around a difference, as in `was:<open[s]esame>`. That breaks
 * up a secret but leaves it readable, so such a line is also searched without its brackets.
 */
export function findAcrossBrackets(text: string, spans: Span[], find: Finder): void {
  if (!text.includes(']')) return;
  for (let end = 0, bracket; (bracket = matchAt(BRACKET_IN_WORD, text, end));) {
    const start = lineStart(text, bracket.index);
    end = lineEnd(text, bracket.index);
    const line = text.slice(start, end);
    const found: Span[] = [];
    find(line.replace(/[[\]]/g, ''), found);
    if (found.length > 0) addOriginalSpans(found, line, start, spans);
  }
}

/** Converts spans of the line without brackets to spans of the text. The brackets stay visible. */
function addOriginalSpans(found: Span[], line: string, lineOffset: number, spans: Span[]): void {
  const isFound = new Uint8Array(line.length);
  for (const [from, to] of found) isFound.fill(1, from, to);
  let kept = 0;
  for (const { 0: piece, index } of line.matchAll(BETWEEN_BRACKETS)) {
    const marks = isFound.subarray(kept, (kept += piece.length));
    for (let from = marks.indexOf(1), to; from >= 0; from = marks.indexOf(1, to)) {
      to = marks.indexOf(0, from);
      if (to < 0) to = marks.length;
      spans.push([lineOffset + index + from, lineOffset + index + to]);
    }
  }
}
