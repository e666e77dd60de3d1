import { isAscii, isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';

interface Decoder {
  write(bytes: Buffer): string;
  end(): string;
}

// Where Windows-1252 differs from Latin-1. Some releases of Node's TextDecoder get these wrong.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const MAX_PENDING_BYTES = 64 * 1024;

/** Decodes bytes in any supported encoding, and converts line endings to LF. */
export async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let afterCr = false;
  const withLf = (text: string): string => {
    if (text === '') return text;
    const rest = afterCr && text.startsWith('\n') ? text.slice(1) : text;
    afterCr = text.endsWith('\r');
    return rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
  };
  for await (const chunk of chunks) yield withLf((decoder ??= decoderFor(chunk)).write(chunk));
  if (decoder) yield withLf(decoder.end());
}

export function decodeWhole(bytes: Buffer): string {
  const decoder = decoderFor(bytes);
  return withoutByteOrderMark(decoder.write(bytes) + decoder.end()).replace(/\r\n?/g, '\n');
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function decoderFor(start: Buffer): Decoder {
  const head = start.subarray(0, 4096);
  const mark = head.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return wideDecoder(4, mark === '0000feff');
  if (/^(?:fffe|feff)/.test(mark)) return wideDecoder(2, mark.startsWith('feff'));

  // Without a byte order mark, UTF-16 is recognised by zero bytes at mostly even or mostly odd
  // offsets.
  const zeros = (side: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = head.includes(0) ? [zeros(0), zeros(1)] : [0, 0];
  const isOneSided = Math.max(even, odd) > 3 * Math.min(even, odd);
  const hasManyZeros = Math.max(even, odd) * 10 >= head.length;
  const isUtf16 =
    isOneSided && (hasManyZeros || !isUtf8(head.subarray(0, completeUtf8Length(head))));
  return isUtf16 ? wideDecoder(2, even > odd) : byteDecoder();
}

function wideDecoder(unit: 2 | 4, bigEndian: boolean): Decoder {
  const utf16 = new StringDecoder('utf16le');
  let pending = Buffer.alloc(0);
  return {
    write(chunk) {
      const all = Buffer.concat([pending, chunk]);
      const bytes = all.subarray(0, all.length - (all.length % unit));
      pending = all.subarray(bytes.length);
      if (unit === 2) return utf16.write(bigEndian ? bytes.swap16() : bytes);
      if (bigEndian) bytes.swap32();
      let text = '';
      for (let at = 0; at < bytes.length; at += 4) {
        const code = bytes.readUInt32LE(at);
        text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
      }
      return text;
    },
    end: () => utf16.end() + (pending.length > 0 ? '\ufffd' : ''),
  };
}

/** Decodes UTF-8, falling back to Windows-1252 for each line that is not valid UTF-8. */
function byteDecoder(): Decoder {
  let pending: Buffer = Buffer.alloc(0);
  return {
    write(chunk) {
      const bytes = pending.length > 0 ? Buffer.concat([pending, chunk]) : chunk;
      const lineEnd = Math.max(bytes.lastIndexOf(0x0a), bytes.lastIndexOf(0x0d)) + 1;
      const end = bytes.length - lineEnd > MAX_PENDING_BYTES ? completeUtf8Length(bytes) : lineEnd;
      pending = Buffer.from(bytes.subarray(end));
      return decodeLines(bytes.subarray(0, end));
    },
    end: () => decodeLines(pending),
  };
}

function decodeLines(bytes: Buffer): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => {
    const raw = Buffer.from(line, 'latin1');
    if (isUtf8(raw)) return raw.toString('utf8');
    // Keep it as UTF-8 if it has more valid non-ASCII characters than invalid bytes.
    const lenient = raw.toString('utf8');
    const invalidCount = lenient.split('\ufffd').length - 1;
    if (lenient.replace(/[\0-\x7f\ufffd]/g, '').length > invalidCount) return lenient;
    return line.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  });
}

/** The length of `bytes` without a final UTF-8 character that may continue in the next chunk. */
function completeUtf8Length(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if ((bytes[at] ?? 0) >= 0xc0) return at;
  }
  return bytes.length;
}
