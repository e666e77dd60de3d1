import { fstatSync, writeSync } from 'node:fs';
import { Failure, causeOf, codeOf } from '../event/failure.js';
import { pause } from './pause.js';
import { borrowUtf8 } from './utf8.js';

/** Standard output or standard error. */
export interface Sink {
  /** Returns once the reader has taken the text, which holds back whatever produces it. */
  write(text: string): void;
  /** The reader has gone, as `head` does. Further text is dropped. */
  readonly closed: boolean;
  /** The width of the terminal, if it is one. */
  readonly columns: number | undefined;
  /** Node's stream, which blocks no timer or signal. Its errors go to the callback of a write alone. */
  stream(): NodeJS.WritableStream;
}

/** Writes to the descriptor itself: setting up Node's stream is a tenth of a step's time. */
export function createSink(fd: 1 | 2, stream: () => NodeJS.WriteStream): Sink {
  const terminal = fstatSync(fd).isCharacterDevice() && stream().isTTY;
  let opened: NodeJS.WriteStream | undefined;
  const sink = {
    closed: false,
    columns: terminal ? stream().columns || 80 : undefined,
    stream: () => (opened ??= stream().on('error', () => undefined)),
    write(text: string): void {
      // Only Node's stream knows how to give Unicode to a Windows console.
      if (terminal) return void stream().write(text);
      const bytes = borrowUtf8(text);
      for (let done = 0; done < bytes.length && !sink.closed;) {
        try {
          done += writeSync(fd, bytes, done);
        } catch (error) {
          if (codeOf(error) === 'EAGAIN') pause(1);
          else {
            sink.closed = true;
            if (fd === 1 && !isClosedPipe(error)) {
              throw new Failure(`Cannot write to standard output: ${causeOf(error)}.`);
            }
          }
        }
      }
    },
  };
  return sink;
}

function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'EOF', 'ECONNRESET', 'EBADF'].includes(codeOf(error) ?? '');
}
