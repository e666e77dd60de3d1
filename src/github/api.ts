import { setTimeout as sleep } from 'node:timers/promises';
import type { getOctokit } from '@actions/github';
import type { fetchWithoutToken } from './octokit.js';

export type Octokit = ReturnType<typeof getOctokit>;

export interface RetryPolicy {
  /** GitHub itself gives up on a request after 10 seconds. */
  requestMs: number;
  /** The pause before each retry. */
  pausesMs: readonly number[];
  /** The most that is spent waiting, rate limits included. */
  waitingMs: number;
}

const RETRY_POLICY: RetryPolicy = {
  requestMs: 12_000,
  pausesMs: [1000, 3000],
  waitingMs: 65_000,
};

export interface Api {
  rest: Octokit['rest'];
  graphql: Octokit['graphql'];
  /** The parameters of every call. A `request` given to the client itself would lose the proxy. */
  call(): { owner: string; repo: string; request: { signal: AbortSignal } };
  /** For another host than the API's. */
  fetchWithoutToken: typeof fetchWithoutToken;
  /** Tries work again after a passing error. The work must look before it writes. */
  retrying<T>(work: () => Promise<T>): Promise<T>;
  /** How many have been made. */
  readonly requests: number;
}

interface ApiError extends Error {
  status?: number;
  response?: { headers: Record<string, string | undefined> };
}

export function tokenOf(given: string | undefined, env: NodeJS.ProcessEnv): string | undefined {
  return given ?? (env.GITHUB_TOKEN || env.GH_TOKEN || undefined);
}

export function apiUrlOf(env: NodeJS.ProcessEnv): string {
  return (env.GITHUB_API_URL || 'https://api.github.com').replace(/\/$/, '');
}

export async function connect(
  env: NodeJS.ProcessEnv,
  token: string,
  repository: string,
  policy = RETRY_POLICY,
): Promise<Api> {
  // On import, the toolkit prints or throws if this file is missing or malformed. We need none of it.
  const eventPath = env.GITHUB_EVENT_PATH;
  delete env.GITHUB_EVENT_PATH;
  try {
    const client = await import('./octokit.js');
    const quiet = (): void => undefined;
    const { rest, graphql } = client.getOctokit(token, {
      baseUrl: apiUrlOf(env),
      log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
    });
    const [owner = '', repo = ''] = repository.split('/');
    let requests = 0;
    return {
      rest,
      graphql,
      call() {
        requests++;
        return { owner, repo, request: { signal: AbortSignal.timeout(policy.requestMs) } };
      },
      fetchWithoutToken(url, signal) {
        requests++;
        return client.fetchWithoutToken(url, signal);
      },
      retrying: (work) => withRetries(work, policy),
      get requests() {
        return requests;
      },
    };
  } finally {
    if (eventPath !== undefined) env.GITHUB_EVENT_PATH = eventPath;
  }
}

/** Reads every page. The address in `Link` is not followed, so the token goes to no other host. */
export async function allPages<T>(
  get: (paging: {
    per_page: number;
    page: number;
  }) => Promise<{ data: T[]; headers: { link?: string } }>,
): Promise<T[]> {
  const items: T[] = [];
  for (let page = 1; page <= 1000; page++) {
    const { data, headers } = await get({ per_page: 100, page });
    items.push(...data);
    if (data.length === 0 || !headers.link?.includes('rel="next"')) break;
  }
  return items;
}

export function statusOf(error: unknown): number | undefined {
  return (error as ApiError).status;
}

/** How long a rate limit asks us to wait. Nothing if the error is not one: a 403 may be either. */
function rateLimitMs(error: unknown, now: number): number | undefined {
  const { status, message, response } = error as ApiError;
  const headers = response?.headers ?? {};
  if (status !== 403 && status !== 429) return undefined;
  if (/^\d+$/.test(headers['retry-after'] ?? '')) return Number(headers['retry-after']) * 1000;
  if (headers['x-ratelimit-remaining'] === '0') {
    return Math.max(0, Number(headers['x-ratelimit-reset']) * 1000 - now) + 1000;
  }
  return status === 429 || /rate limit/i.test(message) ? 60_000 : undefined;
}

function isTimeout(error: unknown): boolean {
  const { name, cause } = error as Error;
  return [name, (cause as Error | undefined)?.name].some(
    (each) => each === 'TimeoutError' || each === 'AbortError',
  );
}

export function isRefusal(error: unknown): boolean {
  return [401, 403, 404].includes(statusOf(error) ?? 0) && rateLimitMs(error, 0) === undefined;
}

/** Thrown by work that lost a race, and is worth starting again. */
export class Outdated extends Error {}

async function withRetries<T>(work: () => Promise<T>, policy: RetryPolicy): Promise<T> {
  let waited = 0;
  for (let retry = 0; ; retry++) {
    try {
      return await work();
    } catch (error) {
      const pause = policy.pausesMs[retry];
      const passing =
        (statusOf(error) ?? 0) >= 500 || isTimeout(error) || error instanceof Outdated;
      const wait = rateLimitMs(error, Date.now()) ?? (passing ? pause : undefined);
      if (pause === undefined || wait === undefined || !((waited += wait) <= policy.waitingMs)) {
        throw error;
      }
      await sleep(wait);
    }
  }
}

/** The cause of an error, and its fix where there is one. `refused` explains a 403 or a 404. */
export function describeApiError(error: unknown, refused: string): string {
  const { status, message, response } = error as ApiError;
  if (rateLimitMs(error, 0) !== undefined) return "GitHub's rate limit is used up.";
  if (isTimeout(error)) return 'GitHub did not answer in time.';
  if (status === 401) return 'GitHub does not accept the token (401). Check github-token.';
  if (status === 403 || status === 404) return `GitHub answered ${status}: ${refused}`;
  const [cause] = message.split('\n');
  return response ? `GitHub answered ${status}: ${cause}` : `GitHub could not be reached: ${cause}`;
}
