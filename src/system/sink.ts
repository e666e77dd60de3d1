import { fstatSync, writeSync } from 'node:fs';
import { UserError, reasonOf, codeOf } from '../base/errors.js';
import { pause } from './pause.js';
import { borrowUtf8 } from './utf8.js';

/** Where a command's output has left off. Sinks that lead to the same place share one. */
export interface Cursor {
  midLine: boolean;
}

/** Standard output or standard error. */
export interface Sink {
  /**
   * Starts on a line of its own. Returns once the reader has taken the text, which holds back
   * whatever produces it.
   */
  write(text: string): void;
  readonly cursor: Cursor;
  /** The reader has gone, as `head` does. Further text is dropped. */
  readonly closed: boolean;
  /** The width of the terminal, if it is one. */
  readonly columns: number | undefined;
  /** Node's stream, which blocks no timer or signal. Its errors go to the callback of a write alone. */
  stream(): NodeJS.WritableStream;
}

export function createSinks(node: NodeJS.Process): { stdout: Sink; stderr: Sink } {
  const stdout = placeOf(1, () => node.stdout);
  const stderr = placeOf(2, () => node.stderr);
  const cursor = { midLine: false };
  const joint = stdout.id !== undefined && stdout.id === stderr.id;
  return {
    stdout: createSink(stdout, cursor),
    stderr: createSink(stderr, joint ? cursor : { ...cursor }),
  };
}

interface Place {
  fd: 1 | 2;
  stream: () => NodeJS.WriteStream;
  terminal: boolean;
  /** The same for two descriptors of one file, pipe or terminal, where the system can tell. */
  id?: string;
}

function placeOf(fd: 1 | 2, stream: () => NodeJS.WriteStream): Place {
  const stats = fstatSync(fd, { bigint: true });
  const terminal = stats.isCharacterDevice() && Boolean(stream().isTTY);
  const known = stats.ino !== 0n && (stats.isFile() || stats.isFIFO() || stats.isSocket());
  const id = terminal ? `terminal ${stats.rdev}` : known ? `${stats.dev} ${stats.ino}` : undefined;
  return { fd, stream, terminal, id };
}

/** Writes to the descriptor itself: setting up Node's stream is a tenth of a step's time. */
function createSink({ fd, stream, terminal }: Place, cursor: Cursor): Sink {
  let opened: NodeJS.WriteStream | undefined;
  const sink = {
    closed: false,
    cursor,
    columns: terminal ? stream().columns || 80 : undefined,
    stream: () => (opened ??= stream().on('error', () => undefined)),
    write(lines: string): void {
      const text = cursor.midLine ? `\n${lines}` : lines;
      cursor.midLine = false;
      // Only Node's stream knows how to give Unicode to a Windows console.
      if (terminal) return void stream().write(text);
      const bytes = borrowUtf8([text]);
      for (let done = 0; done < bytes.length && !sink.closed;) {
        try {
          done += writeSync(fd, bytes, done);
        } catch (error) {
          if (codeOf(error) === 'EAGAIN') pause(1);
          else {
            sink.closed = true;
            if (fd === 1 && !isClosedPipe(error)) {
              throw new UserError(`Cannot write to standard output: ${reasonOf(error)}.`);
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
