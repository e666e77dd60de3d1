const LONGEST_REUSED = 256 * 1024;

let scratch = Buffer.alloc(0);

/** A text as UTF-8, valid until the next call. A long stream spends less on memory this way. */
export function borrowUtf8(text: string): Buffer {
  if (text.length > LONGEST_REUSED) return Buffer.from(text);
  if (scratch.length < text.length * 3) scratch = Buffer.allocUnsafeSlow(text.length * 4);
  return scratch.subarray(0, scratch.write(text));
}
