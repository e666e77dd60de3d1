import { isStoredEventLine } from '../../event/event.js';
import { MAX_RECORD, isTooLarge, type Collector, type LineParser, type Parser } from '../record.js';
import { withoutByteOrderMark } from './decode.js';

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
    // Concatenated files and job logs have byte order marks in the middle.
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

/**
 * Regroups text into pieces that end at a line break, so that later stages cannot depend on where a
 * pipe or a read happened to cut it. A line longer than `MAX_RECORD` comes in several pieces.
 */
export async function* alignToLines(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let pending = '';
  for await (const text of texts) {
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) yield pending + text.slice(0, end);
    pending = (end > 0 ? '' : pending) + text.slice(end);
    if (pending.length <= MAX_RECORD) continue;
    yield pending;
    pending = '';
  }
  if (pending) yield pending;
}
