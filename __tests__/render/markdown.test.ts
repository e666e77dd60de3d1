import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { code, fenced, prose } from '../../src/render/markdown.js';
import { awkward } from '../support/markdown.js';
import { htmlOf } from '../support/report.js';
import { runs } from '../support/values.js';

const ticks = (count) => '`'.repeat(count);

test.each([
  [79, `${ticks(80)} ${ticks(79)} ${ticks(80)}`],
  [80, `${ticks(80)} ${ticks(79)} \` ${ticks(80)}`],
  [158, `${ticks(80)} ${ticks(79)} ${ticks(79)} ${ticks(80)}`],
])('a span of %i backticks is opened by no more than GitHub counts', (count, markdown) => {
  expect(code(ticks(count))).toBe(markdown);
});

test.each([
  [254, `${ticks(255)}text\n${ticks(254)}\n${ticks(255)}`],
  [255, `${ticks(255)}text\n${ticks(254)} \`\n${ticks(255)}`],
])('a block of %i backticks is opened by no more than GitHub counts', (count, markdown) => {
  expect(fenced(ticks(count))).toBe(markdown);
});

test('any text is one piece of code, and loses no backtick', () => {
  const count = (text) => text.split('`').length;
  fc.assert(
    fc.property(awkward, (text) => {
      const [span, block, words] = [code, fenced, prose].map((write) => write(`${text}.`));
      const html = htmlOf(`- ${span}\n\n${block}\n\nIn ${words}\n`);
      expect(html).toMatch(
        /^<ul>\n<li><code>[^<]*<\/code><\/li>\n<\/ul>\n<pre><code[^<]*<\/code><\/pre>\n<p>In (?:[^<`]|<code>[^<]*<\/code>)*<\/p>\n$/,
      );
      expect(count(html) - 1).toBe(3 * (count(text) - 1));
    }),
    runs(200),
  );
});
