// The one place where an answer of the API becomes data, or an error.
import type { ZodMiniType } from 'zod/mini';
import { ApiError } from './errors.js';
import { errorAnswer } from './requests.js';
import type { Reply } from './send.js';

/** More than a page of a hundred of the longest comments. */
const MOST_BYTES = 64 * 1024 * 1024;
const WEB_PAGE = 'it is a web page, as a proxy or a firewall sends';

/** The answer's data, if it is a success and has the fields of `schema`. */
export async function parseAnswer(reply: Reply, schema: ZodMiniType): Promise<unknown> {
  if (reply.status >= 300) throw await errorOf(reply);
  const text = await textOf(reply);
  const json = parseJson(text);
  if (json === undefined && reply.status !== 204) throw badAnswer(reply, whyNotJson(text));
  const { success, data, error } = schema.safeParse(json);
  if (success) return data;
  const field = error.issues[0]?.path.join('.');
  throw badAnswer(reply, field ? `"${field}" is missing or wrong` : 'it is not what was asked for');
}

/** For an answer that is no success. */
export async function errorOf(reply: Reply): Promise<ApiError> {
  const { status, sender } = reply;
  const text = await textOf(reply);
  const { data } = errorAnswer.safeParse(parseJson(text));
  const waitMs = rateLimitMs(reply, data?.message ?? '');
  if (waitMs !== undefined) {
    return new ApiError("GitHub's rate limit is used up.", { isTemporary: true, waitMs });
  }
  const isTemporary = status >= 500;
  if (data) {
    const details = data.errors === undefined ? '' : `: ${JSON.stringify(data.errors)}`;
    const [cause] = `${data.message}${details}`.split('\n');
    return new ApiError(`${sender} answered ${status}: ${cause}`, { status, isTemporary });
  }
  // GitHub's own gateways send a page with a 5xx.
  if (isTemporary) return new ApiError(`${sender} answered ${status}.`, { isTemporary });
  return badAnswer(reply, isPage(text) ? WEB_PAGE : 'it is not an error of the API');
}

function badAnswer({ sender, status }: Reply, reason: string): ApiError {
  const message = `${sender} answered ${status}, but the answer cannot be used: ${reason}.`;
  return new ApiError(message, { isTemporary: true });
}

function isPage(text: string): boolean {
  return text.trimStart().startsWith('<');
}

/** The text itself is never quoted, since a proxy's page may repeat the request's credentials. */
function whyNotJson(text: string): string {
  if (text.trim() === '') return 'it is empty';
  return isPage(text) ? WEB_PAGE : 'it is cut off, or is not JSON';
}

async function textOf(reply: Reply): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of reply.body) {
    if ((bytes += chunk.length) > MOST_BYTES) throw badAnswer(reply, 'it is too long');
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

/** How long a rate limit asks us to wait. Nothing if the answer is not one: a 403 may be either. */
function rateLimitMs({ status, headers }: Reply, message: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const retryAfter = headers.get('retry-after') ?? '';
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter) * 1000;
  if (headers.get('x-ratelimit-remaining') === '0') {
    return Math.max(0, Number(headers.get('x-ratelimit-reset')) * 1000 - Date.now()) + 1000;
  }
  return status === 429 || /rate limit/i.test(message) ? 60_000 : undefined;
}
