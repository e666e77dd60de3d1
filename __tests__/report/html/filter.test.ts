import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { LEVELS } from '../../../src/event/level.js';
import {
  NO_FILTER,
  toUrlHash,
  parseUrlHash,
  selectRows,
  parseSearch,
} from '../../../src/report/formats/html/filter.js';
import {
  findHiddenMatch,
  createHighlighter,
} from '../../../src/report/formats/html/script/highlight.js';
import { MARKUP } from '../../support/page.js';
import { hostile, runs } from '../../support/values.js';

const text = fc
  .array(fc.oneof(fc.constantFrom(...MARKUP), hostile), { maxLength: 4 })
  .map((pieces) => Buffer.from(pieces.join('')).toString());

const DATA = {
  jobs: [{ name: 'linux' }, { name: 'windows' }],
  rows: [
    [0, 'OK', 'build', '', 'Compiled (fast)', 'files=214\tcache=hit'],
    [0, 'WARN', 'db', '', 'Query timed out', ''],
    [1, 'ERR', 'db', '', 'Out of time', '', { output: 'one\nError: ECONNREFUSED 5432' }],
    [
      1,
      'ERR',
      'test',
      '',
      'Failed',
      '',
      { causes: [{ text: 'Größe', source: { text: 'a.js:4' } }] },
    ],
  ],
};

test.each([
  ['', [0, 1, 2, 3]],
  ['#q=OUT+time', [1, 2]],
  ['#q="timed+out"', [1]],
  ['#q="timed+o', [1]],
  ['#q=(fast', [0]],
  ['#q=.*', []],
  ['#q=cache%3Dhit', [0]],
  ['#q=econnrefused', [2]],
  ['#q=GRÖßE+a.js:4', [3]],
  ['#q=windows+db', [2]],
  ['#level=warn,error', [1, 2, 3]],
  ['#job=linux&component=db', [1]],
  ['#job=linu', []],
  ['#level=loud&page=x&other=1', [0, 1, 2, 3]],
  ['#events', [0, 1, 2, 3]],
])('the URL hash %j selects %j', (hash, expected) => {
  expect(selectRows(DATA, parseUrlHash(hash)).rows).toEqual(
    expected.map((index) => DATA.rows[index]),
  );
});

test('the counts of the levels follow the other filters', () => {
  expect(selectRows(DATA, parseUrlHash('#level=err&component=db')).counts).toMatchObject({
    OK: 0,
    WARN: 1,
    ERR: 1,
  });
});

test('a URL hash is easy to read', () => {
  const filter = { search: 'timed out', levels: ['WARN', 'ERR'], job: 'a', component: '', page: 2 };
  expect(toUrlHash(filter)).toBe('#q=timed+out&level=warn,err&job=a&page=2');
  expect(toUrlHash(NO_FILTER)).toBe('#');
});

test('any filter can be read back from its URL hash', () => {
  const filter = fc.record({
    search: text,
    levels: fc.subarray([...LEVELS]),
    job: text,
    component: text,
    page: fc.integer({ min: 1, max: 9999 }),
  });
  fc.assert(
    fc.property(filter, (each) => {
      expect(parseUrlHash(new URL(toUrlHash(each), 'file:///r.html').hash)).toEqual(each);
    }),
    runs(300),
  );
});

test('any URL hash parses as a filter', () => {
  const part = fc.tuple(fc.constantFrom('q=', 'level=', 'job=', 'page=', ''), text);
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      const filter = parseUrlHash(`#${parts.map((each) => each.join('')).join('&')}`);
      expect(filter.page).toBeGreaterThan(0);
      expect(DATA.rows).toEqual(expect.arrayContaining(selectRows(DATA, filter).rows));
    }),
    runs(300),
  );
});

test('highlighting the matches changes no text', () => {
  const plain = (content) =>
    typeof content === 'string' ? content : (content.content ?? content).map(plain).join('');
  fc.assert(
    fc.property(text, text, fc.nat(300), (search, rest, times) => {
      const whole = (search + rest).repeat(times);
      expect(plain(createHighlighter(parseSearch(search))(whole)) === whole).toBe(true);
    }),
    runs(200),
  );
});

test('a match that the collapsed line hides is quoted below it', () => {
  expect(findHiddenMatch(DATA.rows[2], parseSearch('time 5432'))).toBe('Error: ECONNREFUSED 5432');
  expect(findHiddenMatch(DATA.rows[2], parseSearch('time'))).toBeUndefined();
});
