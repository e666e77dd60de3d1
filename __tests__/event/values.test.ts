import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseJson, stringifyJson } from '../../src/event/json.js';
import { readTime } from '../../src/event/time.js';
import { duration } from '../../src/settings/values.js';
import { runs } from '../support/values.js';

test('JSON keeps every number digit for digit', () => {
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,20})?([eE][+-]?\d{1,3})?$/);
  fc.assert(
    fc.property(number, fc.string(), (digits, text) => {
      const json = `{"a":${digits},"s":${JSON.stringify(`${text} ${digits},`)},"__proto__":[${digits}]}`;
      expect(stringifyJson(parseJson(json))).toBe(json);
    }),
    runs(2000),
  );
});

test('JSON is accepted just when JSON.parse accepts it, but for NaN', () => {
  const piece = fc.constantFrom(
    '{',
    '}',
    '[',
    ']',
    ',',
    ':',
    '"a"',
    '"',
    '\\',
    '1.0',
    '01',
    '-',
    '1e5',
    ' ',
    '9007199254740993',
  );
  const accepts = (parse, text) => {
    try {
      return parse(text) !== undefined;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      expect(accepts(parseJson, pieces.join(''))).toBe(accepts(JSON.parse, pieces.join('')));
    }),
    runs(3000),
  );
  expect(parseJson('{"a":NaN,"b":[-Infinity],"c":"NaN,"}')).toEqual({
    a: 'NaN',
    b: ['-Infinity'],
    c: 'NaN,',
  });
});

test.each([
  1772366401.25,
  1772366401250,
  1772366401250999,
  parseJson('[1772366401250123456]')[0],
  '1772366401250',
  '2026-03-01T12:00:01.250Z',
  '2026-03-01T21:00:01.2509999+0900',
  '2026-03-01 06:30:01,25 -05:30',
  '2026-03-01 12:00:01.250',
  '01.03.2026 12:00:01.250',
  'Sun, 01 Mar 2026 12:00:01.250 GMT',
  'March 1, 2026 12:00:01.250 PM',
  '/Date(1772366401250)/',
])('reads the time %s', (value) => {
  expect(readTime(value)).toBe('2026-03-01T12:00:01.250Z');
});

test.each([
  ['03/04/2026', { cause: 'could have the day or the month first' }],
  ['13/04/2026', '2026-04-13T00:00:00.000Z'],
  ['4/13/2026 12:05:00 AM', '2026-04-13T00:05:00.000Z'],
  ['2026-02-30T00:00:00.000Z', { cause: 'is not a form of time that is known here' }],
  [250, { cause: 'is not a form of time that is known here' }],
])('%s gives %j', (value, expected) => {
  expect(readTime(value)).toEqual(expected);
});

test('any epoch time reads as Date has it', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1e11, max: 4e12 }), (ms) => {
      const iso = new Date(ms).toISOString();
      expect([ms, ms / 1000, ms * 1000, iso, iso].map((value) => readTime(value))).toEqual(
        Array(5).fill(iso),
      );
    }),
    runs(1000),
  );
});

test.each([
  ['500ms', 500],
  ['1.5s', 1500],
  ['1H 30M', 5_400_000],
  ['90', 90_000],
  ['0', 0],
  ['1m30', undefined],
  ['-1s', undefined],
  ['600h', undefined],
])('the duration %s is %s', (text, ms) => {
  expect(duration.safeParse(text).data).toBe(ms);
});

test('any text is a duration that a timer can hold, or an error', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[0-9hms. e-]{0,14}$/), (text) => {
      const { success, data } = duration.safeParse(text);
      expect(!success || (Number.isInteger(data) && data >= 0 && data < 2 ** 31)).toBe(true);
    }),
    runs(1000),
  );
});
