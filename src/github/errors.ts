import { errorMessages } from '../base/errors.js';

interface ErrorDetails {
  /** Set only if the answer was GitHub's own. A 404 from a proxy does not mean that a comment is gone. */
  status?: number;
  /** Whether another try may succeed. */
  isTemporary?: boolean;
  isTimeout?: boolean;
  /** How long a rate limit asks us to wait. */
  waitMs?: number;
}

/** A request that failed. The message is a whole sentence, and holds no password or signed URL. */
export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }
}

/** The client's bundle has its own copy of the class, so `instanceof` would miss its errors. */
export function isApiError(error: unknown): error is ApiError {
  return (error as Error | undefined)?.name === 'ApiError';
}

export function errorDetails(error: unknown): ErrorDetails {
  return isApiError(error) ? error.details : {};
}

export function isRefusal(error: unknown): boolean {
  return [401, 403, 404].includes(errorDetails(error).status ?? 0);
}

/** Says what went wrong, and what to do if that is known. `refused` is the explanation for a 403 or a 404. */
export function describeApiError(error: unknown, refused: string): string {
  if (!isApiError(error)) return errorMessages(error).join(' ');
  const { status } = error.details;
  if (status === 401) return 'GitHub does not accept the token (401). Check github-token.';
  return status === 403 || status === 404 ? `GitHub answered ${status}: ${refused}` : error.message;
}
