import { LineFilter } from './line-filter.js';

const DEFAULT_CAPACITY = 12 * 1024 * 1024;
/** How much is dropped from the start of the tail, at most, to make it start with a whole line. */
const MAX_PARTIAL_LINE_BYTES = 1024 * 1024;
/** The end of a PEM block whose BEGIN line was dropped, so that redaction would not find it. */
const PARTIAL_PEM_BODY = /^(?:[A-Za-z0-9+/=]{1,80}\r?\n){1,400}(?=-----END)/;
const LF = 0x0a;

/**
 * Keeps the start and the end of a command's output, in a buffer of fixed size. Its first third
 * holds the head, and the rest is a ring buffer for the tail. The bytes are decoded only on
 * request, so a command that passes costs no more than a copy and the search for masks.
 */
export class Capture {
  private readonly buffer: Buffer;
  private readonly headBytes: number;
  private totalBytes = 0;
  private readonly filters: LineFilter[] = [];

  constructor(
    private readonly onMasks: (values: readonly string[]) => void,
    capacity = DEFAULT_CAPACITY,
  ) {
    // The system allocates these pages only as they are written.
    this.buffer = Buffer.allocUnsafeSlow(capacity);
    this.headBytes = Math.floor(capacity / 3);
  }

  /** Adds a stream, and returns the function that takes its chunks. */
  open(): (chunk: Buffer) => void {
    const filter = new LineFilter((lines) => this.append(lines), this.onMasks);
    this.filters.push(filter);
    return (chunk) => filter.add(chunk);
  }

  /** Takes in each stream's last line, which may be a mask even though no line break ends it. */
  flush(): void {
    for (const filter of this.filters) filter.flush();
  }

  /** Returns the output as one text, or as its head and its tail when the middle was dropped. */
  finish(): string[] {
    this.flush();
    const { buffer, totalBytes, headBytes } = this;
    if (totalBytes <= buffer.length) return [buffer.toString('utf8', 0, totalBytes)];
    const oldest = this.writePosition();
    const head = buffer.subarray(0, headBytes);
    const tail = Buffer.concat([buffer.subarray(oldest), buffer.subarray(headBytes, oldest)]);
    // The lines on either side of the gap are incomplete. They may hold half a secret, which
    // redaction would not recognise, so they are dropped. A very long one stays, since only its end
    // is ever shown.
    const headEnd = head.lastIndexOf(LF) + 1;
    const tailStart = tail.subarray(0, MAX_PARTIAL_LINE_BYTES).indexOf(LF) + 1;
    return [
      head.toString('utf8', 0, headEnd),
      tail.toString('utf8', tailStart).replace(PARTIAL_PEM_BODY, ''),
    ];
  }

  private writePosition(): number {
    const { buffer, totalBytes, headBytes } = this;
    if (totalBytes < headBytes) return totalBytes;
    return headBytes + ((totalBytes - headBytes) % (buffer.length - headBytes));
  }

  private append(bytes: Buffer): void {
    for (let offset = 0; offset < bytes.length;) {
      const copied = bytes.copy(this.buffer, this.writePosition(), offset);
      offset += copied;
      this.totalBytes += copied;
    }
  }
}
