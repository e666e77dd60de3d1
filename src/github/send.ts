import { Agent, fetch, type Headers, type RequestInit } from 'undici';
import { ApiError, isApiError } from './errors.js';
import { proxyFor, type HttpProxy } from './proxy.js';
import { connectionError, openSocket } from './sockets.js';

export interface Request extends Pick<RequestInit, 'method' | 'headers' | 'body' | 'redirect'> {
  url: URL;
  /** What error messages call the server, such as `GitHub`. */
  serverName: string;
  /** An abort is reported as a time-out. Abort it after the reply has been read too, to close the connections. */
  signal: AbortSignal;
}

export interface Reply {
  status: number;
  headers: Headers;
  body: AsyncIterable<Uint8Array>;
  /** What error messages call the server, with the proxy if there is one. */
  sender: string;
}

/** `fetch` gives no reason for a 407. */
const NO_REASON = new Error('the request was refused, as by a proxy that wants a password (407)');

/**
 * Sends one request, and fails only with an `ApiError`. Each request has connections of its own, so
 * that no idle connection keeps the process alive afterwards.
 */
export async function send(
  { url, serverName, ...init }: Request,
  env: NodeJS.ProcessEnv,
): Promise<Reply> {
  const { signal } = init;
  let proxy: HttpProxy | undefined;
  const sender = (): string =>
    proxy ? `${serverName} (through the proxy ${proxy.label})` : serverName;
  const toApiError = (failure: string, error: unknown): ApiError => {
    if (signal.aborted) {
      const details = { isTemporary: true, isTimeout: true };
      return new ApiError(`${sender()} did not answer in time.`, details);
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
        (error: unknown) => done(toApiError('could not be reached', error), null),
      );
    },
  });

  const { status, headers, body } = await fetch(url, { ...init, dispatcher }).catch(
    (error: unknown) => {
      throw toApiError('could not be reached', error);
    },
  );
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      if (body) yield* body as AsyncIterable<Uint8Array>;
    } catch (error) {
      throw toApiError('sent an answer that is cut off', error);
    }
  }
  return { status, headers, body: chunks(), sender: sender() };
}
