import { UsageError } from '../../base/errors.js';
import { apiUrlOf } from '../api.js';
import { runOf, type Run } from '../run.js';
import type { Uses } from '../../session/session.js';
import type { RunName } from '../../settings/values.js';

export interface Target {
  /** As far as it is known without the API. */
  run: Run & { id: string; repository: string };
  /** For a run that the event does not describe: all of the environment that holds for it. */
  env?: NodeJS.ProcessEnv;
}

/** Which run `from-run` names. `current` is the run that the report would be about without it. */
export function targetOf(
  { host, frontend }: Uses<'host' | 'frontend'>,
  name: RunName,
  current: Run,
): Target {
  const refuse = (reason: string): never => {
    throw new UsageError(`${frontend.label('from-run')}: ${reason}`);
  };
  const { server, repository = current.repository, id = current.id, attempt } = name;
  if (!id || !repository) {
    return refuse(
      `${id ? 'an id needs GITHUB_REPOSITORY' : 'there is no current run outside of GitHub Actions'}. Give the run's URL.`,
    );
  }
  if (server && !isConfigured(server, host.env)) {
    refuse(
      `"${server}" is not the server of the API at ${apiUrlOf(host.env)}, so it gets no token. For another server, set GITHUB_API_URL.`,
    );
  }
  if (
    id === current.id &&
    repository === current.repository &&
    (attempt ?? current.attempt) === current.attempt
  ) {
    return { run: { ...current, id, repository } };
  }
  const env = {
    GITHUB_SERVER_URL: server ?? host.env.GITHUB_SERVER_URL,
    GITHUB_REPOSITORY: repository,
    GITHUB_RUN_ID: id,
    GITHUB_RUN_ATTEMPT: attempt?.toString(),
  };
  return { env, run: { ...runOf(env), id, repository } };
}

/** Requests go to the configured API only. A run of another server would be mistaken for one of its own. */
function isConfigured(server: string, env: NodeJS.ProcessEnv): boolean {
  const hostOf = (url: string): string =>
    url.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/.*/g, '');
  const [named, api] = [hostOf(server), hostOf(apiUrlOf(env))];
  const page = env.GITHUB_API_URL && hostOf(env.GITHUB_SERVER_URL || 'github.com');
  // On Enterprise Server, the path of the API says that github.com is not its page.
  const isEnterprise = /\/api\/v3$/.test(apiUrlOf(env)) && !env.GITHUB_SERVER_URL;
  return api === named || api === `api.${named}` || (named === page && !isEnterprise);
}
