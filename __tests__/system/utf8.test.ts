import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { borrowUtf8 } from '../../src/system/utf8.js';
import { runs } from '../support/values.js';

test('borrowed bytes are those of the text, whatever came before', () => {
  const unit = fc.constantFrom('a', 'é', '語', '😀', '\ud800');
  fc.assert(
    fc.property(fc.string({ unit }), fc.constantFrom(1, 7, 1000, 40_000), (part, times) => {
      const text = part.repeat(times);
      expect(borrowUtf8(text).equals(Buffer.from(text))).toBe(true);
    }),
    runs(200),
  );
});
