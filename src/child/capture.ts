import { LineFilter } from './line-filter.js';

const KEPT_BYTES = 12 * 1024 * 1024;
const LONGEST_CUT = 1024 * 1024;
const LF = 0x0a;

/**
 * Keeps the start and the end of a command's output, in flat memory. Nothing is decoded until the
 * command has failed, so that one that passes pays only for a copy and the search for masks.
 */
export class Capture {
  private readonly store: Buffer;
  private readonly headBytes: number;
  private total = 0;
  private readonly streams: LineFilter[] = [];

  /** A third of `keptBytes` is for the start. */
  constructor(
    private readonly onMasks: (values: readonly string[]) => void,
    keptBytes = KEPT_BYTES,
  ) {
    // The system hands out these pages only as they are written.
    this.store = Buffer.allocUnsafeSlow(keptBytes);
    this.headBytes = Math.floor(keptBytes / 3);
  }

  /** Returns the function that takes the chunks of one more stream. */
  open(): (chunk: Buffer) => void {
    const stream = new LineFilter((lines) => this.append(lines), this.onMasks);
    this.streams.push(stream);
    return (chunk) => stream.add(chunk);
  }

  /** Takes in each stream's last line, which may be a mask even though no line break ends it. */
  flush(): void {
    for (const stream of this.streams) stream.flush();
  }

  /** The output as one text, or as its start and its end when the middle was not kept. */
  finish(): string[] {
    this.flush();
    const { store, total, headBytes } = this;
    if (total <= store.length) return [store.toString('utf8', 0, total)];
    const seam = this.position();
    const head = store.subarray(0, headBytes);
    const tail = Buffer.concat([store.subarray(seam), store.subarray(headBytes, seam)]);
    // A line that the gap runs through may hold half a secret, which no redaction would know.
    // An endless line stays, since only its far end is ever shown.
    const firstWhole = tail.subarray(0, LONGEST_CUT).indexOf(LF) + 1;
    return [
      head.toString('utf8', 0, head.lastIndexOf(LF) + 1),
      tail
        .toString('utf8', firstWhole)
        .replace(/^(?:[A-Za-z0-9+/=]{1,80}\r?\n){1,400}(?=-----END)/, ''),
    ];
  }

  private position(): number {
    const { store, total, headBytes } = this;
    return total < headBytes
      ? total
      : headBytes + ((total - headBytes) % (store.length - headBytes));
  }

  private append(bytes: Buffer): void {
    for (let done = 0; done < bytes.length;) {
      const copied = bytes.copy(this.store, this.position(), done);
      done += copied;
      this.total += copied;
    }
  }
}
