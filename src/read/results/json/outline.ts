import type { Json } from '../../../base/json.js';
import { JsonScanner } from './scanner.js';

/** This also limits the depth, because each level makes the path longer. */
const MAX_PATH_LENGTH = 64;
const MAX_PATHS = 1000;
/** Top-level keys that log records have and reports do not. A log record may quote a report. */
const LOG_KEY = /^(?:@?level|lvl|levelname|log\.level|msg|@?m|@mt)$/i;

/** The structure of the start of a JSON document, from which its format is recognised. */
export interface Outline {
  state: JsonScanner['state'];
  /** How much of the text is valid JSON. */
  length: number;
  /** The top-level keys, in order. */
  keys: readonly string[];
  isLogRecord: boolean;
  /** Whether the document has all of these paths. A path looks like `runs[].tool.driver`. */
  has: (...paths: string[]) => boolean;
  /** The first value at a path, if that is a scalar. */
  get: (path: string) => Json | undefined;
}

export function readOutline(text: string): Outline {
  const values = new Map<string, Json | undefined>();
  const addPath = (path: string, value?: Json): void => {
    if (!values.has(path)) values.set(path, value);
  };
  const scanner = new JsonScanner({
    chooseAction(path) {
      addPath(path);
      return path.length > MAX_PATH_LENGTH || values.size > MAX_PATHS ? 'skip' : 'enter';
    },
    onValue: addPath,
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
