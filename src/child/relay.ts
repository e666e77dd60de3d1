import type { Readable } from 'node:stream';
import { isClosedPipe, type Sink } from '../system/sink.js';

/** How much is still read after the command has ended. It is more than any pipe holds. */
const MAX_DRAIN_BYTES = 4 * 1024 * 1024;
/** How long the command's own children may go on writing after it has ended. */
const MAX_DRAIN_MS = 500;
const LF = 0x0a;

/** Passes one stream of a command on, live and unchanged, as fast as our own reader takes it. */
export class Relay {
  /** Why some of the output was lost. It is no error when the reader leaves, as `head` does. */
  error?: unknown;
  private readonly sourceClosed: Promise<void>;
  private lastWrite = Promise.resolve();
  /** Set when the command has ended. From then on, a slow reader does not pause the source. */
  private drainBytesLeft?: number;

  constructor(
    private readonly source: Readable,
    private readonly sink: Sink,
    onChunk: (chunk: Buffer) => void,
  ) {
    this.sourceClosed = new Promise((resolve) => source.once('close', resolve));
    source.on('error', () => undefined);
    source.on('data', (chunk: Buffer) => {
      onChunk(chunk);
      this.forward(chunk);
    });
  }

  /** Takes what is left in the pipe, without waiting for a grandchild that holds it open. */
  async drain(): Promise<void> {
    this.drainBytesLeft = MAX_DRAIN_BYTES;
    this.source.resume();
    // If our process was stalled, the timer fires before the pipe is read. `setImmediate` gives the
    // pipe one more turn of the event loop.
    const timer = setTimeout(() => setImmediate(() => this.source.destroy()), MAX_DRAIN_MS);
    await this.sourceClosed;
    clearTimeout(timer);
  }

  /** Settles when the reader has taken everything. */
  flushed(): Promise<void> {
    return this.lastWrite;
  }

  private forward(chunk: Buffer): void {
    this.sink.destination.isMidLine = chunk.at(-1) !== LF;
    const hasRoom = this.write(chunk);
    if (this.drainBytesLeft !== undefined) {
      this.drainBytesLeft -= chunk.length;
      if (this.drainBytesLeft < 0) this.source.destroy();
    } else if (!hasRoom) {
      this.source.pause();
      void this.lastWrite.then(() => this.source.resume());
    }
  }

  /** Returns whether the sink has room for more. */
  private write(chunk: Buffer): boolean {
    let hasRoom = true;
    this.lastWrite = new Promise((resolve) => {
      hasRoom = this.sink.writeRaw(chunk, (error) => {
        if (error && !isClosedPipe(error)) this.error ??= error;
        // Closing the pipe makes the command's next write fail, as it would have without us.
        if (error) this.source.destroy();
        resolve();
      });
    });
    return hasRoom;
  }
}
