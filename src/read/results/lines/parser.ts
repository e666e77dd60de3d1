// Connects a line-based format to the input. Its lines may be JSON records, plain text, or both.
import { isObject, type Json, type JsonObject } from '../../../base/json.js';
import { isTooLarge } from '../../record.js';
import type { Outline } from '../json/outline.js';
import type { LinesParser, Results } from '../results.js';

const MAX_RECORD_STARTS = 16;

/** The methods return false for a line that is not of the format. It is then read as a log line. */
export interface LineReader {
  /** Reads a line that holds a JSON object. */
  readRecord?(record: JsonObject): boolean;
  readText?(text: string): boolean;
  end?(): void;
}

/** `undecided` means that more lines are needed. */
export type Recognition = 'yes' | 'no' | 'undecided';

export interface LineFormat {
  /** The name that messages use for the format. */
  name: string;
  /** Whether the format begins with this line of JSON. */
  recognisesRecord?(outline: Outline): boolean;
  /** Whether it begins with these whole lines. `isAfterText` is set in the middle of a line. */
  recognisesText?(text: string, position: { isAfterText: boolean }): Recognition;
  createReader(results: Results): LineReader;
}

export function createLinesParser(format: LineFormat, results: Results): LinesParser {
  const reader = format.createReader(results);
  /** Such as `{"Time":`. These tell a damaged record from another program's output. */
  const recordStarts = new Set<string>();
  const looksLikeRecord = (text: string): boolean =>
    recordStarts.size === 0 ||
    [...recordStarts].some((start) => text.startsWith(start) || start.startsWith(text));

  function readLine(text: string, lineNumber: number): boolean {
    if (reader.readRecord && text.startsWith('{')) {
      const record = parseLine(text);
      if (isObject(record) && reader.readRecord(record)) {
        if (recordStarts.size < MAX_RECORD_STARTS) {
          recordStarts.add(text.slice(0, text.indexOf(':') + 1));
        }
        return true;
      }
      if (record === undefined && looksLikeRecord(text)) {
        results.markDamaged(format.name, 'cut off or malformed', lineNumber);
        return true;
      }
    }
    return reader.readText?.(text) ?? false;
  }

  return {
    line: (text, lineNumber) =>
      !isTooLarge(text) && readLine(text.replace(/^\ufeff|\n$/g, ''), lineNumber),
    end: () => reader.end?.(),
  };
}

function parseLine(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}
