// Connects a format of results in JSON to the scanner. A format only lists the paths that it wants.
import type { Json } from '../../../base/json.js';
import { countLines } from '../../../base/words.js';
import type { DocumentParser, Results } from '../results.js';
import type { Outline } from './outline.js';
import { JsonScanner } from './scanner.js';

/** Handlers by path, such as `runs[].results[]`. The path of the whole document is `''`. */
export interface JsonReader {
  /** Called with each value at the path. */
  onValue: Record<string, (value: Json) => void>;
  /** Called when an object or an array around one of the paths in `onValue` ends or is cut off. */
  onClose: Record<string, () => void>;
}

export interface JsonFormat {
  /** The name that messages use for the format. */
  name: string;
  /** The outline of a large or cut-off document has only its first keys. */
  recognises(outline: Outline): boolean;
  createReader(results: Results): JsonReader;
}

export function createJsonParser(
  format: JsonFormat,
  results: Results,
  firstLine: number,
): DocumentParser {
  const reader = format.createReader(results);
  // Paths come from the input, so they must not be looked up in an object that has a prototype.
  const valueHandlers = new Map(Object.entries(reader.onValue));
  const closeHandlers = new Map(Object.entries(reader.onClose));
  const pathsToEnter = new Set([...valueHandlers.keys()].flatMap(listAncestors));
  const scanner = new JsonScanner({
    chooseAction(path) {
      if (valueHandlers.has(path)) return 'parse';
      return pathsToEnter.has(path) ? 'enter' : 'skip';
    },
    onValue: (path, value) => valueHandlers.get(path)?.(value),
    onClose: (path) => closeHandlers.get(path)?.(),
    onTooLarge: () => results.markDamaged(format.name, 'past the limit of 32 MiB for one entry'),
  });
  let line = firstLine;

  return {
    push(text) {
      // Drop the rest of a malformed document. Read as a log, it would give meaningless events.
      if (scanner.state === 'malformed') return undefined;
      const length = scanner.push(text);
      if (scanner.state === 'complete') return text.slice(length);
      line += countLines(text.slice(0, length));
      return undefined;
    },
    end() {
      if (scanner.state === 'open') results.markDamaged(format.name, 'cut off');
      else results.markDamaged(format.name, 'malformed', line);
      scanner.closeAll();
    },
  };
}

/** Returns `''`, `runs` and `runs[]` for `runs[].tool`. */
function listAncestors(path: string): string[] {
  return ['', ...[...path.matchAll(/[.[]/g)].map(({ index }) => path.slice(0, index))];
}
