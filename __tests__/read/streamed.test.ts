// A log that is streamed is read by a quicker way, which must never give anything else.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { stringifyJson } from '../../src/base/json.js';
import { parseJson } from '../../src/base/parse-json.js';
import { createDrafter } from '../../src/read/fields/drafts.js';
import { RecurringJson } from '../../src/read/formats/json/recurring.js';
import { logLines } from '../../src/read/formats/text/lines.js';
import { lineSplitter } from '../../src/read/input/lines.js';
import { Collector } from '../../src/read/record.js';
import { hostile, runs, stored } from '../support/values.js';

const words = (list) => fc.constantFrom(...list.trim().split(/\s+/));
const gap = fc.constantFrom('', '', '', ' ');
const objectOf = (key, value, maxLength) =>
  fc
    .tuple(fc.array(fc.tuple(key, value), { maxLength }), gap)
    .map(([pairs, space]) => `{${pairs.map(([k, v]) => `"${k}":${space}${v}`).join(`,${space}`)}}`);

const { object } = fc.letrec((tie) => ({
  object: objectOf(
    words(String.raw`a b ab abc abcd abcde 7 07 é 語 a\"b __proto__`),
    tie('value'),
    5,
  ),
  value: fc.oneof(
    { maxDepth: 3 },
    fc.stringMatching(/^-?\d{1,17}(\.\d{0,9})?([eE][+-]?\d{1,3})?$/),
    words('0 0.5 0.000001 0.0000001 1.10 -0 310.91 999999999999999 true false null NaN nul'),
    words(String.raw`"" "a" "ab" "GET" "GETS" "\u0041" "\x" "Тя" "\\" "a\"" "runner-1" "runner-2"`),
    hostile.map((text) => JSON.stringify(text)),
    tie('object'),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join()}]`),
  ),
}));

const damaged = fc
  .tuple(object, fc.nat(), fc.constantFrom('', '"', ',', '}', ']', ' ', '\t', '\\', '0', '\ud800'))
  .map(
    ([text, at, char]) =>
      text.slice(0, at % text.length) + char + text.slice((at % text.length) + 1),
  );

test('a line of JSON is read as parseJson reads it, or is left to that', () => {
  let taken = 0;
  fc.assert(
    fc.property(fc.array(fc.oneof(object, object, damaged), { size: 'medium' }), (lines) => {
      const json = new RecurringJson();
      json.load(`${lines.join('\n')}\n`);
      let start = 0;
      for (const line of lines) {
        if (json.line(start)) {
          expect(json.end).toBe(start + line.length);
          expect(json.record()).toStrictEqual(parseJson(line));
          expect(stringifyJson(json.record())).toBe(stringifyJson(parseJson(line)));
          taken++;
        }
        start += line.length + 1;
      }
    }),
    runs(300),
  );
  expect(taken).toBeGreaterThan(1000);
});

/** The drafts of some lines, and how many of them the quicker way made. */
function draftsOf(lines, isStreamed) {
  const out = Object.assign(new Collector('in'), { isStreamed });
  const [drafts, warnings] = [[], []];
  const draftOf = createDrafter((warning) => warnings.push(warning));
  const parser = lineSplitter(logLines(out), out);
  let quick = 0;
  for (const line of lines) {
    parser.push(`\n${line}\n`);
    for (const record of out.takeAll()) {
      if (record.kind === 'draft') quick++;
      const draft = draftOf(record);
      drafts.push(stringifyJson({ ...draft, ...draft.derive?.(draft) }));
    }
  }
  return { drafts, warnings, quick };
}

test('a record means the same by the quicker way', () => {
  const key = words(`
    level Level severity log.level msg message @m time ts timestamp date logger component name pid
    v id type durationMs data file line stack err error status ok thrown fields target resourceLogs`);
  const value = fc.oneof(
    words('30 50 35 3 1772359200000 null true "" "INFO" "error" "E" "audit" "failed" "db" "down"'),
    fc.constantFrom('" db "', '" "', '"2026-03-01T19:00:00+09:00"', '"10:00"', '"2026-03-01"'),
    words('{"message":"m","stack":"s"} {"a":1} [1] []'),
  );
  const start = fc.constantFrom('"level":30,"msg":"m"', '"level":"WARN"', '"level":"E","msg":"m"');
  const line = fc.oneof(
    {
      weight: 20,
      arbitrary: fc.tuple(start, objectOf(key, value, 4)).map(([a, b]) => `{${a},${b.slice(1)}`),
    },
    objectOf(key, value, 6),
    fc.constant(JSON.stringify(stored('OK', 'c', 'm'))),
  );
  let quick = 0;
  fc.assert(
    fc.property(fc.array(line, { size: 'medium' }), (lines) => {
      const [usual, streamed] = [draftsOf(lines, false), draftsOf(lines, true)];
      expect(streamed.drafts).toEqual(usual.drafts);
      expect(streamed.warnings).toEqual(usual.warnings);
      quick += streamed.quick - usual.quick;
    }),
    runs(400),
  );
  expect(quick).toBeGreaterThan(500);
});
