import { lineStart, matchAt } from '../match.js';
import type { Finder, Span } from '../span.js';
import { findInDecoded, STRING_ESCAPES } from './escapes.js';

/** A quote opens a string only at the start of a word. That rules out apostrophes. */
const OPENING = /(?<=(?:^|[\s:=,([{>])[bu$]?)["']/y;
const CLOSING = /["'](?=$|[\s:,;.)\]}<|/])/y;
/** `'\''` and `'"'"'` are how a shell writes a single quote inside single quotes. */
const SHELL_QUOTE = /'\\''|'"'"'/y;
const MORE_THAN_A_WORD = /[\s=>\\]/;
/** "C:\Program Files\MySQL\mysql.exe", whose arguments follow. */
const PROGRAM = /^[A-Za-z]:\\.*\.exe$/;
/** "API key" before a colon. */
const KEY = /^[\w .-]{1,80}["'] ?[:=]/;
/** After an unpaired quote, the opening quote of `password="…"` would seem to close a string. */
const ENDS_IN_ASSIGNMENT = /(?:pass\w*|pwd|secret|token|key) ?[=:] ?$/i;

/** Finds the quoted strings that should be searched separately. Query it in ascending order. */
export class QuotedStrings {
  private read = 0;

  constructor(private readonly text: string) {}

  /** The content of the string that contains an index. Each string is returned only once. */
  containing(at: number): Span | undefined {
    const { text } = this;
    for (let index = lineStart(text, at, this.read); index < at; index++) {
      const code = text.charCodeAt(index);
      if ((code !== 34 && code !== 39) || index < this.read) continue;
      const end = matchAt(OPENING, text, index) && this.findClosingQuote(index);
      if (!end) continue;
      if (end > at) {
        this.read = end + 1;
        return this.isSearchedSeparately(index + 1, end) ? [index + 1, end] : undefined;
      }
      index = end;
    }
    this.read = Math.max(this.read, at);
    return undefined;
  }

  /**
   * A string with escaped quotes but no closing one counts as truncated, and ends with its line.
   */
  private findClosingQuote(opening: number): number | undefined {
    const { text } = this;
    const quote = text.charAt(opening);
    let hasEscapedQuotes = false;
    let index = opening + 1;
    for (; index < text.length && text[index] !== '\n' && text[index] !== '\r'; index++) {
      if (text[index] === '\\' && /["'\\]/.test(text.charAt(index + 1))) {
        index++;
        hasEscapedQuotes ||= text[index] === quote;
        continue;
      }
      if (text[index] !== quote) continue;
      const inner = matchAt(SHELL_QUOTE, text, index);
      if (!inner) return matchAt(CLOSING, text, index) ? index : undefined;
      index += inner[0].length - 1;
    }
    return hasEscapedQuotes ? index : undefined;
  }

  private isSearchedSeparately(start: number, end: number): boolean {
    const content = this.text.slice(start, end);
    return (
      MORE_THAN_A_WORD.test(content) &&
      !PROGRAM.test(content) &&
      !ENDS_IN_ASSIGNMENT.test(content.slice(-16)) &&
      !KEY.test(this.text.slice(start, end + 3))
    );
  }
}

export function findInString(text: string, string: Span, spans: Span[], find: Finder): void {
  const escapes = text[string[0] - 1] === '"' ? STRING_ESCAPES.double : STRING_ESCAPES.single;
  findInDecoded(text, string, escapes, spans, find);
}
