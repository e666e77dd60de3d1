import { lineEnd, lineStart } from '../match.js';
import type { Finder, Span } from '../span.js';
import type { Rule } from './rule.js';

export const STRING_ESCAPES = {
  double: /\\(?:u[\da-fA-F]{4}|["\\/nrt])/g,
  // In a shell's single quotes a backslash is literal, so only clear line breaks are decoded.
  single: /'\\''|'"'"'|\\'|\\r(?=\\n)|(?<=\\r)\\n|\\n(?=$|[ >]|[\w-]{2,40}(?:=|: ))/g,
};
/** The escapes of strings, URLs and XML, and the doubled quotes around a word in CSV. */
const ANY_ESCAPE =
  /\\(?:u00[\da-f]{2}|["\\/nrt])|%[2-7][\da-f]|&(?:quot|apos|lt|gt|amp|#34|#39);|""(?=\w)|(?<=[^\s:=,])""/gi;

const DECODED: Record<string, string> = {
  '\\n': '\n',
  '\\r': '\r',
  '\\t': '\t',
  '&quot;': '"',
  '&#34;': '"',
  '&apos;': "'",
  '&#39;': "'",
  '&lt;': '<',
  '&gt;': '>',
  '&amp;': '&',
};

/** Always returns one character, which `findInDecoded` relies on. */
function decode(escape: string): string {
  const hex = /^(?:\\u|%)(.+)/i.exec(escape)?.[1];
  if (hex) return String.fromCharCode(parseInt(hex, 16));
  return DECODED[escape] ?? escape.slice(-1);
}

/**
 * Decodes the escapes in a span, searches it, and adds the results as spans of the original text.
 */
export function findInDecoded(
  text: string,
  [start, end]: Span,
  escapes: RegExp,
  spans: Span[],
  find: Finder,
): void {
  const raw = text.slice(start, end);
  const found: Span[] = [];
  find(raw.replace(escapes, decode), found);
  if (found.length === 0) return;
  const moved = new Map<number, number>();
  const matches = raw.matchAll(escapes);
  let next = matches.next().value;
  let added = 0;
  for (const at of found.flat().sort((a, b) => a - b)) {
    for (; next && next.index < at + added; next = matches.next().value) {
      added += next[0].length - 1;
    }
    moved.set(at, start + at + added);
  }
  for (const [from, to] of found) spans.push([moved.get(from) ?? start, moved.get(to) ?? end]);
}

/**
 * Decodes and searches a line with escaped punctuation, such as `%22token%22%3A` or
 * `&lt;secret&gt;`.
 */
export const escapedLine: Rule = {
  hints: [
    '\\":',
    '=\\"',
    ' \\"',
    '\\r\\n',
    '\\/\\/',
    '\\u00',
    '%3A',
    '%3D',
    '&quot;',
    '&#34;',
    '&lt;',
    '"":',
  ],
  find(text, at, spans, findInner) {
    const line: Span = [lineStart(text, at), lineEnd(text, at)];
    findInDecoded(text, line, ANY_ESCAPE, spans, findInner);
    return line[1];
  },
};
