import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { duration, durations, retryConditions } from '../../src/settings/values.js';
import { runs } from '../support/values.js';

const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((all) => all.join(''));

test('a list of waits is its durations, or is refused if one of them is', () => {
  const wait = textOf('5', '0', '1.5', 's', 'ms', 'h', ' ', '-', '999999');
  fc.assert(
    fc.property(fc.array(wait, { minLength: 1, maxLength: 3 }), (waits) => {
      const each = waits.map((text) => duration(text).value);
      expect(durations(waits.join(',')).value).toEqual(each.includes(undefined) ? undefined : each);
    }),
    runs(500),
  );
});

test('any text is refused, or gives valid conditions whose patterns keep no state between matches', () => {
  const text = textOf('/', '/', '(', ')', '(?i)', '\\', 'i', 'g', 'y', '0', '75', ',', 'timeout');
  fc.assert(
    fc.property(text, (given) => {
      const { value: data, problems } = retryConditions([given]);
      expect((data ?? problems).length).toBeGreaterThan(0);
      for (const each of data ?? []) {
        expect(typeof each === 'object' ? each.flags : String(each)).toMatch(
          /^(?:i?m|timeout|[1-9]\d*)$/,
        );
      }
    }),
    runs(2000),
  );
});
