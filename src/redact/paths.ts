import { randomParts } from './random-parts.js';
import type { Span } from './span.js';

/** A known value that stands in what may be a path, as `postgres` does in `src/postgres/pool.js`. */
export interface ValueInPath {
  value: string;
  /** The names of the path, in order. */
  names: string[];
  /** The index of the name that holds the value. */
  index: number;
}

/** Whether the name that holds the value is one that anybody can read in the repository. */
export type IsPublicPath = (found: ValueInPath) => boolean;

const REACH = 256;
const PATH_BEFORE = /(?<=([\w./\\+-]{0,256}))/y;
const PATH_AFTER = /[\w./\\+-]{0,256}/y;
const ONE_NAME = /^[\w.+-]+$/;

/**
 * Whether a known value that was found in a text is only part of a path of the repository. A random
 * value never is: a file with such a name was named after the secret.
 */
export function isInPublicPath(text: string, [start, end]: Span, isPublic: IsPublicPath): boolean {
  const value = text.slice(start, end);
  if (value.length > REACH || !ONE_NAME.test(value)) return false;
  PATH_BEFORE.lastIndex = start;
  PATH_AFTER.lastIndex = end;
  const before = PATH_BEFORE.exec(text)?.[1] ?? '';
  // A path may end a sentence.
  const after = (PATH_AFTER.exec(text)?.[0] ?? '').replace(/(?<!\.)\.+$/, '');
  if (!/[./\\]/.test(before + after) || randomParts(value).length > 0) return false;
  const names = (before + value + after).split(/[/\\]+/);
  return isPublic({ value, names, index: before.split(/[/\\]+/).length - 1 });
}
