import { setTimeout as sleep } from 'node:timers/promises';
import type { Input } from '../../read/input/input.js';
import { statusOf, type Api } from '../api.js';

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

const PAUSE_MS = 1500;

/**
 * A job's log, as it arrives. `ids` are the job's in each attempt that it was carried over to.
 * An error may quote the signed address, so none is ever to be printed.
 */
export function jobLog(api: Api, ids: readonly number[], limits: DownloadLimits): Input {
  return { name: 'log', live: false, bytes: () => download(api, ids, limits) };
}

async function* download(
  api: Api,
  ids: readonly number[],
  limits: DownloadLimits,
): AsyncGenerator<Buffer> {
  const abort = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let deadline = 0;
  const watch = (bytes: number): void => {
    const now = performance.now();
    deadline =
      bytes === 0 ? now + limits.silenceMs : deadline + (bytes / 1e6) * limits.msPerMegabyte;
    clearTimeout(timer);
    timer = setTimeout(
      () => abort.abort(),
      Math.min(limits.silenceMs, deadline - now, limits.stopAt - now),
    );
  };

  try {
    let body: AsyncIterable<Uint8Array> | undefined;
    for (let tries = 0; !body; tries++) {
      if (!limits.hasRoom()) throw new Error('too many requests');
      watch(0);
      try {
        body = await open(api, ids[tries % ids.length] ?? 0, abort.signal);
      } catch (error) {
        const status = statusOf(error) ?? 0;
        const hasOtherId = tries + 1 < ids.length;
        const mayCome = tries < 3 && performance.now() < limits.waitUntil;
        if (abort.signal.aborted || (status !== 404 && status < 500) || !(hasOtherId || mayCome)) {
          throw error;
        }
        if (!hasOtherId) await sleep(PAUSE_MS);
      }
    }
    for await (const chunk of body) {
      if (chunk.length > 0) watch(chunk.length);
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}

/** The redirect is followed by hand, so that the token stays with the API and the proxy fits the host. */
async function open(api: Api, id: number, signal: AbortSignal): Promise<AsyncIterable<Uint8Array>> {
  const { status, headers, data } = await api.rest.actions.downloadJobLogsForWorkflowRun({
    ...api.call(),
    job_id: id,
    request: { signal, redirect: 'manual', parseSuccessResponseBody: false },
  });
  if ((status as number) === 200) return data as AsyncIterable<Uint8Array>;
  const response = await api.fetchWithoutToken(new URL(headers.location ?? ''), signal);
  if (response.ok && response.body) return response.body;
  await response.body?.cancel();
  throw Object.assign(new Error('the log is not there'), {
    status: response.status === 404 ? 404 : 0,
  });
}
