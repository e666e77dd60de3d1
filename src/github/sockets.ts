// Opens connections, directly or through a proxy. undici's ProxyAgent cannot do this for us: it keeps
// a stalled tunnel open after its request is aborted, and its errors do not say who failed.
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import net, { type Socket } from 'node:net';
import { addAbortSignal } from 'node:stream';
import tls from 'node:tls';
import { errorCode } from '../base/errors.js';
import { ApiError } from './errors.js';
import type { HttpProxy } from './proxy.js';

const CERTIFICATE_CODE = /CERT|UNABLE_TO_VERIFY|INVALID_CA/;
const PRIVATE_CA_ADVICE = 'To trust a private CA, set NODE_EXTRA_CA_CERTS: see docs/report.md.';

/** Aborting `signal` closes every socket that this opens, even one that is still connecting. */
export async function openSocket(
  target: URL,
  proxy: HttpProxy | undefined,
  signal: AbortSignal,
): Promise<Socket> {
  if (!proxy) return connect(target, signal);
  const tunnel = await openTunnel(target, proxy, signal);
  return target.protocol === 'https:' ? connect(target, signal, tunnel) : tunnel;
}

/** `failure` begins the sentence, as in "GitHub could not be reached". */
export function connectionError(failure: string, error: unknown): ApiError {
  // A host with several addresses gives an error for each.
  const [first = error] = (error as { errors?: unknown[] }).errors ?? [];
  const { message, reason = message } = first as Error & { reason?: string };
  // Drop the advice that Node adds after a semicolon, and any URL, since that may hold a signature.
  const cause = reason.replace(/[;\n][^]*/, '').replace(/https?:\/\/\S+/g, '…');
  return CERTIFICATE_CODE.test(errorCode(error) ?? '')
    ? new ApiError(`${failure}: its certificate is not trusted (${cause}). ${PRIVATE_CA_ADVICE}`)
    : new ApiError(`${failure}: ${cause}.`, { isTemporary: true });
}

function portOf({ port, protocol }: URL): number {
  return Number(port) || (protocol === 'https:' ? 443 : 80);
}

async function connect(url: URL, signal: AbortSignal, tunnel?: Socket): Promise<Socket> {
  signal.throwIfAborted();
  const address = { host: url.hostname.replace(/^\[|\]$/g, ''), port: portOf(url) };
  const servername = net.isIP(address.host) ? undefined : address.host;
  const isSecure = url.protocol === 'https:';
  const socket = isSecure
    ? tls.connect({ ...address, servername, socket: tunnel, ALPNProtocols: ['http/1.1'] })
    : net.connect(address);
  // The code that reads the socket handles its errors. This listener keeps an error from crashing the
  // process while the socket is being handed from one reader to the next.
  addAbortSignal(signal, socket).on('error', () => undefined);
  await once(socket.setNoDelay(), isSecure ? 'secureConnect' : 'connect');
  return socket;
}

async function openTunnel(target: URL, proxy: HttpProxy, signal: AbortSignal): Promise<Socket> {
  const { url, label, authorization } = proxy;
  const host = `${target.hostname}:${portOf(target)}`;
  let socket: Socket;
  let status: number;
  try {
    socket = await connect(url, signal);
    const headers = {
      host,
      connection: 'keep-alive',
      ...(authorization && { 'proxy-authorization': authorization }),
    };
    const tunnelRequest = request({
      method: 'CONNECT',
      path: host,
      headers,
      createConnection: () => socket,
    });
    const [answer] = (await once(tunnelRequest.end(), 'connect')) as [IncomingMessage];
    status = answer.statusCode ?? 0;
  } catch (error) {
    throw connectionError(`The proxy ${label} could not be reached`, error);
  }
  if (status >= 200 && status < 300) return socket;
  const login = authorization
    ? 'it does not accept the user and password'
    : 'it wants a user and a password';
  const reason = status === 407 ? login : `it did not connect us to ${host}`;
  throw new ApiError(`The proxy ${label} answered ${status}: ${reason}.`, {
    isTemporary: status >= 500,
  });
}
