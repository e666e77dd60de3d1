import type { Undecided } from '../../record.js';
import { Prefix, findPrefix } from '../prefix.js';
import { isLogLine } from '../text/lines.js';

const ARRAY_START = /^\s*\[\s*(?:\{\s*["}]|\[\s*[[{"\d]|"[^"\n]*"\s*(?:,|\] *\n)|\] *\n)/;
// An object that continues on indented lines. In JSON Lines, a truncated line is followed by `{`.
const OBJECT_START = /^\s*\{(?:[^\n]*[{[,])?[ \t]*\n(?:\s*["}\]]|\s+\{)/;
/** The start of an array or an object, where the text ends too soon to tell. */
const OPENING = /^\s*(?:\[\s*(?:[[{]|"[^"\n]*")?|\{(?:[^\n]*[{[,])?)\s*$/;
const MAX_BANNER_LINES = 8;

export interface DocumentStart {
  /** The index of its first line. */
  index: number;
  prefix: string;
  isArray: boolean;
}

/**
 * Finds the start of a JSON document in the first lines of an input. A banner, such as that of `npm
 * run`, may come first. `isFinal` means that no more lines will be passed.
 */
export function findDocument(
  lines: readonly string[],
  isFinal: boolean,
): DocumentStart | Undecided | undefined {
  let banner = 0;
  for (const [index, line] of lines.entries()) {
    const prefix = findPrefix(line);
    const content = line.slice(prefix.length);
    if (/^\s*[[{]/.test(content)) {
      const documentPrefix = new Prefix(prefix);
      const below = lines.slice(index + 1).map((next) => documentPrefix.strip(next) ?? '');
      const text = `${[content, ...below].join('\n')}\n`;
      const isOpening = OPENING.test(text);
      if (isOpening && !isFinal) return { from: index };
      if (isOpening || ARRAY_START.test(text) || OBJECT_START.test(text)) {
        return { index, prefix, isArray: content.trimStart().startsWith('[') };
      }
    }
    if (isLogLine(line) || isLogLine(content)) return undefined;
    if (content.trim() !== '' && ++banner > MAX_BANNER_LINES) return undefined;
  }
  return isFinal ? undefined : { from: lines.length };
}
