import { stringifyJson } from '../base/json.js';
import type { Redactor } from '../redact/redactor.js';
import { ALL_SETTINGS, variableName, type Name } from './declarations.js';
import { isGiven, type Given, type Settings } from './parse.js';

export interface SharedVariables {
  variables: Record<string, string>;
  /** The settings that were left out because they hold a secret. */
  withheld: Name[];
}

/** The environment variables with which `setup` passes its settings on to later steps. */
export function sharedVariables(
  given: Given,
  { matrix }: Settings,
  redactor: Redactor,
): SharedVariables {
  const variables: Record<string, string> = {};
  const withheld: Name[] = [];
  for (const [name, { env }] of ALL_SETTINGS) {
    const raw = given[name];
    if (env !== 'shared' || name === 'matrix' || !isGiven(raw)) continue;
    if (redactor.containsKnownSecret(String(raw))) withheld.push(name);
    else variables[variableName(name)] = String(raw);
  }
  // Later steps need the matrix to know their leg, so it is redacted rather than left out.
  if (matrix) variables.STATUS_MATRIX = stringifyJson(redactor.records([matrix])[0]);
  return { variables, withheld };
}
