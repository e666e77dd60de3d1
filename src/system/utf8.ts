import { transcode } from 'node:buffer';

/** V8 maps fresh memory for each string past 128 KiB, which costs more than encoding it does. */
const RUN_LENGTH = 16 * 1024;
const LONGEST_REUSED = 1024 * 1024;
const SHORTEST_TRANSCODED = 1024;
/** V8 knows the answer without a search for a string that it keeps in one byte a character. */
const WIDE = /[^\0-\xff]/;

let scratch = Buffer.alloc(0);

/**
 * Texts as UTF-8, valid until the next call. A long stream spends less on memory this way. No text
 * may end in the middle of a surrogate pair.
 */
export function borrowUtf8(texts: readonly string[]): Buffer {
  let length = 0;
  for (const text of texts) length += text.length;
  if (length > LONGEST_REUSED) return Buffer.from(texts.join(''));
  if (scratch.length < length * 3) scratch = Buffer.allocUnsafeSlow(length * 4);

  let end = 0;
  let run = '';
  for (const text of texts) {
    run += text;
    if (run.length < RUN_LENGTH) continue;
    end += encode(run, end);
    run = '';
  }
  return scratch.subarray(0, end + encode(run, end));
}

/** Returns the number of bytes. On wide text, Node's converter is several times as fast as V8's. */
function encode(text: string, at: number): number {
  if (text.length >= SHORTEST_TRANSCODED && WIDE.test(text)) {
    const units = scratch.subarray(at, at + scratch.write(text, at, 'utf16le'));
    try {
      return transcode(units, 'utf16le', 'utf8').copy(scratch, at);
    } catch {
      // It refuses half a surrogate pair.
    }
  }
  return scratch.write(text, at);
}
