import { EVENT_START } from '../../event/event.js';
import {
  MAX_RECORD,
  TOO_LARGE,
  isTooLarge,
  type Collector,
  type LineParser,
  type Parser,
} from '../record.js';

/** An event made from the largest record is larger still, and has to open again. */
const MAX_STORED_EVENT = 8 * MAX_RECORD;
const SHORT_LINE = MAX_RECORD / 4;

/** Cuts text into lines. One past the limit is named and skipped, without being held in memory. */
export function lineSplitter(parser: LineParser, out: Collector, firstLine = 1): Parser {
  let number = firstLine;
  let partial = '';
  let limit = MAX_RECORD;
  let skipping = false;

  function extend(text: string): void {
    if (skipping) return;
    if (partial === '') limit = text.startsWith(EVENT_START) ? MAX_STORED_EVENT : MAX_RECORD;
    partial += text;
    if (partial.length <= limit) return;
    partial = '';
    skipping = true;
  }

  function finish(): void {
    if (skipping || isTooLarge(partial, limit)) out.unreadable(TOO_LARGE, number);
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
      if (partial !== '' || skipping) finish();
      parser.end?.();
    },
  };
}

/** Joined files and job logs have byte order marks in the middle. */
function withoutMark(line: string): string {
  return line.charCodeAt(0) === 0xfeff ? line.slice(1) : line;
}
