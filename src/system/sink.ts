// Writes to standard output and standard error. Where it can, it writes to the descriptor itself,
// since setting up `process.stdout` takes a tenth of a step's time.
import { fstatSync, write, writeSync } from 'node:fs';
import { UserError, describeError, errorCode } from '../base/errors.js';
import { sleepSync } from './sleep-sync.js';

/** How long a reader gets to take our text once we have been asked to stop. */
const STALL_TIMEOUT_MS = 1000;

/** The state of a file, pipe or terminal, shared by the sinks that lead to it. */
export interface Destination {
  /** A command's output has ended without a line break. */
  isMidLine: boolean;
  /** The reader did not take our text after we were asked to stop, so further text is dropped. */
  isStalled?: boolean;
}

/** Standard output or standard error. */
export interface Sink {
  /**
   * Writes text, starting on a new line. It blocks until the reader has taken the text, so a slow
   * reader slows the caller down.
   */
  write(text: string): void;
  /** Like `write`, but does not block. Once `stop` is aborted, it gives up on a stalled reader. */
  send(text: string, stop: AbortSignal): Promise<void>;
  /**
   * Writes a command's output unchanged, and then calls `done`, with the error if there was one.
   * Returns whether there is room for more in the meantime.
   */
  writeRaw(chunk: Buffer, done: (error?: unknown) => void): boolean;
  readonly destination: Destination;
  /** The reader has gone, as `head` does. Further text is dropped. */
  readonly closed: boolean;
  /** The width of the terminal, if it is one. */
  readonly columns: number | undefined;
  /** Node's stream, which blocks no timer or signal. Errors go only to a write's callback. */
  stream(): NodeJS.WritableStream;
}

export function createSinks(node: NodeJS.Process): { stdout: Sink; stderr: Sink } {
  const stdout = inspectDescriptor(1, () => node.stdout);
  const stderr = inspectDescriptor(2, () => node.stderr);
  const destination = { isMidLine: false };
  const isMerged = stdout.id !== undefined && stdout.id === stderr.id;
  return {
    stdout: createSink(stdout, destination),
    stderr: createSink(stderr, isMerged ? destination : { ...destination }),
  };
}

interface Descriptor {
  fd: 1 | 2;
  stream: () => NodeJS.WriteStream;
  isTerminal: boolean;
  /** Whether it is a pipe, a socket or a terminal, whose reader may be slow or go away. */
  hasReader: boolean;
  /** The same for two descriptors of one file, pipe or terminal, if that can be known. */
  id?: string;
}

function inspectDescriptor(fd: 1 | 2, stream: () => NodeJS.WriteStream): Descriptor {
  const stats = fstatSync(fd, { bigint: true });
  if (stats.isCharacterDevice() && stream().isTTY) {
    return { fd, stream, isTerminal: true, hasReader: true, id: `terminal ${stats.rdev}` };
  }
  const hasInode = stats.ino !== 0n && (stats.isFile() || stats.isFIFO() || stats.isSocket());
  return {
    fd,
    stream,
    isTerminal: false,
    hasReader: !(stats.isFile() || stats.isCharacterDevice()),
    id: hasInode ? `${stats.dev} ${stats.ino}` : undefined,
  };
}

function createSink(
  { fd, stream, isTerminal, hasReader }: Descriptor,
  destination: Destination,
): Sink {
  let openedStream: NodeJS.WriteStream | undefined;

  function startOnNewLine(lines: string): string {
    const text = destination.isMidLine ? `\n${lines}` : lines;
    destination.isMidLine = false;
    return text;
  }

  /** A full pipe is waited for. Any other error closes the sink, and throws if it loses stdout. */
  function handleWriteError(error: unknown): void {
    if (errorCode(error) === 'EAGAIN') return sleepSync(1);
    sink.closed = true;
    if (fd === 1 && !isClosedPipe(error) && errorCode(error) !== 'EBADF') {
      throw new UserError(`Cannot write to standard output: ${describeError(error)}.`);
    }
  }

  const isOpen = (): boolean => !sink.closed && !destination.isStalled;

  async function writeAllAsync(bytes: Buffer): Promise<void> {
    for (let written = 0; written < bytes.length && isOpen();) {
      try {
        written += await writeOnce(fd, bytes.subarray(written));
      } catch (error) {
        handleWriteError(error);
      }
    }
  }

  const sink = {
    closed: false,
    destination,
    columns: isTerminal ? stream().columns || 80 : undefined,
    stream: () => (openedStream ??= stream().on('error', () => undefined)),
    write(lines: string): void {
      // Only Node's stream can write Unicode to a Windows console.
      if (isTerminal) return void stream().write(startOnNewLine(lines));
      const bytes = Buffer.from(startOnNewLine(lines));
      for (let written = 0; written < bytes.length && isOpen();) {
        try {
          written += writeSync(fd, bytes, written);
        } catch (error) {
          handleWriteError(error);
        }
      }
    },
    async send(lines: string, stop: AbortSignal): Promise<void> {
      if (isTerminal) return sink.write(lines);
      const writing = writeAllAsync(Buffer.from(startOnNewLine(lines)));
      if (!(await finishesInTime(writing, stop))) destination.isStalled = true;
    },
    writeRaw(chunk: Buffer, done: (error?: unknown) => void): boolean {
      if (hasReader) return sink.stream().write(chunk, (error) => done(error ?? undefined));
      // Node's stream for a file would not notice that a full disk has cut a write short.
      try {
        for (let written = 0; written < chunk.length;) written += writeSync(fd, chunk, written);
        done();
      } catch (error) {
        done(error);
      }
      return true;
    },
  };
  return sink;
}

/** Resolves to the number of bytes that were written, which may be fewer than were given. */
function writeOnce(fd: number, bytes: Buffer): Promise<number> {
  return new Promise((resolve, reject) => {
    write(fd, bytes, (error, count) => (error ? reject(error) : resolve(count)));
  });
}

/** Waits for the work, but for no more than `STALL_TIMEOUT_MS` once `stop` is aborted. */
function finishesInTime(work: Promise<void>, stop: AbortSignal): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  let startTimer = (): void => undefined;
  return new Promise<boolean>((resolve, reject) => {
    startTimer = () => {
      timer = setTimeout(resolve, STALL_TIMEOUT_MS, false);
    };
    if (stop.aborted) startTimer();
    else stop.addEventListener('abort', startTimer);
    work.then(() => resolve(true), reject);
  }).finally(() => {
    clearTimeout(timer);
    stop.removeEventListener('abort', startTimer);
  });
}

export function isClosedPipe(error: unknown): boolean {
  return ['EPIPE', 'EOF', 'ECONNRESET'].includes(errorCode(error) ?? '');
}
