const HEAD_BYTES = 4 * 1024 * 1024;
const TAIL_BYTES = 8 * 1024 * 1024;
const LONGEST_HELD = 1024 * 1024;
const LF = 0x0a;

/**
 * Keeps the start and the end of a command's output, in flat memory. Nothing is decoded or
 * searched until the command has failed, so that one that passes pays only for a copy.
 */
export class Capture {
  // The system hands out these pages only as they are written.
  private readonly store = Buffer.allocUnsafeSlow(HEAD_BYTES + TAIL_BYTES);
  private total = 0;
  private readonly partial = new Map<unknown, { chunks: Buffer[]; length: number }>();

  /** Streams are merged a whole line at a time, so that one cannot split a secret in another. */
  add(stream: unknown, chunk: Buffer): void {
    const held = this.partial.get(stream) ?? { chunks: [], length: 0 };
    this.partial.set(stream, held);
    const end = held.length > LONGEST_HELD ? chunk.length : chunk.lastIndexOf(LF) + 1;
    if (end > 0) {
      for (const earlier of held.chunks.splice(0)) this.append(earlier);
      held.length = 0;
      this.append(chunk.subarray(0, end));
    }
    if (end === chunk.length) return;
    held.chunks.push(Buffer.from(chunk.subarray(end)));
    held.length += chunk.length - end;
  }

  /** The output as one text, or as its start and its end when the middle was not kept. */
  finish(): string[] {
    for (const { chunks, length } of this.partial.values()) {
      for (const chunk of chunks) this.append(chunk);
      if (length > 0) this.append(Buffer.of(LF));
    }
    this.partial.clear();
    const { store, total } = this;
    if (total <= store.length) return [store.toString('utf8', 0, total)];
    const seam = this.position();
    const head = store.subarray(0, HEAD_BYTES);
    const tail = Buffer.concat([store.subarray(seam), store.subarray(HEAD_BYTES, seam)]);
    // A line that the gap runs through may hold half a secret, which no redaction would know.
    // An endless line stays, since only its far end is ever shown.
    const firstWhole = tail.subarray(0, LONGEST_HELD).indexOf(LF) + 1;
    return [
      head.toString('utf8', 0, head.lastIndexOf(LF) + 1),
      tail
        .toString('utf8', firstWhole)
        .replace(/^(?:[A-Za-z0-9+/=]{1,80}\r?\n){1,400}(?=-----END)/, ''),
    ];
  }

  private position(): number {
    return this.total < HEAD_BYTES
      ? this.total
      : HEAD_BYTES + ((this.total - HEAD_BYTES) % TAIL_BYTES);
  }

  private append(bytes: Buffer): void {
    for (let done = 0; done < bytes.length;) {
      const copied = bytes.copy(this.store, this.position(), done);
      done += copied;
      this.total += copied;
    }
  }
}
