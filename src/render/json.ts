import { stringifyJson } from '../base/json.js';

/** Indented JSON that is safe in a job log or a terminal. The escapes lose nothing. */
export function inertJson(value: unknown): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${stringifyJson(value, 2).replace(/#(?=[^ -"$-~\n]|#)|[\x7f-\x9f\u2028\u2029]/g, escape)}\n`;
}
