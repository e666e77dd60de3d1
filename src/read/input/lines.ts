import { isStoredEventLine } from '../../event/event.js';
import { MAX_RECORD, isTooLarge, type Collector, type LineParser, type Parser } from '../record.js';
import { MASK_COMMAND, MASK_CONTEXT_LENGTH } from './masks.js';

/** An event made from the largest record is larger still, and must be readable again. */
const MAX_STORED_EVENT = 8 * MAX_RECORD;

function isOverLimit(line: string): boolean {
  return isTooLarge(line) && (!isStoredEventLine(line) || isTooLarge(line, MAX_STORED_EVENT));
}

/** Splits text into lines for `parser`. A line over the size limit is reported and not parsed. */
export function lineSplitter(parser: LineParser, out: Collector, firstLine = 1): Parser {
  let lineNumber = firstLine;
  let line = '';
  let isSkipping = false;

  function extend(text: string): void {
    if (isSkipping) return;
    line += text;
    isSkipping = line.length > MAX_RECORD && isOverLimit(line);
  }

  function finish(): void {
    if (isOverLimit(line)) out.tooLarge(lineNumber, line);
    else parser.line(withoutByteOrderMark(line), lineNumber);
    lineNumber++;
    line = '';
    isSkipping = false;
  }

  return {
    push(text) {
      let start = 0;
      for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
        extend(text.slice(start, end));
        finish();
      }
      extend(text.slice(start));
    },
    end() {
      const addedBefore = out.added;
      if (line !== '') finish();
      if (out.added > addedBefore) out.unterminated = out.records.at(-1);
      parser.end?.();
    },
  };
}

/** Concatenated files and job logs have byte order marks in the middle. */
function withoutByteOrderMark(line: string): string {
  return line.charCodeAt(0) === 0xfeff ? line.slice(1) : line;
}

/**
 * Regroups text into pieces that end at a line break, so that later stages cannot depend on where a
 * pipe or a read happened to cut it. A line longer than `MAX_RECORD` comes in several pieces.
 */
export async function* inWholeLines(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let buffer = new LineBuffer();
  for await (const text of texts) {
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) {
      yield buffer.text + text.slice(0, end);
      buffer = new LineBuffer();
    }
    const piece = buffer.add(text.slice(end));
    if (piece) yield piece;
  }
  if (buffer.text) yield buffer.text;
}

/**
 * Holds a line until it ends or passes `MAX_RECORD`. The rest of such a line is released in small
 * pieces, because large ones, and the records parsed from them, make the heap grow several times
 * over. The exception is text around an `add-mask` command: the search for masks needs what comes
 * before the command and all of its value, so that is held up to `MAX_RECORD` again.
 */
class LineBuffer {
  text = '';
  private isReleasingEarly = false;
  /** How much of `text` has been searched, and has no `add-mask` in it. */
  private searched = 0;

  /** Returns the text that can be passed on now, which is often none. */
  add(text: string): string {
    this.text += text;
    if (this.text.length > MAX_RECORD) {
      this.isReleasingEarly = true;
      return this.release(this.text.length);
    }
    if (!this.isReleasingEarly || this.text.length - this.searched < MASK_CONTEXT_LENGTH) return '';
    this.isReleasingEarly = !MASK_COMMAND.test(this.text);
    // The newest text stays behind, in case a command follows it.
    return this.isReleasingEarly ? this.release(this.searched) : '';
  }

  private release(length: number): string {
    const piece = this.text.slice(0, length);
    this.text = this.text.slice(length);
    this.searched = this.text.length;
    return piece;
  }
}
