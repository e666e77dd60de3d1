import type { Collector, LoadingParser } from '../record.js';

/** The start of an input, by which its format is told. */
export interface Head {
  /** Up to 32 KiB, without a byte order mark. */
  text: string;
  /** The first lines of `text`. The last may be cut short, unless `whole`. */
  lines: readonly string[];
  /** Whether `text` is all that has been read so far. */
  whole: boolean;
  /** Of the input in bytes, when it is known. */
  size?: number;
}

/** Makes the parser for an input, or declines it after a closer look. */
export type Open = (head: Head, out: Collector) => LoadingParser | undefined;

export interface Format {
  name: string;
  /** A quick look that needs none of the parser's code. */
  recognises(head: Head): boolean;
  load(): Promise<Open>;
}
