// The router looks for results only in lines that match RESULTS_HINT, so a start without a hint
// would be read as a log. These tests compare the hints with what the formats recognise.
import { describe, expect, test } from '@jest/globals';
import { JSON_FORMATS, LINE_FORMATS } from '../../../src/read/results/formats.js';
import { RESULTS_HINT } from '../../../src/read/results/hints.js';
import { readOutline } from '../../../src/read/results/json/outline.js';
import { findStart } from '../../../src/read/results/start.js';
import { XML_FORMATS } from '../../../src/read/results/xml/formats.js';
import { SAMPLE_NAMES, sample } from './read.js';

const DIAGNOSTIC = { message: 'm', location: { path: 'a.js', range: { start: { line: 1 } } } };
/** Starts that no file in samples/ has. */
const OTHER_SAMPLES = [
  JSON.stringify({ source: { name: 'ruff' }, diagnostics: [DIAGNOSTIC] }),
  JSON.stringify(DIAGNOSTIC),
  '{"results":[{"filePath":"a.js","messages":[]}]}',
  'KTAP version 1\n',
  'ok - a\nok\n1..2\n',
  'not ok\n1..1\n',
  'Bail out! no database\n',
  'FAIL\tshop [setup failed]\n',
  '# shop [shop.test]\n./a.go:1:2: undefined: x\nFAIL\tshop [build failed]\n',
  ...[...XML_FORMATS.keys()].map((root) => `<${root}/>`),
];

const toLines = (text) => text.split(/(?<=\n)/);
const CONTEXT = { input: 'in', isFirst: false, hasResults: false, isLast: true };

function tryParse(text) {
  try {
    return [JSON.parse(text)];
  } catch {
    return [];
  }
}

/** The record on one line, once for each range of consecutive keys. */
function withFewerKeys(record) {
  if (Array.isArray(record)) return [JSON.stringify(record)];
  const entries = Object.entries(record);
  return entries.flatMap((_, from) =>
    entries
      .slice(from)
      .map((_, n) => JSON.stringify(Object.fromEntries(entries.slice(from, from + n + 1)))),
  );
}

const SAMPLES = [...SAMPLE_NAMES.map(sample), ...OTHER_SAMPLES];
const RECORDS = [...new Set(SAMPLES.flatMap((text) => [text, ...toLines(text)]))]
  .filter((text) => /^[[{]/.test(text))
  .flatMap(tryParse);

/** The lines of a text in which results begin, but which have no hint. */
function findUnhintedStarts(text) {
  let lineStart = 0;
  return toLines(text).filter((line) => {
    const start = findStart(text, lineStart, CONTEXT);
    lineStart += line.length;
    return start?.kind === 'results' && line.search(RESULTS_HINT) < 0;
  });
}

test('every line of a sample in which results can begin has a hint', () => {
  expect(SAMPLES.flatMap(findUnhintedStarts)).toEqual([]);
});

test('JSON that lacks some keys, or is cut off, has a hint if it is still recognised', () => {
  const texts = [...new Set(RECORDS.flatMap(withFewerKeys))];
  // The one exception: `numFailedTests` has no hint. Jest and Vitest write a key with one before it.
  const cutOff = texts
    .filter((text) => !text.startsWith('{"numFailedTests"'))
    .map((text) => text.slice(0, -1));
  expect([...texts, ...cutOff].flatMap(findUnhintedStarts)).toEqual([]);
});

describe('the samples above cover', () => {
  const outlines = RECORDS.map((record) => readOutline(JSON.stringify(record)));

  test.each([...JSON_FORMATS, ...LINE_FORMATS])('$name', (format) => {
    const { recognises = format.recognisesRecord, recognisesText } = format;
    if (recognises) expect(outlines.some(recognises)).toBe(true);
    if (recognisesText) {
      expect(SAMPLES.map((text) => recognisesText(text, { isAfterText: false }))).toContain('yes');
    }
  });
});
