import { Agent, fetch, type Headers, type RequestInit } from 'undici';
import { ApiError, isApiError } from './errors.js';
import { proxyFor, type HttpProxy } from './proxy.js';
import { connectionError, openSocket } from './sockets.js';

export interface Sending extends Pick<RequestInit, 'method' | 'headers' | 'body' | 'redirect'> {
  url: URL;
  /** Who is asked, as a message begins with it. */
  peer: string;
  /** Aborting it is a time-out. Abort it after the work too, which closes the connections. */
  signal: AbortSignal;
}

export interface Reply {
  status: number;
  headers: Headers;
  body: AsyncIterable<Uint8Array>;
  /** Who answered, with the proxy if there is one. A message can begin with it. */
  sender: string;
}

/** `fetch` gives no reason for a 407. */
const NO_REASON = new Error('the request was refused, as by a proxy that wants a password (407)');

/**
 * Sends one request, and fails only with an `ApiError`. Its connections are its own, so that none
 * outlives it and keeps the process alive.
 */
export async function send(
  { url, peer, ...init }: Sending,
  env: NodeJS.ProcessEnv,
): Promise<Reply> {
  const { signal } = init;
  let proxy: HttpProxy | undefined;
  const sender = (): string => (proxy ? `${peer} (through the proxy ${proxy.label})` : peer);
  const explain = (failure: string, error: unknown): ApiError => {
    if (signal.aborted) {
      const facts = { isTemporary: true, isTimeout: true };
      return new ApiError(`${sender()} did not answer in time.`, facts);
    }
    const cause = ((error as Error).cause ?? error) as Error;
    if (isApiError(cause)) return cause;
    const hasReason = cause.message !== '' || 'code' in cause;
    return connectionError(`${sender()} ${failure}`, hasReason ? cause : NO_REASON);
  };
  // A redirect may lead to a host for which another proxy is set.
  const open = async (origin: URL): ReturnType<typeof openSocket> =>
    openSocket(origin, (proxy = proxyFor(origin, env)), signal);
  const dispatcher = new Agent({
    connect({ protocol, host }, done) {
      open(new URL(`${protocol}//${host}`)).then(
        (socket) => done(null, socket),
        (error: unknown) => done(explain('could not be reached', error), null),
      );
    },
  });

  const { status, headers, body } = await fetch(url, { ...init, dispatcher }).catch(
    (error: unknown) => {
      throw explain('could not be reached', error);
    },
  );
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      if (body) yield* body as AsyncIterable<Uint8Array>;
    } catch (error) {
      throw explain('sent an answer that is cut off', error);
    }
  }
  return { status, headers, body: chunks(), sender: sender() };
}
