import type { Json } from '../../../base/json.js';
import { countLines } from '../../../base/words.js';
import type { DocumentParser, Results } from '../results.js';
import type { Outline } from './outline.js';
import { JsonScanner } from './scanner.js';

export interface JsonReader {
  /** What to do with each value at a path, such as `runs[].results[]`. */
  take: Record<string, (value: Json) => void>;
  /** What to do when an object or array on the way there ends, or is cut off. The whole is `''`. */
  leave?: Record<string, () => void>;
}

export interface JsonFormat {
  /** As messages name it. */
  name: string;
  /** Unless the outline is complete, only its first keys can be counted on. */
  recognises(outline: Outline): boolean;
  read(results: Results): JsonReader;
}

export function jsonParser(
  format: JsonFormat,
  results: Results,
  firstLine: number,
): DocumentParser {
  const reader = format.read(results);
  const take = new Map(Object.entries(reader.take));
  const leave = new Map(Object.entries(reader.leave ?? {}));
  const onTheWay = new Set([...take.keys()].flatMap(pathsAbove));
  const scanner = new JsonScanner({
    meet: (path) => (take.has(path) ? 'take' : onTheWay.has(path) ? 'enter' : 'skip'),
    take: (path, value) => take.get(path)?.(value),
    leave: (path) => leave.get(path)?.(),
    tooLarge: () => results.broken(format.name, 'past the limit of 32 MiB for one entry'),
  });
  let line = firstLine;

  return {
    push(text) {
      // What is left of a malformed document would be read as lines of nonsense.
      if (scanner.state === 'malformed') return undefined;
      const length = scanner.push(text);
      if (scanner.state === 'complete') return text.slice(length);
      line += countLines(text.slice(0, length));
      return undefined;
    },
    end() {
      if (scanner.state === 'open') results.broken(format.name, 'cut off');
      else results.broken(format.name, 'malformed', line);
      scanner.abandon();
    },
  };
}

/** `''`, `runs` and `runs[]` for `runs[].tool`. */
function pathsAbove(path: string): string[] {
  return ['', ...[...path.matchAll(/[.[]/g)].map(({ index }) => path.slice(0, index))];
}
