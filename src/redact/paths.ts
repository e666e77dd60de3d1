import { randomParts } from './random-parts.js';
import type { Span } from './span.js';

/** A known secret value inside what may be a path, such as `postgres` in `src/postgres/pool.js`. */
export interface ValueInPath {
  value: string;
  /** The segments of the path, in order. */
  names: string[];
  /** The index of the segment that contains the value. */
  index: number;
}

/** Whether the segment that contains the value names a file or folder of the repository. */
export type IsPublicPath = (found: ValueInPath) => boolean;

const MAX_VALUE_LENGTH = 256;
const PATH_BEFORE = /(?<=([\w./\\+-]{0,256}))/y;
const PATH_AFTER = /[\w./\\+-]{0,256}/y;
const ONE_NAME = /^[\w.+-]+$/;

/**
 * Whether a match of a known value is just part of a path in the repository, and so may be shown. A
 * random value is never shown: a file with such a name was named after the secret.
 */
export function isInPublicPath(text: string, [start, end]: Span, isPublic: IsPublicPath): boolean {
  const value = text.slice(start, end);
  if (value.length > MAX_VALUE_LENGTH || !ONE_NAME.test(value)) return false;
  PATH_BEFORE.lastIndex = start;
  PATH_AFTER.lastIndex = end;
  const before = PATH_BEFORE.exec(text)?.[1] ?? '';
  // A path may end a sentence.
  const after = (PATH_AFTER.exec(text)?.[0] ?? '').replace(/(?<!\.)\.+$/, '');
  if (!/[./\\]/.test(before + after) || randomParts(value).length > 0) return false;
  const names = (before + value + after).split(/[/\\]+/);
  return isPublic({ value, names, index: before.split(/[/\\]+/).length - 1 });
}
