import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { borrowUtf8 } from '../../src/system/utf8.js';
import { runs } from '../support/values.js';

test('borrowed bytes are those of the text, whatever came before', () => {
  const unit = fc.constantFrom('a', 'é', '語', '😀', '\ud800');
  const text = fc
    .tuple(fc.string({ unit }), fc.constantFrom(1, 7, 1000, 60_000))
    .map(([part, times]) => part.repeat(times));
  fc.assert(
    fc.property(fc.array(text, { maxLength: 5 }), (texts) => {
      expect(borrowUtf8(texts).equals(Buffer.from(texts.join('')))).toBe(true);
    }),
    runs(200),
  );
});
