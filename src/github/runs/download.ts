import { setTimeout as sleep } from 'node:timers/promises';
import type { Input } from '../../read/input/input.js';
import type { Api } from '../api.js';
import { factsOf } from '../errors.js';

export interface DownloadLimits {
  /** The longest silence. A log also has this long for its first megabyte. */
  silenceMs: number;
  /** Each further megabyte adds this much. */
  msPerMegabyte: number;
  /** Until when, as `performance.now()` counts, a log that is not there yet is waited for. */
  waitUntil: number;
  /** When every download ends. */
  stopAt: number;
  /** Whether another request may be made. */
  hasRoom(): boolean;
}

/** A job's log, as it arrives. */
export interface Log extends Input {
  /** Who sent it. A message can begin with it. */
  sender: string;
}

const PAUSE_MS = 1500;
const MOST_TRIES = { missing: 4, broken: 3 };

/**
 * Gives a job's log to `read`, and starts again if either fails in a way that may pass. `ids` are the
 * job's in each attempt that it was carried over to. Returns nothing if no request is left for it.
 */
export async function readLog<T>(
  api: Api,
  ids: readonly number[],
  limits: DownloadLimits,
  read: (log: Log) => Promise<T>,
): Promise<T | undefined> {
  if (!limits.hasRoom()) return undefined;
  for (let tries = 1; ; tries++) {
    try {
      return await download(api, ids[(tries - 1) % ids.length] ?? 0, limits, read);
    } catch (error) {
      const { status, isTemporary, isTimeout, waitMs } = factsOf(error);
      const isMissing = status === 404;
      // A log is not worth a second time-out, or the wait for a rate limit.
      const isBroken = isTemporary && !isTimeout && waitMs === undefined;
      const hasOtherId = tries < ids.length;
      const mayCome = isMissing
        ? tries < MOST_TRIES.missing && performance.now() < limits.waitUntil
        : tries < MOST_TRIES.broken;
      if (!(isMissing || isBroken) || !(hasOtherId || mayCome)) throw error;
      if (!hasOtherId) await sleep(PAUSE_MS);
      if (!limits.hasRoom()) throw error;
    }
  }
}

async function download<T>(
  api: Api,
  id: number,
  limits: DownloadLimits,
  read: (log: Log) => Promise<T>,
): Promise<T> {
  const abort = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let deadline = performance.now() + limits.silenceMs;
  const watch = (bytes: number): void => {
    const now = performance.now();
    deadline += (bytes / 1e6) * limits.msPerMegabyte;
    clearTimeout(timer);
    timer = setTimeout(
      () => abort.abort(),
      Math.max(0, Math.min(limits.silenceMs, deadline - now, limits.stopAt - now)),
    );
  };

  try {
    watch(0);
    const { body, sender } = await api.openLog(id, abort.signal);
    async function* bytes(): AsyncGenerator<Buffer> {
      for await (const chunk of body) {
        if (chunk.length > 0) watch(chunk.length);
        yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      }
    }
    return await read({ name: 'log', live: false, bytes, sender });
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}
