import type { Draft } from '../event/event.js';
import type { JsonObject } from '../event/json.js';

export const MAX_RECORD = 8 * 1024 * 1024;
export const MAX_DOCUMENT = 256 * 1024 * 1024;
export const TOO_LARGE = 'the record is larger than the limit of 8 MiB';

export type LogRecord =
  /** Named fields, whose meaning a dialect has yet to find. `around` is what their line's prefix said. */
  | { kind: 'fields'; fields: JsonObject; around?: Draft; file: string; line: number }
  /** From a format that says what its parts mean. A `job` is an entry of `toJSON(needs)`. */
  | { kind: 'draft' | 'job' | 'problem'; draft: Draft };

/** Takes the text of one source, a piece at a time. */
export interface Parser {
  push(text: string): void;
  end(): void;
}

/** Takes whole lines, numbered from 1. */
export interface LineParser {
  line(text: string, number: number): void;
  end?(): void;
}

/** Where the parsers of one source put what they find. */
export class Collector {
  records: LogRecord[] = [];
  /** The last record, while further lines of its message may follow. */
  open?: Draft;

  constructor(readonly file: string) {}

  add(record: LogRecord): void {
    this.open = undefined;
    this.records.push(record);
  }

  fields(fields: JsonObject, line: number, around?: Draft): void {
    this.add({ kind: 'fields', fields, around, file: this.file, line });
  }

  /** Keeps what could not be understood, as a warning. */
  problem(cause: string, line?: number, text?: string): void {
    const draft: Draft = {
      level: 'WARN',
      component: 'status',
      type: 'unreadable',
      message: `${this.file}${line ? `:${line}` : ''}: ${cause}`,
      source: { file: this.file, line },
      output: text,
    };
    this.add({ kind: 'problem', draft });
  }

  take(mayWait: boolean): LogRecord[] {
    const taken = this.records;
    this.records = mayWait && this.open ? taken.splice(-1) : [];
    if (!mayWait) this.open = undefined;
    return taken;
  }
}

export function isTooLarge(text: string, limit = MAX_RECORD): boolean {
  return text.length * 3 > limit && Buffer.byteLength(text) > limit;
}
