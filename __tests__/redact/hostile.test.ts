import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Redactor } from '../../src/redact/redactor.js';
import { findShapes } from '../../src/redact/shapes/index.js';
import { HINTS } from '../../src/redact/shapes/secret-hints.js';
import { withDeadline } from '../../src/system/deadline.js';
import { runs } from '../support/values.js';
import { casesIn } from './samples.js';

const TEXTS = [...casesIn('hidden.txt'), ...casesIn('kept.txt')].map(([, text]) => text);

test('every hint has at least three characters, all of them ASCII', () => {
  expect(HINTS.filter((hint) => !/^[ -~]{3,}$/.test(hint))).toEqual([]);
});

test('any mix of cases, hints and signs gives spans that lie in the text', () => {
  const piece = fc.oneof(
    fc.tuple(fc.constantFrom(...TEXTS), fc.nat(60)).map(([text, end]) => text.slice(0, end)),
    fc.constantFrom(...HINTS),
    fc.constantFrom(...`"'\\ \n=:,;<>[]{}%&@é`, '\\"', "'\\''", '\\u0022', '%22', '&quot;'),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const text = pieces.join('');
      const spans = [];
      findShapes(text, spans);
      expect(spans.filter(([from, to]) => !(0 <= from && from <= to && to <= text.length))).toEqual(
        [],
      );
    }),
    runs(2000),
  );
});

// Quadratic time would take minutes on these, so the deadline only ends a hang.
test.each([
  ['', '" token '],
  ['', `' token '\\'' `],
  ['', '"token=\\"'],
  ['', '<token>'],
  ['', 'curl -u '],
  ['', 'login '],
  ['', 'cookie: a=b;'],
  ['', 'kind: Secret\ndata:\n a: b\n'],
  ['', '%3D%25'],
  ['', '\x1b[1Akey '],
  ['password=', 'a,'],
  ['password: "', '\\"'],
  ['token: [', "'a',"],
  ['curl -u ', "'"],
  ['Authorization: a ', 'b=c,'],
  ['https://', 'a:'],
  ['eyJ', `${'a'.repeat(64)}\n`],
])('finishes on %j and half a megabyte of %j', (start, unit) => {
  const text = start + unit.repeat(5e5 / unit.length);
  const redact = () => new Redactor([]).text(text);
  expect(withDeadline(30_000, redact, () => new Error('hung')).length).toBeLessThan(1e6);
});
