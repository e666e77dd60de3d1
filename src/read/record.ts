import type { Draft } from '../event/event.js';
import type { JsonObject } from '../base/json.js';

export const MAX_RECORD = 8 * 1024 * 1024;
export const MAX_DOCUMENT = 256 * 1024 * 1024;
export const TOO_LARGE = 'the record is larger than the limit of 8 MiB';

export type LogRecord =
  /** Named fields, whose meaning a dialect has yet to find. `around` is what their line's prefix said. */
  | { kind: 'fields'; fields: JsonObject; around?: Draft; file: string; line: number }
  /** From a format that says what its parts mean. A `job` is an entry of `toJSON(needs)`. */
  | { kind: 'draft' | 'job' | 'unreadable'; draft: Draft };

/** Takes the text of one input, a piece at a time. */
export interface Parser {
  push(text: string): void;
  end(): void;
}

/** A parser that may have to load code on the way. */
export interface LoadingParser {
  push(text: string): void | Promise<void>;
  end(): void | Promise<void>;
}

/** Takes whole lines, numbered from 1. */
export interface LineParser {
  line(text: string, number: number): void;
  /** Is offered each piece of text first, to read lines where they stand. */
  inPlace?(piece: string): InPlace | undefined;
  end?(): void;
}

/** Takes the whole line at `start`, and returns where it ends. -1 leaves it to `line`. */
export type InPlace = (start: number, number: number) => number;

/** Where the parsers of one input put what they find. */
export class Collector {
  records: LogRecord[] = [];
  /** Whether JSON is read as records even where it holds test results or findings. */
  keepsJson?: boolean;
  /** Whether each batch is dropped before the next, so that a record may hold on to its piece of text. */
  isStreamed?: boolean;
  /** How many of the last records may still change, as when a stack trace follows. */
  unfinished = 0;

  /** `now` gives a year to the times that have none. */
  constructor(
    readonly file: string,
    readonly now?: number,
  ) {}

  add(record: LogRecord): void {
    this.unfinished = 0;
    this.records.push(record);
  }

  fields(fields: JsonObject, line: number, around?: Draft): void {
    this.add({ kind: 'fields', fields, around, file: this.file, line });
  }

  /** Keeps what could not be understood, as a warning. */
  unreadable(reason: string, line?: number, text?: string): void {
    const draft: Draft = {
      level: 'WARN',
      component: 'status',
      type: 'unreadable',
      message: `${this.file}${line ? `:${line}` : ''}: ${reason}`,
      source: { file: this.file, line },
      output: text,
    };
    this.add({ kind: 'unreadable', draft });
  }

  takeFinished(): LogRecord[] {
    const taken = this.records;
    this.records = this.unfinished > 0 ? taken.splice(-this.unfinished) : [];
    return taken;
  }

  takeAll(): LogRecord[] {
    this.unfinished = 0;
    return this.takeFinished();
  }
}

export function isTooLarge(text: string, limit = MAX_RECORD): boolean {
  return text.length * 3 > limit && Buffer.byteLength(text) > limit;
}
