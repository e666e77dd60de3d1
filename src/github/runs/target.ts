// Works out which run the setting `from-run` names.
import { UsageError } from '../../base/errors.js';
import type { RunReference } from '../../settings/values.js';
import { findApiUrl } from '../api.js';
import { readRunContext, type RunContext } from '../run-context.js';

export interface Target {
  /** The run, as far as it is known without the API. */
  run: RunContext & { id: string; repository: string };
  /**
   * Set if it is not the run that our own environment and event describe. It then holds the few
   * variables that are true of that run too, and the rest has to be fetched.
   */
  env?: NodeJS.ProcessEnv;
}

/** `current` is the run that a report is about by default. `setting` is its name, for error messages. */
export function resolveTarget(
  name: RunReference,
  current: RunContext,
  ownEnv: NodeJS.ProcessEnv,
  setting: string,
): Target {
  const { server, repository = current.repository, id = current.id, attempt } = name;
  if (!id || !repository) {
    const reason = id
      ? 'an id needs GITHUB_REPOSITORY'
      : 'there is no current run outside of GitHub Actions';
    throw new UsageError(`${setting}: ${reason}. Give the run's URL.`);
  }
  if (server && !isServerOfApi(server, ownEnv)) {
    throw new UsageError(
      `${setting}: "${server}" is not the server of the API at ${findApiUrl(ownEnv)}, so it gets no token. For another server, set GITHUB_API_URL.`,
    );
  }
  const isCurrent =
    id === current.id &&
    repository === current.repository &&
    (attempt ?? current.attempt) === current.attempt;
  if (isCurrent) return { run: { ...current, id, repository } };

  const env = {
    GITHUB_SERVER_URL: server ?? ownEnv.GITHUB_SERVER_URL,
    GITHUB_REPOSITORY: repository,
    GITHUB_RUN_ID: id,
    GITHUB_RUN_ATTEMPT: attempt?.toString(),
  };
  return { env, run: { ...readRunContext(env), id, repository } };
}

/** Requests go only to the configured API, which would answer with a run of its own that has the same id. */
function isServerOfApi(server: string, env: NodeJS.ProcessEnv): boolean {
  const host = hostOf(server);
  const apiUrl = findApiUrl(env);
  if (hostOf(apiUrl) === host || hostOf(apiUrl) === `api.${host}`) return true;
  if (!env.GITHUB_API_URL) return false;
  if (env.GITHUB_SERVER_URL) return host === hostOf(env.GITHUB_SERVER_URL);
  // The server is github.com by default, unless the API's path shows that it is an Enterprise Server.
  return host === 'github.com' && !apiUrl.endsWith('/api/v3');
}

function hostOf(url: string): string {
  return url.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/.*/g, '');
}
