import type { Json } from '../../../base/json.js';
import { JsonScanner } from './scanner.js';

const LONGEST_PATH = 64;
/** No results have these at their top. A log record may well quote results beside them. */
const LOG_KEY = /^(?:@?level|lvl|levelname|log\.level|msg|@?m|@mt)$/i;

/** The shape of as much of a JSON document as is in view. */
export interface Outline {
  state: JsonScanner['state'];
  /** Of the text that is valid JSON. */
  length: number;
  /** The keys at its top, in order. */
  keys: readonly string[];
  isLogRecord: boolean;
  has: (...paths: string[]) => boolean;
  /** The first scalar at a path. */
  get: (path: string) => Json | undefined;
}

export function outlineOf(text: string): Outline {
  const values = new Map<string, Json | undefined>();
  const note = (path: string, value?: Json): void => {
    if (!values.has(path)) values.set(path, value);
  };
  const scanner = new JsonScanner({
    meet(path) {
      note(path);
      // The bound on a path is one on the depth, too.
      return path.length > LONGEST_PATH || values.size > 1000 ? 'skip' : 'enter';
    },
    take: note,
  });
  const length = scanner.push(text);
  const keys = [...values.keys()].filter((path) => /^[^.[]+$/.test(path));
  return {
    state: scanner.state,
    length,
    keys,
    isLogRecord: keys.some((key) => LOG_KEY.test(key)),
    has: (...paths) => paths.every((path) => values.has(path)),
    get: (path) => values.get(path),
  };
}
