import type { Readable, Writable } from 'node:stream';
import { reasonOf } from '../../base/errors.js';
import type { Feed, Input } from './input.js';

const MOST_MIB = 64;

/** Passes a stream on at the command's pace, and keeps what has passed for the next attempt. */
export class Recording implements Input {
  readonly first: Feed = (target) => void this.play(target);
  private readonly reader: AsyncIterator<Buffer, undefined>;
  private chunks: Buffer[] = [];
  private bytes = 0;
  /** An attempt may end while it waits for more. The next then waits for the same read. */
  private reading?: Promise<boolean>;
  private spent?: string;

  constructor(private readonly source: Readable) {
    this.reader = source[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  again(): Feed {
    return this.first;
  }

  obstacle(): string | undefined {
    return this.spent;
  }

  close(): void {
    this.source.destroy();
  }

  private async play(target: Writable): Promise<void> {
    for (let next = 0; !target.destroyed;) {
      const chunk = this.chunks[next];
      if (chunk) {
        next++;
        if (await new Promise((resolve) => target.write(chunk, resolve))) return;
        continue;
      }
      if (this.bytes > MOST_MIB * 1024 * 1024) {
        this.spent = `the command read over ${MOST_MIB} MiB from a pipe, which is more than is kept`;
        this.chunks = [];
        next = 0;
      }
      if (!(await (this.reading ??= this.read()))) return void target.end();
    }
  }

  /** Whether there was more. */
  private async read(): Promise<boolean> {
    try {
      const { value } = await this.reader.next();
      if (!value) return false;
      this.chunks.push(value);
      this.bytes += value.length;
      this.reading = undefined;
      return true;
    } catch (error) {
      this.spent = `standard input broke off: ${reasonOf(error)}`;
      return false;
    }
  }
}
