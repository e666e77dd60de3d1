import stringWidth from 'string-width';
import { StringCache } from '../base/string-cache.js';
import type { Measurer } from './measurer.js';

// Splitting into graphemes is slow, and needless unless some character can join its neighbour:
// marks, joiners, Hangul jamo, flags, skin tones, and a few letters that act as marks.
const JOINS =
  // eslint-disable-next-line no-misleading-character-class -- each is meant to match by itself
  /[\p{M}\p{Cf}\p{Grapheme_Extend}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u{11000}-\u{11fff}\u{16d40}-\u{16d7f}\u{1f1e6}-\u{1f1ff}\u{1f3fb}-\u{1f3ff}]/u;
const WINDOW = 512;

const segmenter = new Intl.Segmenter('en');
const widths = new StringCache((grapheme) => stringWidth(grapheme), 50_000);

/** Segments the text in windows, because the segmenter takes quadratic time on a long text. */
function* graphemes(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const parts = Array.from(
      segmenter.segment(text.slice(start, start + WINDOW)),
      (s) => s.segment,
    );
    if (start + WINDOW < text.length && parts.length > 2) parts.length -= 2;
    for (const part of parts) {
      start += part.length;
      yield part;
    }
  }
}

/** The longest start of `text` that fits in `columns`. */
function measureStart(text: string, columns: number): { length: number; width: number } {
  let length = 0;
  let width = 0;
  for (const grapheme of JOINS.test(text) ? graphemes(text) : text) {
    const widthAfter = width + widths.get(grapheme);
    if (widthAfter > columns) break;
    width = widthAfter;
    length += grapheme.length;
  }
  return { length, width };
}

export const unicodeMeasurer: Measurer = {
  width: (text) => measureStart(text, Infinity).width,
  fit: (text, columns) => measureStart(text, columns).length,
};
