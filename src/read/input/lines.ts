import { EVENT_START } from '../../event/event.js';
import { MAX_RECORD, isTooLarge, type Collector, type LineParser, type Parser } from '../record.js';

/** An event made from the largest record is larger still, and has to open again. */
const MAX_STORED_EVENT = 8 * MAX_RECORD;
const SHORT_LINE = MAX_RECORD / 4;

/** Cuts text into lines. One past the limit is named, and the rest of it skipped. */
export function lineSplitter(parser: LineParser, out: Collector, firstLine = 1): Parser {
  let number = firstLine;
  let partial = '';
  let limit = MAX_RECORD;
  let skipping = false;

  function extend(text: string): void {
    if (skipping) return;
    if (partial === '') limit = text.startsWith(EVENT_START) ? MAX_STORED_EVENT : MAX_RECORD;
    partial += text;
    skipping = partial.length > limit;
  }

  function finish(): void {
    if (skipping || isTooLarge(partial, limit)) out.tooLarge(number, partial);
    else parser.line(withoutMark(partial), number);
    number++;
    partial = '';
    skipping = false;
  }

  return {
    push(text) {
      const last = text.lastIndexOf('\n');
      const inPlace = parser.inPlace?.(text);
      for (let start = 0, end; start <= last; start = end + 1) {
        end = inPlace && start > 0 ? inPlace(start, number) : -1;
        if (end >= 0) {
          number++;
          continue;
        }
        const line = text.slice(start, (end = text.indexOf('\n', start)));
        // Nearly every line lies within one piece, and is far from any limit.
        if (start > 0 && line.length < SHORT_LINE) parser.line(withoutMark(line), number++);
        else {
          extend(line);
          finish();
        }
      }
      extend(text.slice(last + 1));
    },
    end() {
      const { added } = out;
      if (partial !== '') finish();
      if (out.added > added) out.unterminated = out.records.at(-1);
      parser.end?.();
    },
  };
}

/** Joined files and job logs have byte order marks in the middle. */
function withoutMark(line: string): string {
  return line.charCodeAt(0) === 0xfeff ? line.slice(1) : line;
}

/**
 * The same text in pieces that end with a line, so that nothing behind this sees where a pipe or a
 * read happened to cut it. A line past the limit for a record comes in several pieces.
 */
export async function* inWholeLines(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let held = '';
  for await (const text of texts) {
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) yield held + text.slice(0, end);
    held = (end > 0 ? '' : held) + text.slice(end);
    if (held.length <= MAX_RECORD) continue;
    yield held;
    held = '';
  }
  if (held) yield held;
}
