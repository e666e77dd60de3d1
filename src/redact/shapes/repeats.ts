import { Needles } from '../needles.js';
import { looksRandom } from '../random.js';
import type { Finder } from '../span.js';

const MOST_VALUES = 1000;
const LONGEST = 1024;
/** Tr0ub4dor, but not a word with a number, such as `postgres16`, which may stand anywhere. */
const UNUSUAL = /^(?=\S{8,}$)(?![\d.:/-]+$).*(?:\d[A-Za-z]|[A-Za-z\d][!@#%^*])/;

/**
 * Finds again what `spans` holds. After `+ TOKEN=…`, a trace shows the same value where nothing
 * gives it away: `+ test -n …`.
 */
export const findRepeats: Finder = (text, spans) => {
  const values = new Set<string>();
  for (const [start, end] of spans) {
    if (values.size < MOST_VALUES && end - start <= LONGEST) values.add(text.slice(start, end));
  }
  let needles: Needles | undefined;
  for (const value of values) {
    if (UNUSUAL.test(value) || looksRandom(value)) (needles ??= new Needles()).add(value);
  }
  needles?.find(text, spans);
};
