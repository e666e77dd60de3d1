import type { Draft } from '../event/event.js';
import type { JsonObject } from '../base/json.js';
import { showsError } from './fields/broken-record.js';

export const MAX_RECORD = 8 * 1024 * 1024;
export const MAX_DOCUMENT = 256 * 1024 * 1024;

export type LogRecord =
  /** Named fields that are not yet interpreted. `around` holds what the line's prefix supplied. */
  | { kind: 'fields'; fields: JsonObject; fromPrefix?: Draft; file: string; line: number }
  /** From a format with a fixed meaning. A `job` is an entry of `toJSON(needs)`. */
  | { kind: 'draft' | 'job' | 'unreadable'; draft: Draft };

/** Takes the text of one input, a piece at a time. */
export interface Parser {
  push(text: string): void;
  end(): void;
}

/** More lines are needed to tell whether a format starts. It cannot start before index `from`. */
export interface Undecided {
  from: number;
}

/** Takes whole lines, numbered from 1. */
export interface LineParser {
  line(text: string, number: number): void;
  end?(): void;
}

/** Collects what the parsers of one input find. */
export class Collector {
  records: LogRecord[] = [];
  /** Whether JSON is read as records even where it holds test results or findings. */
  keepsJson?: boolean;
  /** How many of the last records may still change, as when a stack trace follows. */
  unfinished = 0;
  /** How many of the unfinished records may still be merged into the record before them. */
  undecided = 0;
  /** The total number added, so that a parser can tell whether another parser has added one. */
  added = 0;
  /** The kinds of content seen in the input, whether or not they produced a record. */
  readonly found = new Set<'results' | 'foreign XML' | 'JSON'>();
  /** The title lines above a table. They produce no record. */
  readonly titles: string[] = [];
  /** The record from the last line, if that line has no line break and so may be truncated. */
  unterminated?: LogRecord;

  /** `now` is used to complete times that have no year. */
  constructor(
    readonly file: string,
    readonly now?: number,
  ) {}

  add(record: LogRecord): void {
    this.unfinished = this.undecided = 0;
    this.added++;
    this.records.push(record);
  }

  fields(fields: JsonObject, line: number, fromPrefix?: Draft): void {
    this.add({ kind: 'fields', fields, fromPrefix, file: this.file, line });
  }

  /**
   * Records text that could not be parsed: as an error if the readable part shows one, otherwise as
   * a warning.
   */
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

  /** `start` is the part of the record that was kept. */
  tooLarge(line: number, start: string): void {
    const reason = 'the record is larger than the limit of 8 MiB';
    this.unreadable(reason, line, undefined, showsError(start));
  }

  takeFinished(): LogRecord[] {
    const taken = this.records;
    this.records = this.unfinished > 0 ? taken.splice(-this.unfinished) : [];
    return taken;
  }

  /**
   * For when a pipe pauses. Also takes records that may still get a stack trace, since their levels
   * are final.
   */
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
  // A UTF-16 code unit takes at most three bytes, so most texts need no counting.
  return text.length * 3 > limit && Buffer.byteLength(text) > limit;
}
