import { lineStart, matchAt } from '../match.js';
import type { Finder, Span } from '../span.js';
import { findInDecoded, STRING_ESCAPES } from './escapes.js';

/** A quote opens a string only at the start of a word, which an apostrophe is not. */
const OPENING = /(?<=(?:^|[\s:=,([{>])[bu$]?)["']/y;
const CLOSING = /["'](?=$|[\s:,;.)\]}<|/])/y;
/** Within single quotes, `'\''` and `'"'"'` are how a shell writes one. */
const SHELL_QUOTE = /'\\''|'"'"'/y;
/** What a string holds if it is more than a name or a word. */
const STRUCTURE = /[\s=>\\]/;
/** "C:\Program Files\MySQL\mysql.exe", whose arguments follow. */
const PROGRAM = /^[A-Za-z]:\\.*\.exe$/;
/** "API key" before a colon. */
const KEY = /^[\w .-]{1,80}["'] ?[:=]/;
/** After a stray quote, that of `password="…"` would seem to close a string. */
const ENDS_IN_SIGN = /(?:pass\w*|pwd|secret|token|key) ?[=:] ?$/i;

/** Finds the quoted strings that are texts of their own. Ask for indexes in ascending order. */
export class Strings {
  private read = 0;

  constructor(private readonly text: string) {}

  /** The content of such a string around an index, unless it was given out before. */
  around(at: number): Span | undefined {
    const { text } = this;
    for (let index = lineStart(text, at, this.read); index < at; index++) {
      const code = text.charCodeAt(index);
      if ((code !== 34 && code !== 39) || index < this.read) continue;
      const end = matchAt(OPENING, text, index) && this.endFrom(index);
      if (!end) continue;
      if (end > at) {
        this.read = end + 1;
        return this.isText(index + 1, end) ? [index + 1, end] : undefined;
      }
      index = end;
    }
    this.read = Math.max(this.read, at);
    return undefined;
  }

  /** The index of the closing quote. A string with escaped quotes may have been cut short. */
  private endFrom(opening: number): number | undefined {
    const { text } = this;
    const quote = text.charAt(opening);
    let holdsQuotes = false;
    let index = opening + 1;
    for (; index < text.length && text[index] !== '\n' && text[index] !== '\r'; index++) {
      if (text[index] === '\\' && /["'\\]/.test(text.charAt(index + 1))) {
        index++;
        holdsQuotes ||= text[index] === quote;
        continue;
      }
      if (text[index] !== quote) continue;
      const inner = matchAt(SHELL_QUOTE, text, index);
      if (!inner) return matchAt(CLOSING, text, index) ? index : undefined;
      index += inner[0].length - 1;
    }
    return holdsQuotes ? index : undefined;
  }

  private isText(start: number, end: number): boolean {
    const content = this.text.slice(start, end);
    return (
      STRUCTURE.test(content) &&
      !PROGRAM.test(content) &&
      !ENDS_IN_SIGN.test(content.slice(-16)) &&
      !KEY.test(this.text.slice(start, end + 3))
    );
  }
}

export function findInString(text: string, string: Span, spans: Span[], find: Finder): void {
  const escapes = text[string[0] - 1] === '"' ? STRING_ESCAPES.double : STRING_ESCAPES.single;
  findInDecoded(text, string, escapes, spans, find);
}
