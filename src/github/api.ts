import { setTimeout as sleep } from 'node:timers/promises';
import { errorDetails } from './errors.js';
import type { Client } from './octokit.js';

export interface RetryPolicy {
  /** GitHub itself gives up on a request after 10 seconds. */
  requestMs: number;
  /** The pause before each retry. */
  pausesMs: readonly number[];
  /** The limit on all pauses together, including those that a rate limit asks for. */
  waitingMs: number;
}

const RETRY_POLICY: RetryPolicy = {
  requestMs: 12_000,
  pausesMs: [1000, 3000],
  waitingMs: 65_000,
};

/**
 * @actions/github reads these variables when it is imported, and prints or throws if one is invalid.
 * We use nothing of it that needs them, so they are hidden during the import.
 */
const READ_ON_IMPORT = /^(?:GITHUB_EVENT_PATH|GITHUB_API_URL|https?_proxy)$/i;

const MAX_PAGES = 1000;

export interface Api extends Client {
  /** Repeats `work` after a temporary error. Work that writes must first check whether its last try landed. */
  retrying<T>(work: () => Promise<T>): Promise<T>;
}

export function findToken(given: string | undefined, env: NodeJS.ProcessEnv): string | undefined {
  return given ?? (env.GITHUB_TOKEN || env.GH_TOKEN || undefined);
}

export function findApiUrl(env: NodeJS.ProcessEnv): string {
  return (env.GITHUB_API_URL || 'https://api.github.com').replace(/\/$/, '');
}

export async function connect(
  env: NodeJS.ProcessEnv,
  token: string,
  repository: string,
  policy = RETRY_POLICY,
): Promise<Api> {
  const hidden = Object.entries(env).filter(([name]) => READ_ON_IMPORT.test(name));
  for (const [name] of hidden) delete env[name];
  const { Client } = await import('./octokit.js').finally(() =>
    Object.assign(env, Object.fromEntries(hidden)),
  );
  const { requestMs } = policy;
  const client = new Client({ env, baseUrl: findApiUrl(env), token, repository, requestMs });
  return Object.assign(client, {
    retrying: <T>(work: () => Promise<T>) => withRetries(work, policy),
  });
}

/** Reads every page, by its number. The URL in `Link` is not followed, so the token cannot go to another host. */
export async function allPages<T>(
  get: (paging: { per_page: number; page: number }) => Promise<{ data: T[]; hasNextPage: boolean }>,
): Promise<T[]> {
  const items: T[] = [];
  for (let page = 1; page <= MAX_PAGES; page++) {
    const { data, hasNextPage } = await get({ per_page: 100, page });
    items.push(...data);
    if (data.length === 0 || !hasNextPage) break;
  }
  return items;
}

async function withRetries<T>(work: () => Promise<T>, policy: RetryPolicy): Promise<T> {
  let waited = 0;
  for (const pause of policy.pausesMs) {
    try {
      return await work();
    } catch (error) {
      const { isTemporary, waitMs = pause } = errorDetails(error);
      waited += waitMs;
      if (!isTemporary || !(waited <= policy.waitingMs)) throw error;
      await sleep(waitMs);
    }
  }
  return work();
}
