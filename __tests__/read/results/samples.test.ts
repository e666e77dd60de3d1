import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { runs } from '../../support/values.js';
import { SAMPLE_NAMES, eventsOf, read, repository, sample } from './read.js';

// Written from the formats' descriptions: bazel, dart, go-build, mstest, nunit3, pester and xunit.
// The others are the output of the tools that they are named after, with a runner's paths.

const root = repository([
  ...['cart.js', 'lint.js', 'torn.js'].map((name) => `src/${name}`),
  ...['bats', 'mocha.js', 'node.js', 'spec.mjs', 'tape.js', 'test.js'].map(
    (end) => `test/cart.${end}`,
  ),
  ...[
    'hook.test.js',
    'load.node.js',
    'load.spec.mjs',
    'load.test.js',
    'retry.test.js',
    'cart_test.dart',
  ].map((name) => `test/${name}`),
  ...['broken', 'cart', 'crash', 'slow'].map((name) => `gocart/${name}/${name}_test.go`),
  'cpp/cart_test.cc',
  'cs/CartTests.cs',
  'deploy.sh',
  'java/src/test/java/com/acme/CartTest.java',
  'php/CartTest.php',
  'ps/Cart.Tests.ps1',
  'ps/Load.Tests.ps1',
  'rs/src/lib.rs',
  'spec/cart_spec.rb',
  't/cart.t',
  'tests/test_cart.py',
  'tests/test_load.py',
]);
const hasError = (events) => events.some(({ level }) => level === 'ERR');

test('each sample gives the events in samples.txt', async () => {
  const file = '__tests__/read/results/samples.txt';
  let text = '';
  for (const name of SAMPLE_NAMES) {
    text += `# ${name}\n${(await read(sample(name), { root })).join('\n')}\n\n`;
  }
  if (process.env.UPDATE) fs.writeFileSync(file, text);
  expect(text).toBe(fs.readFileSync(file, 'utf8'));
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
function utf32(text) {
  const codes = Array.from(text, (char) => char.codePointAt(0));
  return Buffer.from(Uint32Array.from(codes).buffer);
}
const ENCODINGS = {
  'a byte order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'UTF-16': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 without a mark': utf16,
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  gzip: gzipSync,
  'blank lines around it': (text) => `\n\n${text}\n\n`,
  'no last line break': (text) => text.trimEnd(),
};

describe.each(SAMPLE_NAMES)('%s', (name) => {
  const text = sample(name);

  test('gives the same events in every encoding and line ending', async () => {
    const expected = await eventsOf(text);
    for (const [encoding, encode] of Object.entries(ENCODINGS)) {
      expect([encoding, await eventsOf(encode(text))]).toEqual([encoding, expected]);
    }
  });

  test('gives the same events after long output, wherever the pieces end', async () => {
    const expected = await read(text);
    const banner = `${'Compiling the shop. '.repeat(200)}\n`.repeat(9);
    for (const size of [61, 1021]) {
      expect((await read(banner + text, { size })).slice(9)).toEqual(expected);
    }
  });
});

const DOCUMENTS = SAMPLE_NAMES.filter((name) => /\.(?:xml|trx|json|sarif)$/.test(name));

test.each(DOCUMENTS)('%s, cut off, is an error', async (name) => {
  const text = sample(name).trimEnd();
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 110, max: text.length - 1 }), async (length) => {
      const lines = await read(text.slice(0, length));
      expect(lines.at(-2)).toMatch(/^ERR \w+: in: the .+ is cut off, so results may be missing$/);
      expect(lines.at(-1)).toMatch(/^INFO /);
    }),
    runs(15),
  );
});

test('damage never throws, and gives events that fit the schema', async () => {
  const { eventSchema } = await import('../../../src/event/schema.js');
  const pieces = [
    '',
    '<',
    '>',
    '"',
    '{',
    '}',
    '[',
    ']',
    ',',
    '\n',
    '\\',
    '&',
    '\0',
    'null',
    '-1',
    '1e999',
    'ok',
    '    ',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom(...pieces));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...SAMPLE_NAMES),
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      async (name, edits) => {
        const damaged = edits.reduce((text, [seed, length, piece]) => {
          const at = seed % text.length;
          return text.slice(0, at) + piece + text.slice(at + length);
        }, sample(name));
        for (const event of await eventsOf(damaged)) eventSchema.parse({ ...event, id: 'a' });
      },
    ),
    runs(200),
  );
});

test('a value of another type anywhere in the JSON never throws, nor hides every error', async () => {
  const names = [
    'ctrf.json',
    'eslint.json',
    'eslint.sarif',
    'jest.json',
    'mocha.json',
    'rspec.json',
    'vitest.json',
  ];
  const listMembers = (value) =>
    Object.entries(value).flatMap(([key, item]) => [
      [value, key],
      ...(item && typeof item === 'object' ? listMembers(item) : []),
    ]);
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...names),
      fc.nat(),
      fc.constantFrom(null, -1, 'constructor', true, [], {}, [null], [[1]]),
      async (name, seed, other) => {
        const report = JSON.parse(sample(name));
        const members = listMembers(report);
        const [parent, key] = members[seed % members.length];
        parent[key] = other;
        const events = await eventsOf(JSON.stringify(report));
        // The errors may be lost if a whole list is replaced, or a key that identifies the format.
        const isEssential = parent === report || /^(?:0|filePath|messages|tests|passes)$/.test(key);
        expect(hasError(events) || isEssential).toBe(true);
      },
    ),
    runs(150),
  );
});
