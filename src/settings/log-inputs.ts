import type { Name } from './declarations.js';
import { isGiven, type Given } from './parse.js';

/** The inputs that give `log` something to log. With only `data`, a view can supply the message. */
export const CONTENT_INPUTS: readonly Name[] = ['message', 'data', 'task', 'from', 'events'];

/** Reports each input of `log` that was given without another input that it needs. */
export function missingCompanionErrors(given: Given, label: (name: Name) => string): string[] {
  const requirements: [name: Name, needed: Name, why: string][] = [
    ['state', 'task', 'to say which piece of work has moved'],
    ['line', 'file', 'to say which file the line is in'],
  ];
  return requirements
    .filter(([name, needed]) => isGiven(given[name]) && !isGiven(given[needed]))
    .map(([name, needed, why]) => `${label(name)}: needs ${label(needed)}, ${why}.`);
}
