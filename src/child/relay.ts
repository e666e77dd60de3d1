import type { Readable } from 'node:stream';
import type { Sink } from '../system/sink.js';

/** After the command has ended: more than any pipe holds, and a grandchild's time to finish. */
const LAST_BYTES = 4 * 1024 * 1024;
const LAST_MS = 500;

/** Passes one stream of a command on, live and unchanged, at the pace of its reader. */
export class Relay {
  private readonly target: NodeJS.WritableStream;
  private readonly ended: Promise<void>;
  private written = Promise.resolve();
  private allowance?: number;

  constructor(
    private readonly source: Readable,
    sink: Sink,
    keep: (chunk: Buffer) => void,
  ) {
    this.target = sink.stream();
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
    const timer = setTimeout(() => this.source.destroy(), LAST_MS);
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
      hasRoom = this.target.write(chunk, (error) => {
        // Our reader has gone, so the command learns of it as it would without us.
        if (error) this.source.destroy();
        resolve();
      });
    });
    return hasRoom;
  }
}
