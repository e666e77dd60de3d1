import { UserError } from '../../../base/errors.js';
import { addJsonText } from './values.js';
import { lineSplitter } from '../../input/lines.js';
import { logLines } from '../text/lines.js';
import { MAX_DOCUMENT, MAX_RECORD, isTooLarge, type Collector, type Parser } from '../../record.js';

/**
 * Parses JSON that is not one value per line. Each top-level object or array item is parsed
 * separately, so memory stays constant and a malformed item does not affect the others.
 */
export class JsonDocument implements Parser {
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
  /** Takes over when the JSON is followed by something else. */
  private rest?: Parser;

  /** `size` is the document's size in bytes, if known. */
  constructor(
    private readonly out: Collector,
    private line: number,
    size = 0,
  ) {
    this.checkSize(size);
  }

  get isMidRecord(): boolean {
    return !this.rest && (this.inArray || this.item !== undefined);
  }

  push(text: string): void {
    if (this.rest) return this.rest.push(text);
    this.checkSize(
      (this.arrayBytes = this.inArray ? this.arrayBytes + Buffer.byteLength(text) : 0),
    );
    let at = 0;
    while (at < text.length) {
      const char = text.charAt(at);
      if (this.item) at = this.scanItem(text, at);
      else if (/[\s,]/.test(char) || char === (this.inArray ? ']' : '[')) {
        if (char === '\n') this.line++;
        else if (char === '[' || char === ']') this.inArray = char === '[';
        if (char === ']') this.out.found.add('JSON');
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

  private checkSize(bytes: number): void {
    if (bytes <= MAX_DOCUMENT) return;
    throw new UserError(
      `"${this.out.file}" is a JSON document larger than the limit of 256 MiB. Use JSON Lines.`,
    );
  }

  /** Returns the end of the item, or the end of the text if the item continues. */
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
    if (!item.large) item.text += text.slice(from, at);
    item.large ||= item.text.length > MAX_RECORD;
    if (done) this.finishItem();
    return at;
  }

  private finishItem(): void {
    const { item, out } = this;
    this.item = undefined;
    if (!item) return;
    if (item.large || isTooLarge(item.text)) out.tooLarge(item.line, item.text);
    else addJsonText(item.text, item.line, out);
  }
}
