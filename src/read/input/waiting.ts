// The two parts of reading that depend on timing. Neither changes how a line is interpreted.
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';

export const PAUSE = Symbol('pause');
/**
 * How long to wait for more lines from a pipe, such as a stack trace, before showing the last one.
 */
const PAUSE_MS = 80;

/** Passes text through, and yields `PAUSE` whenever none arrives for a while. */
export async function* withPauses(
  texts: AsyncGenerator<string>,
): AsyncGenerator<string | typeof PAUSE> {
  try {
    for (;;) {
      const next = texts.next();
      if (await takesLongerThan(next, PAUSE_MS)) yield PAUSE;
      const result = await next;
      if (result.done) return;
      yield result.value;
    }
  } finally {
    texts.return(undefined).catch(() => undefined);
  }
}

function takesLongerThan(work: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    // If the event loop was blocked, timers run before I/O. Give waiting input one more turn.
    const timer = setTimeout(() => setImmediate(resolve, true), ms);
    const inTime = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    work.then(inTime, inTime);
  });
}

/** Passes bytes through until `stop` is aborted, and then calls `onStop` with the reason. */
export async function* untilStopped(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  stop: AbortSignal | undefined,
  onStop?: (reason: string) => void,
): AsyncGenerator<Buffer> {
  if (!stop) {
    yield* chunks;
    return;
  }
  // Destroy the stream, or a read from an idle pipe would never return.
  const close = (): void => void (chunks instanceof Readable && chunks.destroy());
  stop.addEventListener('abort', close);
  try {
    if (!stop.aborted) {
      for await (const chunk of chunks) {
        yield chunk;
        // Files are read synchronously, so let the event loop turn for signal handlers to run.
        await nextTurn();
        if (stop.aborted) break;
      }
    }
  } catch (error) {
    if (!stop.aborted) throw error;
  } finally {
    stop.removeEventListener('abort', close);
  }
  if (stop.aborted) onStop?.(stop.reason as string);
}
