import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { formatMaskCommand, parseMaskCommand } from '../../src/redact/masks.js';
import { LiteralSet } from '../../src/redact/literal-set.js';
import { Redactor } from '../../src/redact/redactor.js';
import { hide } from '../../src/redact/span.js';
import { eventOf, hostile, noise, runs } from '../support/values.js';

function masking(...values) {
  const redactor = new Redactor([]);
  for (const value of values) redactor.addSecrets([value]);
  return redactor;
}

describe('the command', () => {
  test.each([
    ['::add-mask::sesame', 'sesame'],
    [' \t\u00a0\x85::ADD-Mask::sesame', 'sesame'],
    ['::add-mask a=b,c=d:e::sesame', 'sesame'],
    ['::add-mask:: a::b \u2028', ' a::b \u2028'],
    ['::add-mask::a%0Ab%0Dc%25%250A%0a%3B%5D', 'a\nb\rc%%0A%0a%3B%5D'],
    ['::add-mask::', ''],
    ['##[add-mask]sesame', 'sesame'],
    ['12:00:01 ##[Add-Mask a=b;c=d]a]%3B%5D%0A%253B', 'a];]\n%3B'],
    ['::unknown::##[add-mask]sesame', 'sesame'],
    ['::add-mask::##[add-mask]sesame', '##[add-mask]sesame'],
    ["+ echo '::add-mask::sesame'", undefined],
    ['::add-masks::sesame', undefined],
    [':: add-mask::sesame', undefined],
    ['::add-mask\t::sesame', undefined],
    ['::add-mask sesame', undefined],
    ['::debug::##[add-mask]sesame', undefined],
    ['##[x] ##[add-mask]sesame', undefined],
    ['##[add-mask sesame', undefined],
  ])('%j masks %j', (line, value) => {
    expect(parseMaskCommand(line)).toBe(value);
  });

  test('that we write is one line, and carries any value', () => {
    fc.assert(
      fc.property(hostile, (value) => {
        expect(formatMaskCommand(value)).not.toMatch(/[\r\n]/);
        expect(parseMaskCommand(formatMaskCommand(value))).toBe(value);
      }),
      runs(500),
    );
  });
});

describe('a command in a text', () => {
  test.each([
    ['::add-mask::open sesame\nnext', '::add-mask::***\nnext'],
    ['at 12:00 ##[add-mask]sesame', 'at 12:00 ##[add-mask]***'],
    ["+ echo '::add-mask::open sesame' >&2", "+ echo '::add-mask::***' >&2"],
    ["+ echo '::add-mask::it'\\''s me'\nit's me", "+ echo '::add-mask::***'\n***"],
    ['+ echo ::add-mask::open sesame', '+ echo ::add-mask::***'],
    ["+ printf '::add-mask::%s\\n' sesame", "+ printf '::add-mask::***"],
    [
      `sh -c 'echo "::add-mask::sesame"; login sesame'`,
      `sh -c 'echo "::add-mask::***"; login ***'`,
    ],
    ["sh -c 'login sesame; echo ::add-mask::sesame; ls'", "sh -c 'login ***; echo ::add-mask::***"],
    ['::add-mask::$ECRET', '::add-mask::***'],
    [`sh -c 'echo "::add-mask::$V"; login $V'`, `sh -c 'echo "::add-mask::$V"; login $V'`],
  ])('%j becomes %j', (text, expected) => {
    expect(masking().text(text)).toBe(expected);
    expect(masking().text(expected)).toBe(expected);
  });
});

describe('an added secret', () => {
  test('is hidden as if it had been given at the start, whatever was seen before', () => {
    const secrets = ['sesame', '48213', 'two words\nsecond "line"'];
    const texts = fc.constantFrom('plain', 'a sesame', 'c2VzYW1l', 'two%20words', 'second "line"');
    const data = fc.dictionary(texts, fc.oneof(texts, fc.constant(48213)));
    const parts = fc.record({
      message: texts,
      component: texts,
      data,
      ci: fc.record({ job: texts }),
    });
    fc.assert(
      fc.property(fc.array(parts), (drafts) => {
        const events = drafts.map((draft) => ({ ...eventOf(draft), ci: draft.ci }));
        const redactor = masking();
        redactor.events(events.toReversed());
        redactor.addSecrets(secrets);
        expect(redactor.events(events)).toEqual(new Redactor(secrets).events(events));
      }),
      runs(100),
    );
  });

  test.each([
    ['42', 'pin 42, not 1420', 'pin ***, not 1420'],
    ['x', 'x: exit', '***: exit'],
    ['none', 'none or nonempty', '*** or nonempty'],
    ['!@#$', 'with !@#$ here', 'with *** here'],
    [' open  sesame ', 'open sesame, open  sesame, open', '***, ***, open'],
    ['{\n  "pin": 48213\n}', '{ "pin": 48213 }', '{ *** }'],
    [' ', 'a b', 'a b'],
    ['', 'a b', 'a b'],
  ])('%j turns %j into %j', (mask, text, expected) => {
    expect(masking(mask).text(text)).toBe(expected);
  });

  test('is one of thousands that start alike', () => {
    const values = Array.from({ length: 5000 }, (_, index) => `value-${index}-${noise(12)}`);
    expect(masking(...values).text(values.join(' '))).toBe(values.map(() => '***').join(' '));
  });
});

test('literals are found wherever a plain search finds them', () => {
  const texts = (maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 1, maxLength, size: 'max' });
  fc.assert(
    fc.property(fc.array(texts(30)), fc.array(texts(5)), (all, gaps) => {
      const text = all.map((literal, index) => literal + (gaps[index] ?? '-')).join('');
      const literals = new LiteralSet();
      const [found, expected] = [[], []];
      for (const literal of all) {
        literals.add(literal);
        for (let at = 0; at < text.length; at++) {
          if (text.startsWith(literal, at)) expected.push([at, at + literal.length]);
        }
      }
      literals.find(text, found);
      expect(hide(text, found)).toBe(hide(text, expected));
    }),
    runs(500),
  );
});
