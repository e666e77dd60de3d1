import { fstatSync, write, writeSync } from 'node:fs';
import { UserError, reasonOf, codeOf } from '../base/errors.js';
import { pause } from './sleep-sync.js';
import { borrowUtf8 } from './utf8.js';

/** Where a command's output has left off. Sinks that lead to the same place share one. */
export interface Cursor {
  midLine: boolean;
  /** The reader takes nothing, and we have been told to stop. */
  isStalled?: boolean;
}

/** Standard output or standard error. */
export interface Sink {
  /**
   * Starts on a line of its own. Returns once the reader has taken the text, which holds back
   * whatever produces it.
   */
  write(text: string): void;
  /** Like `write`, but waits without blocking. Once `stop` is aborted, it gives up on a stalled reader. */
  send(text: string, stop: AbortSignal): Promise<void>;
  /**
   * Passes a command's output on as it is. `done` gets the error, if there is one. Returns whether
   * there is room for more before that.
   */
  pass(chunk: Buffer, done: (error?: unknown) => void): boolean;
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
  /** Whether it is a pipe, a socket or a terminal, whose reader may be slow or go away. */
  hasReader: boolean;
  /** The same for two descriptors of one file, pipe or terminal, where the system can tell. */
  id?: string;
}

function placeOf(fd: 1 | 2, stream: () => NodeJS.WriteStream): Place {
  const stats = fstatSync(fd, { bigint: true });
  const terminal = stats.isCharacterDevice() && Boolean(stream().isTTY);
  const known = stats.ino !== 0n && (stats.isFile() || stats.isFIFO() || stats.isSocket());
  const id = terminal ? `terminal ${stats.rdev}` : known ? `${stats.dev} ${stats.ino}` : undefined;
  return {
    fd,
    stream,
    terminal,
    hasReader: terminal || !(stats.isFile() || stats.isCharacterDevice()),
    id,
  };
}

/** Writes to the descriptor itself: setting up Node's stream is a tenth of a step's time. */
function createSink({ fd, stream, terminal, hasReader }: Place, cursor: Cursor): Sink {
  let opened: NodeJS.WriteStream | undefined;
  function onOwnLine(lines: string): string {
    const text = cursor.midLine ? `\n${lines}` : lines;
    cursor.midLine = false;
    return text;
  }
  /** Returns 0, for the bytes that the failed write took. */
  function failed(error: unknown): 0 {
    if (codeOf(error) === 'EAGAIN') pause(1);
    else {
      sink.closed = true;
      if (fd === 1 && !isClosedPipe(error) && codeOf(error) !== 'EBADF') {
        throw new UserError(`Cannot write to standard output: ${reasonOf(error)}.`);
      }
    }
    return 0;
  }
  const isOpen = (): boolean => !sink.closed && !cursor.isStalled;
  const sink = {
    closed: false,
    cursor,
    columns: terminal ? stream().columns || 80 : undefined,
    stream: () => (opened ??= stream().on('error', () => undefined)),
    write(lines: string): void {
      // Only Node's stream knows how to give Unicode to a Windows console.
      if (terminal) return void stream().write(onOwnLine(lines));
      const bytes = borrowUtf8([onOwnLine(lines)]);
      for (let done = 0; done < bytes.length && isOpen();) {
        try {
          done += writeSync(fd, bytes, done);
        } catch (error) {
          failed(error);
        }
      }
    },
    pass(chunk: Buffer, done: (error?: unknown) => void): boolean {
      if (hasReader) return sink.stream().write(chunk, (error) => done(error ?? undefined));
      // Node's stream would take a write that a full disk has cut short for a whole one.
      try {
        for (let at = 0; at < chunk.length;) at += writeSync(fd, chunk, at);
        done();
      } catch (error) {
        done(error);
      }
      return true;
    },
    async send(lines: string, stop: AbortSignal): Promise<void> {
      if (terminal) return sink.write(lines);
      const bytes = Buffer.from(borrowUtf8([onOwnLine(lines)]));
      const writeAll = async (): Promise<void> => {
        for (let done = 0; done < bytes.length && isOpen();) {
          done += await writeSome(fd, bytes.subarray(done)).catch(failed);
        }
      };
      if (!(await endsInTime(writeAll(), stop))) cursor.isStalled = true;
    },
  };
  return sink;
}

function writeSome(fd: number, bytes: Buffer): Promise<number> {
  return new Promise((resolve, reject) => {
    write(fd, bytes, (error, count) => (error ? reject(error) : resolve(count)));
  });
}

/** Waits for work, but no longer than a second once `stop` is aborted. */
function endsInTime(work: Promise<void>, stop: AbortSignal): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  let countDown = (): void => undefined;
  return new Promise<boolean>((resolve, reject) => {
    countDown = () => void (timer = setTimeout(resolve, 1000, false));
    if (stop.aborted) countDown();
    else stop.addEventListener('abort', countDown);
    work.then(() => resolve(true), reject);
  }).finally(() => {
    clearTimeout(timer);
    stop.removeEventListener('abort', countDown);
  });
}

export function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'EOF', 'ECONNRESET'].includes(codeOf(error) ?? '');
}
