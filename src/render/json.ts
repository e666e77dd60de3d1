import { stringifyJson, unicodeEscape } from '../base/json.js';

/**
 * Indented JSON that is safe in a job log or a terminal. Its escapes do not change the parsed
 * value.
 */
export function inertJson(value: unknown): string {
  return `${indentedJson(value, '')}\n`;
}

/** Like `inertJson` for an array, yielding one item at a time. */
export function* inertJsonArray(items: Iterable<unknown>): Generator<string> {
  yield* indentedArray(items, '');
  yield '\n';
}

/** Like `inertJson` for a non-empty object. Iterable values are yielded as arrays, item by item. */
export function* inertJsonObject(object: Record<string, unknown>): Generator<string> {
  let before = '{';
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined) continue;
    yield `${before}\n  ${indentedJson(key, '')}: `;
    before = ',';
    if (typeof value === 'object' && value && Symbol.iterator in value) {
      yield* indentedArray(value as Iterable<unknown>, '  ');
    } else yield indentedJson(value, '  ');
  }
  yield '\n}\n';
}

function* indentedArray(items: Iterable<unknown>, indent: string): Generator<string> {
  let before = '[';
  for (const item of items) {
    yield `${before}\n${indent}  ${indentedJson(item, `${indent}  `)}`;
    before = ',';
  }
  yield before === '[' ? '[]' : `\n${indent}]`;
}

function indentedJson(value: unknown, indent: string): string {
  return stringifyJson(value, 2)
    .replace(/#(?=[^ -"$-~\n]|#)|[\x7f-\x9f]/g, unicodeEscape)
    .replaceAll('\n', `\n${indent}`);
}
