import { randomId } from '../base/random-id.js';
import { appendToRunner } from '../workspace/write.js';

/** Sets variables for the later steps of the job. False when there is no runner to take them. */
export function exportVariables(
  env: NodeJS.ProcessEnv,
  variables: Record<string, string>,
): boolean {
  const end = `end_${randomId()}`;
  const entries = Object.entries(variables).map(
    ([name, value]) => `${name}<<${end}\n${value}\n${end}\n`,
  );
  return appendToRunner(env, 'GITHUB_ENV', entries.join(''));
}
