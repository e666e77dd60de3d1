import { createGunzip } from 'node:zlib';
import { UserError, errorCode } from '../../base/errors.js';

/** Deflate expands data about 1,000 times at most, so this limits the output of one step. */
const GZIP_SLICE = 8 * 1024;

/**
 * Small enough that a batch is freed by V8's young-generation collector, so the heap stays small.
 */
const PIECE_BYTES = 64 * 1024;

function* splitIntoPieces(chunks: readonly Buffer[]): Generator<Buffer> {
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      yield chunk.subarray(at, at + PIECE_BYTES);
    }
  }
}

function isShortLine(bytes: Buffer): boolean {
  return /^[ -~]*\r?\n$/.test(bytes.toString('latin1'));
}

/** Yields the bytes of an input, decompressed if they are gzip. */
export async function* decompress(
  name: string,
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  onDamage: (reason: string) => void,
): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  let gzip: GzipReader | undefined;
  for await (let chunk of chunks) {
    if (head) {
      chunk = head = Buffer.concat([head, chunk]);
      // Recognising an archive or a byte order mark takes four bytes, which may arrive one at a
      // time.
      if (chunk.length < 4 && !isShortLine(chunk)) continue;
      head = undefined;
      if (chunk.toString('latin1', 0, 4) === 'PK\x03\x04') {
        throw new UserError(
          `Cannot read "${name}": it is a zip archive or a workbook. Unpack it, or save it as CSV.`,
        );
      }
      if (chunk[0] === 0x1f && chunk[1] === 0x8b) gzip = new GzipReader();
    }
    if (!gzip) yield* splitIntoPieces([chunk]);
    for (let at = 0; gzip && !gzip.error && at < chunk.length; at += GZIP_SLICE) {
      yield* splitIntoPieces(await gzip.inflate(chunk.subarray(at, at + GZIP_SLICE)));
    }
    if (gzip?.error) break;
  }
  if (head?.length) yield head;
  if (!gzip) return;
  if (!gzip.error) yield* splitIntoPieces(await gzip.inflate());
  if (gzip.error) {
    onDamage(
      `the gzip data ${errorCode(gzip.error) === 'Z_BUF_ERROR' ? 'ends early' : 'is damaged from here on'}`,
    );
  }
}

/** Writes to gunzip directly, because a piped stream discards its buffered output on an error. */
class GzipReader {
  error?: Error;
  private readonly out: Buffer[] = [];
  private resolvePending = (): void => undefined;
  private readonly gunzip = createGunzip({ chunkSize: 1024 * 1024 })
    .on('data', (chunk: Buffer) => this.out.push(chunk))
    .on('error', (error) => (this.error = error))
    .on('close', () => this.resolvePending());

  /** Returns the output so far. Without a slice, it ends the stream. */
  async inflate(slice?: Buffer): Promise<Buffer[]> {
    if (this.gunzip.closed) return this.out.splice(0);
    await new Promise<void>((resolve) => {
      this.resolvePending = resolve;
      if (slice) this.gunzip.write(slice, (error) => error ?? resolve());
      else this.gunzip.end();
    });
    return this.out.splice(0);
  }
}
