import { isObject, type Json, type JsonObject } from '../../../../base/json.js';
import { lineSplitter } from '../../../input/lines.js';
import { logLines } from '../../text/lines.js';
import type { Outline } from '../json/outline.js';
import type { Results, ResultsParser } from '../results.js';

const MOST_OPENINGS = 16;

/** Each returns false for a line that is not of its format, which is then read as a line of a log. */
export interface LineReader {
  /** For a line that holds a JSON object. */
  record?(record: JsonObject): boolean;
  text?(text: string): boolean;
  end?(): void;
}

export interface LineFormat {
  /** As messages name it. */
  name: string;
  /** Whether a line of JSON is one of its own. */
  recognises?(outline: Outline): boolean;
  /** Whether it begins with other text. `perhaps` waits for more. */
  begins?(text: string): 'yes' | 'no' | 'perhaps';
  read(results: Results): LineReader;
}

/** Nothing marks the end of these formats, so one that has begun takes the rest of the input. */
export function linesParser(
  format: LineFormat,
  results: Results,
  firstLine: number,
): ResultsParser {
  const reader = format.read(results);
  const strays = logLines(results.out);
  /** The keys that its records begin with, by which a torn one is told from a stray line. */
  const openings = new Set<string>();
  const isTorn = (text: string): boolean =>
    openings.size === 0 ||
    [...openings].some((opening) => text.startsWith(opening) || opening.startsWith(text));

  function isOwn(text: string, number: number): boolean {
    if (reader.record && text.startsWith('{')) {
      const record = parsed(text);
      if (isObject(record) && reader.record(record)) {
        if (openings.size < MOST_OPENINGS) openings.add(text.slice(0, text.indexOf(':') + 1));
        return true;
      }
      if (record === undefined && isTorn(text)) {
        results.broken(format.name, 'cut off or malformed', number);
        return true;
      }
    }
    return reader.text?.(text) ?? false;
  }

  const lines = lineSplitter(
    { line: (text, number) => isOwn(text, number) || strays.line(text, number) },
    results.out,
    firstLine,
  );
  return {
    push: (text) => void lines.push(text),
    end() {
      lines.end();
      strays.end?.();
      reader.end?.();
    },
  };
}

function parsed(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}
