const MAX_BYTES = 64 * 1024;
const CUT_MARK = ' … [cut at 64 KiB]';

/** Truncates a message or an output. Redact first, because a truncated secret may not be found. */
export function truncateToLimit(text: string): string {
  if (text.length * 3 <= MAX_BYTES || Buffer.byteLength(text) <= MAX_BYTES) return text;
  const room = new Uint8Array(MAX_BYTES - Buffer.byteLength(CUT_MARK));
  const { read } = new TextEncoder().encodeInto(text, room);
  // The runner cannot mask half a secret, so cut before a word, unless the word is very long.
  let end = read;
  while (end > read - 1024 && /[!-~]/.test(text.charAt(end - 1))) end--;
  return text.slice(0, end > read - 1024 ? end : read).trimEnd() + CUT_MARK;
}
