import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { alignToLines } from '../../src/read/input/lines.js';
import { withoutMasks } from '../../src/read/input/masks.js';
import { formatMaskCommand } from '../../src/redact/masks.js';
import { hostile, runs } from '../support/values.js';

async function filtered(text, size = 16_384) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
  }
  const values = [];
  let left = '';
  for await (const piece of withoutMasks(alignToLines(pieces()), (found) =>
    values.push(...found),
  )) {
    left += piece;
  }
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
  '10:00:00 [api] ::add-mask::sesame',
])('%j is left blank', async (line) => {
  expect(await filtered(`a\n${line}\nb`)).toEqual(['a\n\nb', ['sesame']]);
});

test.each([
  '{"level":"error","msg":"##[add-mask]sesame"}',
  'web-1  | {"Output":"one\\n::add-mask::ses\\u0061me\\n"}',
  '    "message": "::add-mask::sesame",',
  'dns,err,"##[add-mask]sesame"',
  '<testcase><system-out>::add-mask::sesame</system-out></testcase>',
  '<failure message="got ::add-mask::ses&#97;me" type="x"/>',
  '{"Output":"    db_test.go:5: ::add-mask::sesame\\n"}',
  'level=info msg="ran ::add-mask::sesame" took=1',
  '# ::add-mask::sesame',
  'INFO  ran ::add-mask::sesame',
  "+ echo '::add-mask::sesame'",
])('%j quotes a mask, and stays whole', async (text) => {
  expect(await filtered(text)).toEqual([text, expect.arrayContaining(['sesame'])]);
});

test.each([
  ['ERROR no luck ##[add-mask]sesame', 'ERROR no luck', ['sesame']],
  ['::add-mask::{"key":"sesame"}', '', ['{"key":"sesame"}']],
  ['::add-mask::<a>\n::add-mask::<b>', '\n', ['<a>', '<b>']],
  ['<out>\n::add-mask::a&b\n</out>', '<out>\n\n</out>', ['a&b']],
  ['<out>::add-mask::a&amp;b</out>', '<out>::add-mask::a&amp;b</out>', ['a&amp;b', 'a&b']],
  ['::add-mask::ab]]></out>', '::add-mask::ab]]></out>', ['ab]]></out>', 'ab']],
  ['# ::add-mask::a\\#b', '# ::add-mask::a\\#b', ['a\\#b', 'a#b']],
  ['db,::add-mask::abc,ok', 'db,::add-mask::abc,ok', ['abc,ok', 'abc']],
  ['echo "::add-mask::$TOKEN"', 'echo "::add-mask::$TOKEN"', []],
  ['::add-mask:: \n::add-mask::***', '\n', []],
  ['use add-mask for that', 'use add-mask for that', []],
])('%j leaves %j', async (text, left, values) => {
  expect(await filtered(text)).toEqual([left, values]);
});

test('a mask is taken whole, however long', async () => {
  const value = 'x'.repeat(200_000);
  expect(await filtered(`::add-mask::${value}\nb`)).toEqual(['\nb', [value]]);
});

test('one is found across the pieces of a line that is too long to hold', async () => {
  const line = `{"a":"${'x'.repeat(8 * 1024 * 1024 + 16_364)}\\n::add-mask::sesame\\n"}`;
  expect((await filtered(line))[1]).toContain('sesame');
});

test('a long value is found whole, far into a line that is too long to hold', async () => {
  const value = 'v'.repeat(200_000);
  const line = `<a>${'x'.repeat(9 * 1024 * 1024)}::add-mask::${value}</a>`;
  const [left, values] = await filtered(line);
  expect([left === line, values.includes(value)]).toEqual([true, true]);
});

test('any value is found, wherever the text is cut', async () => {
  const value = hostile.map((text) => `v${text.replace(/[\x1b\x9b]/g, '')}`);
  await fc.assert(
    fc.asyncProperty(value, fc.integer({ min: 1, max: 30 }), async (secret, size) => {
      const [left, values] = await filtered(`a\n${formatMaskCommand(secret)}\nb\n`, size);
      expect(values[0]).toBe(secret);
      // With the end of an element in it, it may be a line of XML, which has to stay.
      if (!/<\/|]]>|&#/.test(secret)) expect(left).toBe('a\n\nb\n');
    }),
    runs(300),
  );
});
