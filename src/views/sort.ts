import { textOf, type JsonObject } from '../base/json.js';
import { naturalKey } from '../base/words.js';
import { checkMemory } from '../system/memory.js';
import { readingsOf } from './numbers.js';
import { fieldOf } from './view.js';

/** Stable. A column of numbers sorts by value, any other naturally; empty cells come last. */
export function sorted<T extends JsonObject>(
  records: readonly T[],
  keys: readonly string[],
): readonly T[] {
  if (keys.length === 0) return records;
  const comparers = keys.map((key) => comparer(records, key));
  return [...records.keys()]
    .sort((a, b) => comparers.reduce((order, compare) => order || compare(a, b), 0))
    .map((index) => records[index] as T);
}

function comparer(records: readonly JsonObject[], key: string): (a: number, b: number) => number {
  const sign = key.startsWith('-') ? -1 : 1;
  const path = key.replace(/^[+-]/, '');
  const values = records.map((record) => fieldOf(record, path) ?? '');
  // Beside 1.2.3, or under this name, 1.10 is a version that follows 1.9 and not a smaller number.
  const versions =
    /version/i.test(path) ||
    values.some((value) => typeof value === 'string' && /^v?\d+\.\d+\.\d/.test(value));
  const numbers = values.map((value) => (versions ? undefined : readingsOf(value)[0]));
  const texts: string[] = [];
  const textAt = (index: number): string => {
    if (texts[index] === undefined) checkMemory();
    return (texts[index] ??= versionKey(textOf(values[index])));
  };

  return (a, b) => {
    if (values[a] === '' || values[b] === '') {
      return Number(values[a] === '') - Number(values[b] === '');
    }
    const [x, y] = [numbers[a], numbers[b]];
    if ((x === undefined) !== (y === undefined)) return x === undefined ? 1 : -1;
    // Past 2^53, two numbers that a double takes for equal may still differ in their digits.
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
