import type { Readable, Writable } from 'node:stream';
import { describeError } from '../../base/errors.js';
import type { CommandInput, StdinWriter } from './input.js';

const MAX_RECORDED_MIB = 64;

/** Passes a stream on as fast as the command reads it, and records it for the next attempt. */
export class RecordedInput implements CommandInput {
  readonly firstAttempt: StdinWriter = (target) => void this.writeTo(target);
  private readonly reader: AsyncIterator<Buffer, undefined>;
  private chunks: Buffer[] = [];
  private bytesRead = 0;
  /** An attempt may end during a read. The next attempt then waits for the same read. */
  private pendingRead?: Promise<boolean>;
  private whyIncomplete?: string;

  constructor(private readonly source: Readable) {
    this.reader = source[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  forRetry(): StdinWriter {
    return this.firstAttempt;
  }

  whyNotRepeatable(): string | undefined {
    return this.whyIncomplete;
  }

  close(): void {
    this.source.destroy();
  }

  /** Writes what has been recorded, and then goes on reading from the source. */
  private async writeTo(target: Writable): Promise<void> {
    let next = 0;
    while (!target.destroyed) {
      const chunk = this.chunks[next];
      if (chunk) {
        next++;
        const writeError = await new Promise((resolve) => target.write(chunk, resolve));
        if (writeError) return;
        continue;
      }
      if (this.bytesRead > MAX_RECORDED_MIB * 1024 * 1024) {
        this.whyIncomplete = `the command read over ${MAX_RECORDED_MIB} MiB from a pipe, which is more than is kept`;
        this.chunks = [];
        next = 0;
      }
      this.pendingRead ??= this.readChunk();
      if (!(await this.pendingRead)) {
        target.end();
        return;
      }
    }
  }

  /** Returns false at the end of the source, or when it fails. */
  private async readChunk(): Promise<boolean> {
    try {
      const { value } = await this.reader.next();
      if (!value) return false;
      this.chunks.push(value);
      this.bytesRead += value.length;
      this.pendingRead = undefined;
      return true;
    } catch (error) {
      this.whyIncomplete = `standard input broke off: ${describeError(error)}`;
      return false;
    }
  }
}
