import { readFileSync, statSync } from 'node:fs';
import { randomId } from '../base/random-id.js';
import { appendToRunner } from '../workspace/write.js';

type Variables = Record<string, string>;

/** Sets variables for the later steps of the job. Returns false if there is no runner. */
export function exportVariables(env: NodeJS.ProcessEnv, variables: Variables): boolean {
  return appendToRunner(env, 'GITHUB_ENV', formatVariables(variables));
}

export function exportOutputs(env: NodeJS.ProcessEnv, outputs: Variables): void {
  appendToRunner(env, 'GITHUB_OUTPUT', formatVariables(outputs));
}

/** Reads back the one-line variables that we exported in this step. The runner sets them only for the next step. */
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

function formatVariables(variables: Variables): string {
  const end = `end_${randomId()}`;
  return Object.entries(variables)
    .map(([name, value]) => `${name}<<${end}\n${value}\n${end}\n`)
    .join('');
}
