import { setTimeout as sleep } from 'node:timers/promises';
import type { Input } from '../../read/input/input.js';
import type { Api } from '../api.js';
import { errorDetails } from '../errors.js';

export interface DownloadLimits {
  /** How long the server may send nothing. It is also the time that a whole download starts with. */
  silenceMs: number;
  /** Each megabyte that arrives adds this much to that time. */
  msPerMegabyte: number;
  /** Until when, as `performance.now()` counts, a log that is not there yet is waited for. */
  waitUntil: number;
  /** When the download is given up in any case. */
  stopAt: number;
  /** Whether another request may be made. */
  hasRoom(): boolean;
}

/** A job's log, as it arrives. */
export interface Log extends Input {
  /** What error messages call the server. */
  sender: string;
}

const PAUSE_MS = 1500;
const MAX_TRIES = { missing: 4, broken: 3 };

/**
 * Passes a job's log to `read`, and starts again after a temporary error in the download or in `read`.
 * The log may be under any of `ids`, which are tried in turn. Returns undefined if the budget is used up.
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
      const { status, isTemporary, isTimeout, waitMs } = errorDetails(error);
      const isMissing = status === 404;
      // A log is not worth a second time-out, or the wait for a rate limit.
      const mayPassNextTime = isTemporary && !isTimeout && waitMs === undefined;
      const hasOtherId = tries < ids.length;
      const isWorthWaiting = isMissing
        ? tries < MAX_TRIES.missing && performance.now() < limits.waitUntil
        : tries < MAX_TRIES.broken;
      if (!(isMissing || mayPassNextTime) || !(hasOtherId || isWorthWaiting)) throw error;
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
  const resetTimer = (bytes: number): void => {
    const now = performance.now();
    deadline += (bytes / 1e6) * limits.msPerMegabyte;
    clearTimeout(timer);
    timer = setTimeout(
      () => abort.abort(),
      Math.max(0, Math.min(limits.silenceMs, deadline - now, limits.stopAt - now)),
    );
  };

  try {
    resetTimer(0);
    const { body, sender } = await api.openLog(id, abort.signal);
    async function* bytes(): AsyncGenerator<Buffer> {
      for await (const chunk of body) {
        if (chunk.length > 0) resetTimer(chunk.length);
        yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      }
    }
    return await read({ name: 'log', live: false, bytes, sender });
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}
