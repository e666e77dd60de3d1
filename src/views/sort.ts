import { toText, type JsonObject } from '../base/json.js';
import { naturalKey } from '../base/words.js';
import { checkMemory } from '../system/memory.js';
import { possibleNumbers } from './numbers.js';
import { getField } from './view.js';

/** A stable sort. Numbers come first, by value, then text in natural order, then empty cells. */
export function sortRecords<T extends JsonObject>(
  records: readonly T[],
  keys: readonly string[],
): readonly T[] {
  if (keys.length === 0) return records;
  const comparators = keys.map((key) => createComparator(records, key));
  return [...records.keys()]
    .sort((a, b) => comparators.reduce((order, compare) => order || compare(a, b), 0))
    .map((index) => records[index] as T);
}

function createComparator(
  records: readonly JsonObject[],
  key: string,
): (a: number, b: number) => number {
  const sign = key.startsWith('-') ? -1 : 1;
  const path = key.replace(/^[+-]/, '');
  const values = records.map((record) => getField(record, path) ?? '');
  // In a column of versions, 1.10 comes after 1.9, so it must not be read as a number.
  const areVersions =
    /version/i.test(path) ||
    values.some((value) => typeof value === 'string' && /^v?\d+\.\d+\.\d/.test(value));
  const numbers = values.map((value) => (areVersions ? undefined : possibleNumbers(value)[0]));
  const texts: string[] = [];
  const textAt = (index: number): string => {
    if (texts[index] === undefined) checkMemory();
    return (texts[index] ??= versionKey(toText(values[index])));
  };

  return (a, b) => {
    if (values[a] === '' || values[b] === '') {
      return Number(values[a] === '') - Number(values[b] === '');
    }
    const [x, y] = [numbers[a], numbers[b]];
    if ((x === undefined) !== (y === undefined)) return x === undefined ? 1 : -1;
    // Past 2^53, different numbers can be equal as doubles, so their digits decide.
    if (x !== undefined && y !== undefined && (x !== y || x < 2 ** 53)) return sign * (x - y);
    return textAt(a) === textAt(b) ? 0 : textAt(a) < textAt(b) ? -sign : sign;
  };
}

/** Digits compare by value, and a pre-release (`1.0.0-rc.1`) comes before its release. */
function versionKey(text: string): string {
  const marked = text
    .toLowerCase()
    .replace(
      /^v?(\d+\.\d+\.\d+)(-|$)/,
      (_all, release: string, dash: string) => release + (dash || '~'),
    );
  return naturalKey(marked);
}
