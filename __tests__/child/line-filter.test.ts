import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { LineFilter } from '../../src/child/line-filter.js';
import { masksInside } from '../../src/read/input/masks.js';
import { parseMaskCommand } from '../../src/redact/masks.js';
import { runs } from '../support/values.js';

const MIB = 1024 * 1024;

function filtered(text, sizes) {
  const bytes = Buffer.from(text);
  const [kept, masks] = [[], []];
  const filter = new LineFilter(
    (lines) => kept.push(lines),
    (values) => masks.push(...values),
  );
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    filter.add(bytes.subarray(at, (at += sizes[turn % sizes.length])));
  }
  filter.flush();
  return { kept: Buffer.concat(kept).toString(), masks: new Set(masks) };
}

test('however the output is cut into chunks, the masks come out and all else stays', () => {
  const pieces = ['::add-mask::', '##[Add-Mask]', '::debug::', '##[', 'add-mask', '%0A', ' '];
  const text = fc
    .array(fc.constantFrom(...pieces, '\n', '\r', '\r\n', '\x85', 'à', '漢', 'v'), {
      maxLength: 30,
    })
    .map((parts) => `${parts.join('')}\n`);
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  fc.assert(
    fc.property(text, sizes, (whole, cuts) => {
      const lines = whole.split(/(?<=\n|\r(?!\n))/);
      const valueOf = (line) => parseMaskCommand(line.replace(/[\r\n]/g, ''));
      expect(filtered(whole, cuts)).toEqual({
        kept: lines.filter((line) => valueOf(line) === undefined).join(''),
        masks: new Set(
          lines.flatMap((line) => valueOf(line) ?? masksInside(line.replace(/[\r\n]/g, ''))),
        ),
      });
    }),
    runs(1000),
  );
});

test.each([
  ['an endless line', 'x', '##[add-mask]'],
  ['an endless progress bar', '9%\r', '\r::add-mask::'],
])('a mask is whole wherever %s is cut', (_name, filler, command) => {
  const before = filler.repeat(MIB).slice(0, MIB);
  for (let into = 1; into < 20; into += 2) {
    const { kept, masks } = filtered(`${before}${command}hunter2\nend`, [MIB + into]);
    expect([masks, kept.includes('er2'), kept.endsWith('end\n')]).toEqual([
      new Set(['hunter2']),
      false,
      true,
    ]);
  }
});

test('a mask is whole in the middle of a progress bar', () => {
  const rest = '9%\r'.repeat(300);
  const { kept, masks } = filtered(`${'x'.repeat(MIB)}\r::add-mask::hunter2\r${rest}`, [MIB + 900]);
  expect([masks, kept.slice(MIB)]).toEqual([new Set(['hunter2']), `\r${rest}\n`]);
});

test('a mask that is too long to hold comes out in pieces, and none of it stays', () => {
  const value = Array.from({ length: 400_000 }, (_, n) => `<${n}>`).join('');
  const { kept, masks } = filtered(`a\n::add-mask::${value}\nb\n`, [65_536]);
  const numbers = new Set([...masks].flatMap((mask) => mask.match(/<\d+>/g)));
  expect([kept, masks.size > 1, numbers.size]).toEqual(['a\nb\n', true, 400_000]);
});
