import { isObject, type Json, type JsonObject } from '../../../base/json.js';
import { isTooLarge } from '../../record.js';
import type { Outline } from '../json/outline.js';
import type { LinesParser, Results } from '../results.js';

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
  /** Whether it begins with these whole lines of other text. `perhaps` waits for more. */
  begins?(text: string, place: { isAfterText: boolean }): 'yes' | 'no' | 'perhaps';
  read(results: Results): LineReader;
}

export function linesParser(format: LineFormat, results: Results): LinesParser {
  const reader = format.read(results);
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

  return {
    line: (text, number) => !isTooLarge(text) && isOwn(text.replace(/^\ufeff|\n$/g, ''), number),
    end: () => reader.end?.(),
  };
}

function parsed(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}
