import { findAcrossBrackets } from '../brackets.js';
import { LiteralSet } from '../literal-set.js';
import { PieceIndex } from '../piece-index.js';
import { randomParts } from '../random-parts.js';
import { looksRandom } from '../random.js';
import type { Finder } from '../span.js';

const MAX_VALUES = 1000;
const MAX_VALUE_LENGTH = 1024;
/**
 * Matches `Tr0ub4dor`, but not a word with a number, such as `postgres16`, which may be anywhere.
 */
const UNUSUAL = /^(?=\S{8,}$)(?![\d.:/-]+$).*(?:\d[A-Za-z]|[A-Za-z\d][!@#%^*])/;
const ESCAPED_BREAK = /\\{1,8}[nr]/g;

/**
 * Finds other occurrences of the secrets in `spans`, whole or in pieces. After `+ TOKEN=…`, a shell
 * trace may repeat the value with no context, as in `+ test -n …`. A test tool may print its two
 * ends above a diff.
 */
export const findRepeats: Finder = (text, spans) => {
  const values = new Set(spans.map(([start, end]) => text.slice(start, end)));
  const literals = new LiteralSet();
  const pieces = new PieceIndex();
  let count = 0;
  for (const value of values) {
    for (const part of randomParts(value.replace(ESCAPED_BREAK, '\n'))) pieces.add(part);
    if (value.length > MAX_VALUE_LENGTH || count++ >= MAX_VALUES) continue;
    if (UNUSUAL.test(value) || looksRandom(value)) literals.add(value);
  }
  const find: Finder = (searched, found) => {
    literals.find(searched, found);
    pieces.find(searched, found);
  };
  find(text, spans);
  findAcrossBrackets(text, spans, find);
};
