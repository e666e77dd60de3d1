import { UserError } from '../../../base/errors.js';
import type { Open } from '../format.js';
import { documentStart } from './start.js';
import { addJsonText } from './values.js';
import { lineSplitter } from '../../input/lines.js';
import { logLines } from '../text/lines.js';
import {
  MAX_DOCUMENT,
  MAX_RECORD,
  TOO_LARGE,
  isTooLarge,
  type Collector,
  type LineParser,
  type Parser,
} from '../../record.js';

export const open: Open = ({ lines, size }, out) => {
  const start = documentStart(lines) ?? 0;
  const isArray = /^\s*\[/.test(lines.slice(start).join('\n'));
  return new JsonDocument(out, start, isArray ? size : 0);
};

/**
 * JSON that is not line-based. It finds where each object, or each item of an array, ends, and
 * parses that alone: memory stays flat, and a broken item costs no other.
 */
class JsonDocument implements Parser {
  private line = 1;
  private inArray = false;
  private arrayBytes = 0;
  private item?: {
    text: string;
    line: number;
    depth: number;
    quoted: boolean;
    escaped: boolean;
    large: boolean;
  };
  private banner?: LineParser;
  /** Takes over when the JSON is followed by something else. */
  private rest?: Parser;

  /** `bannerLines` of text come first, all in the first piece. `size` is given when it is known. */
  constructor(
    private readonly out: Collector,
    private readonly bannerLines: number,
    size = 0,
  ) {
    this.refusePast(size);
  }

  push(text: string): void {
    if (this.rest) return this.rest.push(text);
    this.refusePast(
      (this.arrayBytes = this.inArray ? this.arrayBytes + Buffer.byteLength(text) : 0),
    );
    let at = 0;
    for (; this.line <= this.bannerLines; at = text.indexOf('\n', at) + 1) {
      (this.banner ??= logLines(this.out)).line(
        text.slice(at, text.indexOf('\n', at)).replace(/^\ufeff/, ''),
        this.line++,
      );
    }
    while (at < text.length) {
      const char = text.charAt(at);
      if (this.item) at = this.scanItem(text, at);
      else if (/[\s,]/.test(char) || char === (this.inArray ? ']' : '[')) {
        if (char === '\n') this.line++;
        else if (char === '[' || char === ']') this.inArray = char === '[';
        at++;
      } else if (this.inArray || char === '{') {
        this.item = {
          text: '',
          line: this.line,
          depth: 0,
          quoted: false,
          escaped: false,
          large: false,
        };
      } else {
        this.rest = lineSplitter(logLines(this.out), this.out, this.line);
        return this.rest.push(text.slice(at));
      }
    }
  }

  end(): void {
    if (this.rest) this.rest.end();
    else if (this.item) this.finishItem();
    else if (this.inArray) this.out.unreadable('the JSON array is never closed', this.line);
  }

  private refusePast(bytes: number): void {
    if (bytes <= MAX_DOCUMENT) return;
    throw new UserError(
      `"${this.out.file}" is a JSON document larger than the limit of 256 MiB. Use JSON Lines.`,
    );
  }

  /** Returns where the item, or else the text, ends. */
  private scanItem(text: string, from: number): number {
    const { item } = this;
    if (!item) return from;
    let at = from;
    let done = false;
    for (; at < text.length && !done; at++) {
      const char = text[at];
      if (char === '\n') {
        this.line++;
        item.quoted = item.escaped = false;
        done = item.depth === 0;
      } else if (item.escaped) item.escaped = false;
      else if (char === '"') item.quoted = !item.quoted;
      else if (item.quoted) item.escaped = char === '\\';
      else if (char === '{' || char === '[') item.depth++;
      else if (item.depth > 0) done = (char === '}' || char === ']') && --item.depth === 0;
      else if (char === ',' || char === ']') {
        done = true;
        break;
      }
    }
    item.large ||= item.text.length + at - from > MAX_RECORD;
    item.text = item.large ? '' : item.text + text.slice(from, at);
    if (done) this.finishItem();
    return at;
  }

  private finishItem(): void {
    const { item, out } = this;
    this.item = undefined;
    if (!item) return;
    if (item.large || isTooLarge(item.text)) out.unreadable(TOO_LARGE, item.line);
    else addJsonText(item.text, item.line, out);
  }
}
