import type { Name } from './declarations.js';
import { isGiven, type Given } from './parse.js';

/** The inputs that give `log` something to do. Data alone is a record, for a view to word. */
export const SUBJECTS: readonly Name[] = ['message', 'data', 'task', 'from', 'events'];

/** What is amiss between the inputs of `log`, each of which may be fine alone. */
export function mismatches(given: Given, label: (name: Name) => string): string[] {
  const needs: [Name, Name, string][] = [
    ['state', 'task', 'to say which piece of work has moved'],
    ['line', 'file', 'to say which file the line is in'],
  ];
  return needs
    .filter(([name, needed]) => isGiven(given[name]) && !isGiven(given[needed]))
    .map(([name, needed, why]) => `${label(name)}: needs ${label(needed)}, ${why}.`);
}
