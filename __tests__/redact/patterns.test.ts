import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Redactor } from '../../src/redact/redactor.js';
import { runs } from '../support/values.js';

const SLOW = `${'a'.repeat(60)}!`;

test('a slow pattern costs only the texts that it is slow on, however many there are', () => {
  const reasons = [];
  const redactor = new Redactor([], [/ID-\d+/gm, /(a+)+$/gm], {
    onWithheld: (reason) => reasons.push(reason),
  });
  const many = Array.from({ length: 5000 }, (_, n) => `${SLOW}${n}`);
  expect(
    redactor.texts(['ID-1 b', `x\n${SLOW}\nID-2 aa`, `\x1b[1m${SLOW}`, ...many, 'y aa']),
  ).toEqual([
    '*** b',
    'x\n[withheld]\n*** ***',
    '[withheld]',
    ...many.map(() => '[withheld]'),
    'y ***',
  ]);
  expect(redactor.records([{ d: { b: [SLOW, 'c'] }, [SLOW]: 1 }])).toEqual([
    { d: { b: ['[withheld]', 'c'] }, '[withheld]': 1 },
  ]);
  expect(reasons).toEqual([expect.stringMatching(/^redact-patterns: pattern 2 needed more than/)]);
});

test.concurrent.each([/(a+)+:\s*\w+/gm, /(a+)+:[^;]+/gm])(
  'a text is withheld whole if %s could go on from the slow line into the next',
  (pattern) => {
    expect(new Redactor([], [pattern]).text(`x\n${SLOW} a:\nprivate`)).toBe('[withheld]');
  },
);

test('texts are redacted alike, one at a time or together', () => {
  const patterns = [/a\d+/gm, /^b.*\n?c$/gm];
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'c', '1', ' ', '\n', '\x1b[1m') });
  fc.assert(
    fc.property(fc.array(text), (texts) => {
      const alone = new Redactor([], patterns);
      expect(new Redactor([], patterns).texts(texts)).toEqual(texts.map((it) => alone.text(it)));
    }),
    runs(100),
  );
});
