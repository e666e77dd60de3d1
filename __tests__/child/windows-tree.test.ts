import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { findDescendants, parseProcesses } from '../../src/child/windows-tree.js';
import { runs } from '../support/values.js';

const LISTING = [
  'CreationDate               ParentProcessId  ProcessId  \r\r',
  '                           0                0          \r\r',
  '20260301130001.250999+060  812              4420       \r\r',
  '20260301070002.000000-300 4420 96\r',
  '',
];
const LISTED = [
  { pid: 4420, parent: 812, start: Date.UTC(2026, 2, 1, 12, 0, 1, 250) },
  { pid: 96, parent: 4420, start: Date.UTC(2026, 2, 1, 12, 0, 2) },
];

test.each(['latin1', 'utf16le'])('a listing in %s gives each start in UTC', (encoding) => {
  const lines = Buffer.from(LISTING.join('\n'), encoding).toString('latin1').split('\n');
  expect(parseProcesses(lines)).toEqual(LISTED);
});

test('a row that is damaged in front names no process', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (junk) => {
      expect(parseProcesses([junk, junk + LISTING[2]])).toEqual([]);
    }),
    runs(200),
  );
});

test("descendants are found, and not the children of others that had their parent's id", () => {
  const all = [
    { pid: 30, parent: 20, start: 1300 },
    { pid: 20, parent: 10, start: 1200 },
    { pid: 40, parent: 10, start: 500 },
    { pid: 41, parent: 40, start: 1500 },
    { pid: 50, parent: 10, start: 2500 },
    { pid: 60, parent: 20, start: 1100 },
    { pid: 10, parent: 30, start: 2400 },
  ];
  expect(findDescendants({ pid: 10, start: 1000, end: 2000 }, all)).toEqual([20, 30]);
});
