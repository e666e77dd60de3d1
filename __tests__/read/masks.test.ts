import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { withoutMasks } from '../../src/read/input/masks.js';
import { maskCommand } from '../../src/redact/masks.js';
import { hostile, runs } from '../support/values.js';

async function filtered(text, size = 16_384) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
  }
  const values = [];
  let left = '';
  for await (const piece of withoutMasks(pieces(), (found) => values.push(...found))) left += piece;
  return [left, values];
}

test.each([
  '::add-mask::sesame',
  '\ufeff  ::ADD-MASK::sesame',
  '##[add-mask]sesame',
  'some text ##[add-mask]sesame',
  '\x1b[32m::add-mask::sesame\x1b[0m',
  '2026-03-01T10:00:00.1234567Z ::add-mask::sesame',
  'web-1  | ::add-mask::sesame',
])('%j is left blank', async (line) => {
  expect(await filtered(`a\n${line}\nb`)).toEqual(['a\n\nb', ['sesame']]);
});

test.each([
  '{"level":"error","msg":"##[add-mask]sesame"}',
  'web-1  | {"Output":"one\\n::add-mask::ses\\u0061me\\n"}',
  '    "message": "::add-mask::sesame",',
  'dns,err,"##[add-mask]sesame"',
  '<testcase><system-out>::add-mask::sesame</system-out></testcase>',
  '<out><![CDATA[one\n::add-mask::sesame]]></out>',
])('%j quotes a mask, and stays whole', async (text) => {
  expect(await filtered(text)).toEqual([text, ['sesame']]);
});

test.each([
  ['ERROR no luck ##[add-mask]sesame', 'ERROR no luck', ['sesame']],
  ['::add-mask::{"key":"sesame"}', '', ['{"key":"sesame"}']],
  ['::add-mask::<a>\n::add-mask::<b>', '\n', ['<a>', '<b>']],
  ['<out>\n::add-mask::a&b\n</out>', '<out>\n\n</out>', ['a&b']],
  ['<out>::add-mask::a&amp;b</out>', '<out>::add-mask::a&amp;b</out>', ['a&amp;b', 'a&b']],
  ['::add-mask:: \n::add-mask::***', '\n', []],
  ['use add-mask for that', 'use add-mask for that', []],
])('%j leaves %j', async (text, left, values) => {
  expect(await filtered(text)).toEqual([left, values]);
});

test('a mask is taken whole, however long', async () => {
  const value = 'x'.repeat(200_000);
  expect(await filtered(`::add-mask::${value}\nb`)).toEqual(['\nb', [value]]);
});

test('any value is found, wherever the text is cut', async () => {
  const value = hostile.map((text) => `v${text.replace(/[\x1b\x9b]/g, '')}`);
  await fc.assert(
    fc.asyncProperty(value, fc.integer({ min: 1, max: 30 }), async (secret, size) => {
      expect(await filtered(`a\n${maskCommand(secret)}\nb\n`, size)).toEqual([
        'a\n\nb\n',
        [secret],
      ]);
    }),
    runs(300),
  );
});
