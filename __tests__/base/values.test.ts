import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { isoTime } from '../../src/base/iso-time.js';
import { StringCache } from '../../src/base/string-cache.js';
import { stringifyJson } from '../../src/base/json.js';
import { parseJson } from '../../src/base/parse-json.js';
import { TIME_FORMS, readTime } from '../../src/base/time.js';
import { duration } from '../../src/settings/values.js';
import { runs } from '../support/values.js';

test('JSON keeps every number digit for digit', () => {
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,20})?([eE][+-]?\d{1,3})?$/);
  fc.assert(
    fc.property(number, fc.string(), (digits, text) => {
      const json = `{"a":${digits},"s":${JSON.stringify(`${text} ${digits},`)},"__proto__":[${digits}]}`;
      for (const each of [json, `{"a":${digits}}`, digits]) {
        expect(stringifyJson(parseJson(each))).toBe(each);
      }
    }),
    runs(2000),
  );
});

test('JSON is well-formed, on one line for every reader, and changes nothing else', () => {
  const piece = fc.constantFrom(
    ...'\ud83d|\ude00|\\|\\ud83d|u|"|\u2028|\u2029|\x85|é|\n'.split('|'),
  );
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      const json = stringifyJson({ [text]: [text] });
      const whole = text.toWellFormed();
      expect(JSON.parse(json)).toEqual({ [whole]: [whole] });
      expect(json).not.toMatch(/[\n\x85\u2028\u2029]/);
    }),
    runs(1000),
  );
});

test('a short number keeps its digits, whatever stands beside it', () => {
  const number = fc.stringMatching(/^-?(0|[1-9]\d{0,2})(\.\d{1,3})?([eE][+-]?\d)?$/);
  // Each spelling of a member, and what is left of it.
  const filler = fc.constantFrom(
    ['"k":1', '"k":1'],
    ['"k": 1', '"k":1'],
    ['"k":1  ', '"k":1'],
    ['"k":"\\/"', '"k":"/"'],
    ['"k":"\\u0041"', '"k":"A"'],
    ['"k":0,"k":1', '"k":1'],
    ['"k":[],"l":{},"m":[null,true,false]', '"k":[],"l":{},"m":[null,true,false]'],
  );
  fc.assert(
    fc.property(fc.array(number, { maxLength: 3 }), filler, (numbers, [spelt, kept]) => {
      const json = (member) => `{"n":[${numbers.join()}],${member}}`;
      expect(stringifyJson(parseJson(json(spelt)))).toBe(json(kept));
    }),
    runs(10000),
  );
});

test.each([
  ['[2e2]', '[2e2]'],
  ['[1e-2]', '[1e-2]'],
  ['[1e3 ]', '[1e3]'],
  ['[1e3,1.0]', '[1e3,1.0]'],
  ['[1e4,-0,1.10]', '[1e4,-0,1.10]'],
  ['[9007199254740993]', '[9007199254740993]'],
  ['[0.1000000000000000055]', '[0.1000000000000000055]'],
])('%s keeps its digits', (text, kept) => {
  expect(stringifyJson(parseJson(text))).toBe(kept);
});

test('JSON keeps its keys in their order, whatever they are', () => {
  const key = fc.constantFrom('a', 'b', '0', '7', '2024', '07', '-1', '4294967295', '__proto__');
  fc.assert(
    fc.property(fc.uniqueArray(key), (keys) => {
      const inner = `{${keys.map((name) => `"${name}":"${name}"`).join()}}`;
      expect(stringifyJson(parseJson(inner))).toBe(inner);
      const json = `{"z":[${inner}],"1":${inner}}`;
      expect(stringifyJson(parseJson(json))).toBe(json);
    }),
    runs(300),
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
  '2026-03-02T00:45:01.250999+12:45',
  '2026/03/01 12:00:01,250',
  'Sun Mar  1 12:00:01.250 2026',
  { $date: '2026-03-01T12:00:01.250+00:00' },
  { epochSecond: 1772366401, nanoOfSecond: 250_999_999 },
])('reads the time %s', (value) => {
  expect(readTime(value)).toBe('2026-03-01T12:00:01.250Z');
});

test.each([
  ['03/04/2026', { reason: 'could have the day or the month first' }],
  ['13/04/2026', '2026-04-13T00:00:00.000Z'],
  ['4/13/2026 12:05:00 AM', '2026-04-13T00:05:00.000Z'],
  ['2026-02-30T00:00:00.000Z', { reason: 'is not a form of time that is known here' }],
  ['Sat Mar 14 18:01:47 2026', '2026-03-14T18:01:47.000Z'],
  ['Mar 14 18:01:47', { reason: 'has no year' }],
  ['2026-03-14 18:01:47 IST', { reason: 'is not a form of time that is known here' }],
  [250, { reason: 'is not a form of time that is known here' }],
])('%s gives %j', (value, expected) => {
  expect(readTime(value)).toEqual(expected);
});

test.each(TIME_FORMS.flatMap(({ samples }) => samples))('reads the sample %s', (sample) => {
  expect(readTime(sample, Date.UTC(2026, 5))).toBe('2026-03-13T10:00:00.000Z');
});

test('a time without a year is the latest such time, give or take a zone', () => {
  const now = Date.UTC(2026, 11, 31, 20);
  expect(['Jan  1 05:00:00', 'Jan  3 05:00:00'].map((time) => readTime(time, now))).toEqual([
    '2027-01-01T05:00:00.000Z',
    '2026-01-03T05:00:00.000Z',
  ]);
});

test('any ISO time with any offset reads as Date has it', () => {
  const offset = fc.stringMatching(/^(Z|[+-](0\d|1[0-3]):[0-5]\d)$/);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 4e12 }), fc.nat(9), offset, (ms, digits, zone) => {
      const local = new Date(ms).toISOString().replace('Z', '999999');
      const text = local.slice(0, digits === 0 ? 19 : 20 + digits) + zone;
      expect(readTime(text)).toBe(new Date(text).toISOString());
    }),
    runs(2000),
  );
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
  expect(duration(text).value).toBe(ms);
});

test('any text is a duration that a timer can hold, or an error', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[0-9hms. e-]{0,14}$/), (text) => {
      const { problems, value: data } = duration(text);
      const success = problems.length === 0;
      expect(!success || (Number.isInteger(data) && data >= 0 && data < 2 ** 31)).toBe(true);
    }),
    runs(1000),
  );
});

test('a time is formatted as toISOString formats it', () => {
  const [min, max] = ['0000-01-01T00:00:00.000Z', '9999-12-31T23:59:59.999Z'].map(Date.parse);
  const nearMarch = fc
    .tuple(fc.constantFrom(1900, 1970, 2000, 2026, 2028, 2100), fc.integer({ min: -9, max: 9 }))
    .map(([year, step]) => Date.UTC(year, 2, 1) + step * 43_200_000 - 1);
  fc.assert(
    fc.property(fc.oneof(fc.noBias(fc.integer({ min, max })), nearMarch), (ms) => {
      expect(isoTime(ms)).toBe(new Date(ms).toISOString());
    }),
    runs(2000),
  );
});

test('a memo makes each value once, in whatever order the keys come', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom('a', 'b', 'c', ''), { size: 'medium' }), (keys) => {
      const made = [];
      const memo = new StringCache((key) => made.push(key) && `<${key}>`);
      expect(keys.map((key) => memo.get(key))).toEqual(keys.map((key) => `<${key}>`));
      expect(made).toEqual([...new Set(keys)]);
    }),
    runs(200),
  );
});

test('a memo forgets a key that no longer comes', () => {
  const memo = new StringCache(() => ({}));
  const first = memo.get('rare');
  for (let n = 0; n < 2_100_000; n++) memo.get('usual');
  expect(memo.get('rare')).not.toBe(first);
});
