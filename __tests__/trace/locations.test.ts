import { expect, test } from '@jest/globals';
import { FRAMES_WITHOUT_FILE, FRAMES, parseFrame } from '../../src/trace/frames.js';
import {
  MENTIONS,
  REPORT_MENTIONS,
  isLibrary,
  matchFirst,
  parseLeadingLocation,
  findMention,
} from '../../src/trace/locations.js';

test.each([
  ['src/a.c:3:1: no', 'src/a.c'],
  ['src/a.ts(3,1): no', 'src/a.ts'],
  ['src/a.ts:3:1 - no', 'src/a.ts'],
  ['/my app/A.java:[3,1] no', '/my app/A.java'],
  ['/D:/a/A.java:[3,1] no', '/D:/a/A.java'],
  [String.raw`D:\my app\A.cs(3,1,3,9): no`, String.raw`D:\my app\A.cs`],
  ['./a.sh: line 3: no', './a.sh'],
  ['Makefile:3: no', 'Makefile'],
])('%s starts with a location', (text, file) => {
  expect(parseLeadingLocation(text)).toEqual({ file, line: 3, rest: 'no' });
});

test.each(FRAMES)('a frame of %s points at its line', (_, pattern, sample) => {
  expect(FRAMES.find(([, each]) => each.test(sample))?.[1]).toBe(pattern);
  expect(parseFrame(sample).userLocation).toEqual({
    file: expect.stringMatching(/^[\w/]*cart\w*\.\w+$/i),
    line: 4,
  });
});

test.each(FRAMES_WITHOUT_FILE)('a frame of %s may have no location', (_, pattern, sample) => {
  expect([pattern.test(sample), parseFrame(sample)]).toEqual([true, { userLocation: undefined }]);
});

test.each(MENTIONS)('%s mentions a line', (_, pattern, sample) => {
  expect([pattern.test(sample), findMention(sample).line]).toEqual([true, 4]);
});

test.each(REPORT_MENTIONS)('%s mentions a line in a test report', (_, pattern, sample) => {
  expect([pattern.test(sample), matchFirst(REPORT_MENTIONS, sample).line]).toEqual([true, '4']);
});

test.each([
  ['node_modules/tax/index.js', true],
  [String.raw`C:\py\Lib\site-packages\tax.py`, true],
  ['/usr/include/stdio.h', true],
  ['/home/runner/go/pkg/mod/example.com/tax@v1/tax.go', true],
  ['org/junit/Assert.java', true],
  ['/usr/src/app/cart.js', false],
  ['internal/cart/cart.go', false],
  ['src/vendors.js', false],
])('%s is a library: %s', (file, expected) => {
  expect(isLibrary({ file })).toBe(expected);
});
