// Turns an answer of the API into data or into an error. No other code reads a JSON answer.
import { stringifyJson } from '../base/json.js';
import type { ZodMiniType } from 'zod/mini';
import { ApiError } from './errors.js';
import { errorAnswer } from './requests.js';
import type { Reply } from './send.js';

/** More than a page of a hundred of the longest comments. */
const MAX_BYTES = 64 * 1024 * 1024;
const WEB_PAGE = 'it is a web page, as a proxy or a firewall sends';

/** Throws unless the answer is a success and has the fields of `schema`. */
export async function parseAnswer(reply: Reply, schema: ZodMiniType): Promise<unknown> {
  if (reply.status >= 300) throw await readError(reply);
  const text = await readText(reply);
  const json = parseJson(text);
  if (json === undefined && reply.status !== 204) throw badAnswer(reply, whyNotJson(text));
  const { success, data, error } = schema.safeParse(json);
  if (success) return data;
  const field = error.issues[0]?.path.join('.');
  throw badAnswer(reply, field ? `"${field}" is missing or wrong` : 'it is not what was asked for');
}

/** Returns the error that describes an answer which is not a success. */
export async function readError(reply: Reply): Promise<ApiError> {
  const { status, sender } = reply;
  const text = await readText(reply);
  const { data } = errorAnswer.safeParse(parseJson(text));
  const waitMs = rateLimitMs(reply, data?.message ?? '');
  if (waitMs !== undefined) {
    return new ApiError("GitHub's rate limit is used up.", { isTemporary: true, waitMs });
  }
  const isTemporary = status >= 500;
  if (data) {
    const details = data.errors === undefined ? '' : `: ${stringifyJson(data.errors)}`;
    const [cause] = `${data.message}${details}`.split('\n');
    return new ApiError(`${sender} answered ${status}: ${cause}`, { status, isTemporary });
  }
  // With a 5xx, GitHub's own gateways send a web page instead of JSON.
  if (isTemporary) return new ApiError(`${sender} answered ${status}.`, { isTemporary });
  return badAnswer(reply, isWebPage(text) ? WEB_PAGE : 'it is not an error of the API');
}

function badAnswer({ sender, status }: Reply, reason: string): ApiError {
  const message = `${sender} answered ${status}, but the answer cannot be used: ${reason}.`;
  return new ApiError(message, { isTemporary: true });
}

function isWebPage(text: string): boolean {
  return text.trimStart().startsWith('<');
}

/** The text itself is never quoted, since a proxy's page may repeat the request's credentials. */
function whyNotJson(text: string): string {
  if (text.trim() === '') return 'it is empty';
  return isWebPage(text) ? WEB_PAGE : 'it is cut off, or is not JSON';
}

async function readText(reply: Reply): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of reply.body) {
    if ((bytes += chunk.length) > MAX_BYTES) throw badAnswer(reply, 'it is too long');
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** How long a rate limit asks us to wait. Undefined if the answer is not a rate limit, as a 403 often is not. */
function rateLimitMs({ status, headers }: Reply, message: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const retryAfter = headers.get('retry-after') ?? '';
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter) * 1000;
  if (headers.get('x-ratelimit-remaining') === '0') {
    return Math.max(0, Number(headers.get('x-ratelimit-reset')) * 1000 - Date.now()) + 1000;
  }
  return status === 429 || /rate limit/i.test(message) ? 60_000 : undefined;
}
