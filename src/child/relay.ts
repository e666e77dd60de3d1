import type { Readable } from 'node:stream';
import { isClosedPipe, type Sink } from '../system/sink.js';

/** After the command has ended: more than any pipe holds, and a grandchild's time to finish. */
const LAST_BYTES = 4 * 1024 * 1024;
const LAST_MS = 500;

/** Passes one stream of a command on, live and unchanged, at the pace of its reader. */
export class Relay {
  /** Why some of the output was lost. A reader that leaves, as `head` does, wants no more. */
  error?: unknown;
  private readonly ended: Promise<void>;
  private written = Promise.resolve();
  private allowance?: number;

  constructor(
    private readonly source: Readable,
    private readonly sink: Sink,
    keep: (chunk: Buffer) => void,
  ) {
    this.ended = new Promise((resolve) => source.once('close', resolve));
    source.on('error', () => undefined);
    source.on('data', (chunk: Buffer) => {
      keep(chunk);
      sink.cursor.midLine = chunk.at(-1) !== 0x0a;
      const hasRoom = this.write(chunk);
      if (this.allowance === undefined) {
        if (hasRoom) return;
        source.pause();
        void this.written.then(() => source.resume());
      } else if ((this.allowance -= chunk.length) < 0) source.destroy();
    });
  }

  /** Takes what the command left in the pipe, without waiting for a grandchild that holds it open. */
  async drain(): Promise<void> {
    this.allowance = LAST_BYTES;
    this.source.resume();
    // After a stall the timer fires first, so what waits in the pipe gets one more turn.
    const timer = setTimeout(() => setImmediate(() => this.source.destroy()), LAST_MS);
    await this.ended;
    clearTimeout(timer);
  }

  /** Settles when the reader has taken everything. */
  flushed(): Promise<void> {
    return this.written;
  }

  private write(chunk: Buffer): boolean {
    let hasRoom = true;
    this.written = new Promise((resolve) => {
      hasRoom = this.sink.pass(chunk, (error) => {
        if (error && !isClosedPipe(error)) this.error ??= error;
        // The command learns that its output goes nowhere, as it would without us.
        if (error) this.source.destroy();
        resolve();
      });
    });
    return hasRoom;
  }
}
