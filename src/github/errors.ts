import { messagesOf } from '../base/errors.js';

interface Facts {
  /** Set only if the answer was GitHub's own. A proxy's 404 says nothing of a comment. */
  status?: number;
  /** Whether another try may succeed. */
  isTemporary?: boolean;
  isTimeout?: boolean;
  /** How long a rate limit asks us to wait. */
  waitMs?: number;
}

/** A request that failed. The message is a whole sentence, and holds no password or signed address. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    message: string,
    readonly facts: Facts = {},
  ) {
    super(message);
  }
}

/** The client's bundle has its own copy of the class, so `instanceof` would miss its errors. */
export function isApiError(error: unknown): error is ApiError {
  return (error as Error | undefined)?.name === 'ApiError';
}

export function factsOf(error: unknown): Facts {
  return isApiError(error) ? error.facts : {};
}

export function isRefusal(error: unknown): boolean {
  return [401, 403, 404].includes(factsOf(error).status ?? 0);
}

/** The cause of an error, and its fix where there is one. `refused` explains a 403 or a 404. */
export function describeApiError(error: unknown, refused: string): string {
  if (!isApiError(error)) return messagesOf(error).join(' ');
  const { status } = error.facts;
  if (status === 401) return 'GitHub does not accept the token (401). Check github-token.';
  return status === 403 || status === 404 ? `GitHub answered ${status}: ${refused}` : error.message;
}
