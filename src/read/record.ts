import type { Draft } from '../event/event.js';
import type { JsonObject } from '../base/json.js';
import { showsError } from './fields/broken-record.js';

export const MAX_RECORD = 8 * 1024 * 1024;
export const MAX_DOCUMENT = 256 * 1024 * 1024;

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

/** The first lines of an input may yet begin a format. Those before this index are no part of it. */
export interface Undecided {
  from: number;
}

/** Takes whole lines, numbered from 1. */
export interface LineParser {
  line(text: string, number: number): void;
  end?(): void;
}

/** Where the parsers of one input put what they find. */
export class Collector {
  records: LogRecord[] = [];
  /** Whether JSON is read as records even where it holds test results or findings. */
  keepsJson?: boolean;
  /** How many of the last records may still change, as when a stack trace follows. */
  unfinished = 0;
  /** How many of those may yet turn out to be part of the record above them. */
  undecided = 0;
  /** Counts the records, so that a parser can tell whether another has added one. */
  added = 0;
  /** What the input has been seen to hold, whether or not that gave a record. */
  readonly found = new Set<'results' | 'foreign XML' | 'JSON'>();
  /** The lines above a table, which give no record. */
  readonly titles: string[] = [];
  /** The record of a last line that no line break ends. */
  unterminated?: LogRecord;

  /** `now` gives a year to the times that have none. */
  constructor(
    readonly file: string,
    readonly now?: number,
  ) {}

  add(record: LogRecord): void {
    this.unfinished = this.undecided = 0;
    this.added++;
    this.records.push(record);
  }

  fields(fields: JsonObject, line: number, around?: Draft): void {
    this.add({ kind: 'fields', fields, around, file: this.file, line });
  }

  /** Keeps what could not be understood. It is an error if as much as can be read of it says so. */
  unreadable(reason: string, line?: number, text?: string, isError = showsError(text ?? '')): void {
    const draft: Draft = {
      level: isError ? 'ERR' : 'WARN',
      component: 'status',
      type: 'unreadable',
      message: `${this.file}${line ? `:${line}` : ''}: ${reason}`,
      source: { file: this.file, line },
      output: text,
    };
    this.add({ kind: 'unreadable', draft });
  }

  /** `start` is as much of the record as was kept. */
  tooLarge(line: number, start: string): void {
    const reason = 'the record is larger than the limit of 8 MiB';
    this.unreadable(reason, line, undefined, showsError(start));
  }

  takeFinished(): LogRecord[] {
    const taken = this.records;
    this.records = this.unfinished > 0 ? taken.splice(-this.unfinished) : [];
    return taken;
  }

  /** For a pause in a pipe. A trace may still follow these, but their levels stand. */
  takeDecided(): LogRecord[] {
    this.unfinished = this.undecided;
    return this.takeFinished();
  }

  takeAll(): LogRecord[] {
    this.unfinished = this.undecided = 0;
    return this.takeFinished();
  }
}

export function isTooLarge(text: string, limit = MAX_RECORD): boolean {
  return text.length * 3 > limit && Buffer.byteLength(text) > limit;
}
