// The only two places where time touches reading. Neither changes what a line is taken to mean.
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';

export const PAUSE = Symbol('pause');
/** How long a pipe's last line waits for the next ones, such as its stack trace, before it is shown. */
const PAUSE_MS = 80;

/** The same text, with a `PAUSE` wherever no more comes for a while. */
export async function* withPauses(
  texts: AsyncGenerator<string>,
): AsyncGenerator<string | typeof PAUSE> {
  try {
    for (;;) {
      const next = texts.next();
      if (await isLate(next, PAUSE_MS)) yield PAUSE;
      const result = await next;
      if (result.done) return;
      yield result.value;
    }
  } finally {
    texts.return(undefined).catch(() => undefined);
  }
}

function isLate(work: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    // After a stall the timer fires first, so what has arrived meanwhile gets one more turn.
    const timer = setTimeout(() => setImmediate(resolve, true), ms);
    const inTime = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    work.then(inTime, inTime);
  });
}

/** The same bytes, up to the moment when `stop` is aborted. `onStop` then gets its reason. */
export async function* untilStopped(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  stop: AbortSignal | undefined,
  onStop?: (reason: string) => void,
): AsyncGenerator<Buffer> {
  if (!stop) {
    yield* chunks;
    return;
  }
  // A quiet pipe would otherwise be waited on for ever.
  const close = (): void => void (chunks instanceof Readable && chunks.destroy());
  stop.addEventListener('abort', close);
  try {
    if (!stop.aborted) {
      for await (const chunk of chunks) {
        yield chunk;
        // A file is read without waiting, and signals are heard only between turns of the event loop.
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
