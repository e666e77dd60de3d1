import { readFileSync, statSync } from 'node:fs';
import { randomId } from '../base/random-id.js';
import { appendToRunner } from '../workspace/write.js';

type Variables = Record<string, string>;

/** Sets variables for the later steps of the job. False when there is no runner to take them. */
export function exportVariables(env: NodeJS.ProcessEnv, variables: Variables): boolean {
  return appendToRunner(env, 'GITHUB_ENV', entriesOf(variables));
}

export function exportOutputs(env: NodeJS.ProcessEnv, outputs: Variables): void {
  appendToRunner(env, 'GITHUB_OUTPUT', entriesOf(outputs));
}

/** The variables of one line that we have exported in this step. They reach `env` only in the next. */
export function exportedInThisStep({ GITHUB_ENV: file = '' }: NodeJS.ProcessEnv): Variables {
  const variables: Variables = {};
  try {
    const text = statSync(file).isFile() ? readFileSync(file, 'utf8') : '';
    for (const [, name = '', , value = ''] of text.matchAll(/^(\w+)<<(end_\S+)\n(.*)\n\2$/gm)) {
      variables[name] = value;
    }
  } catch {
    // A script in a container may be unable to reach the runner's file.
  }
  return variables;
}

function entriesOf(variables: Variables): string {
  const end = `end_${randomId()}`;
  return Object.entries(variables)
    .map(([name, value]) => `${name}<<${end}\n${value}\n${end}\n`)
    .join('');
}
