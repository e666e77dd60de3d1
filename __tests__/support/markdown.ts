// Text that tries to leave its code in Markdown, and how to see that it has.
import fc from 'fast-check';
import { hostile } from './values.js';

/** Around the lengths at which cmark-gfm stops counting, and their multiples. */
const LENGTHS = [1, 2, 3, 4, 78, 79, 80, 81, 158, 160, 253, 254, 255, 256, 508, 510, 1000];

const run = fc
  .tuple(fc.constantFrom('`', '`', '`', '~', '[', '>', '*', '\\'), fc.constantFrom(...LENGTHS))
  .map(([char, length]) => char.repeat(length));

const syntax = fc.constantFrom(
  ...['\n', '\n', '\n\n', '\r', ' ', '\n   ', '\n    ', '\v', '\f', '\u2028', '\uffff', '\ud83d'],
  ...['[^1]', '\n[^1]: note', '[a]: https://x.io', ']:', '- [x] ', '\n---\n', '\n| a |\n|---|\n'],
  ...['mailto:a@x.io', 'xmpp:a@x.io', 'ftp://x', '<https://x.io>', '<?', '<![CDATA[', '<script>'],
  '\n@octo ![i](https://x.io) <img src=x> _a_',
);

export const awkward = fc
  .array(fc.oneof(hostile, run, run, syntax, syntax), { maxLength: 8 })
  .map((pieces) => pieces.join(''));

const OUR_TAGS =
  /^\/?(h[34r]|p|br|strong|a|code|pre|table|thead|tbody|tr|t[dh]|ul|li|details|summary)$/;
const OUR_ASIDES = /<!-- status-action [^>]*-->|<em>(?:… [\d,]+ more|Shortened to fit)[^<]*<\/em>/g;
const ACTIVE = /[@#$`~*]|GH-\d|\bdeadbeef1\b|:\w+:|www\./g;

/** What a rendered document has that only a user's text could have put there, outside of code. */
export function escapesIn(rendered) {
  const html = rendered.replace(OUR_ASIDES, '');
  const tags = [...html.matchAll(/<([^\s>]*)/g)].map(([, name]) => name);
  const links = [...html.matchAll(/<a href="([^"]*)"/g)].map(([, url]) => url);
  const outsideCode = html.replace(/<code[^]*?<\/code>/g, ' ').replace(/<[^>]*>/g, ' ');
  const isFoldOpen = html.split('<details>').length !== html.split('</details>').length;
  return [
    ...tags.filter((name) => !OUR_TAGS.test(name)),
    ...links.filter((url) => !/^https:\/\/github\.\w+\/org\/app\//.test(URL.parse(url)?.href)),
    ...(outsideCode.match(ACTIVE) ?? []),
    ...(isFoldOpen ? ['details'] : []),
  ];
}
