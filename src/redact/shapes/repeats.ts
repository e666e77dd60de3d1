import { findAcrossBrackets } from '../brackets.js';
import { Needles } from '../literal-set.js';
import { Pieces } from '../piece-index.js';
import { randomParts } from '../random-parts.js';
import { looksRandom } from '../random.js';
import type { Finder } from '../span.js';

const MOST_VALUES = 1000;
const LONGEST = 1024;
/** Tr0ub4dor, but not a word with a number, such as `postgres16`, which may stand anywhere. */
const UNUSUAL = /^(?=\S{8,}$)(?![\d.:/-]+$).*(?:\d[A-Za-z]|[A-Za-z\d][!@#%^*])/;
const ESCAPED_BREAK = /\\{1,8}[nr]/g;

/**
 * Finds again what `spans` holds, whole or in pieces. After `+ TOKEN=…`, a trace shows the same
 * value where nothing gives it away: `+ test -n …`. A test tool shows its two ends above a diff.
 */
export const findRepeats: Finder = (text, spans) => {
  const values = new Set(spans.map(([start, end]) => text.slice(start, end)));
  const needles = new Needles();
  const pieces = new Pieces();
  let count = 0;
  for (const value of values) {
    for (const part of randomParts(value.replace(ESCAPED_BREAK, '\n'))) pieces.add(part);
    if (value.length > LONGEST || count++ >= MOST_VALUES) continue;
    if (UNUSUAL.test(value) || looksRandom(value)) needles.add(value);
  }
  const find: Finder = (searched, found) => {
    needles.find(searched, found);
    pieces.find(searched, found);
  };
  find(text, spans);
  findAcrossBrackets(text, spans, find);
};
