import { expect, test } from '@jest/globals';
import { causeKey } from '../../src/cause/key.js';

test.each([
  [
    'folders',
    "ENOENT: open '/home/runner/work/shop/shop/data/a.json'",
    String.raw`ENOENT: open 'D:\a\shop\shop\data\a.json'`,
    "ENOENT: open '/Users/runner/work/shop/shop/data/a.json'",
    "ENOENT: open '/__w/shop/shop/data/a.json'",
  ],
  [
    'temp folders',
    'no /tmp/jest_a1b/cart.json',
    'no /var/folders/zz/q1_0000gn/T/jest_x9/cart.json',
    String.raw`no C:\Users\RUNNER~1\AppData\Local\Temp\jest_k\cart.json`,
  ],
  [
    'folders of toolchains',
    '/opt/hostedtoolcache/Python/3.11.7/x64/lib/json/decoder.py: no',
    String.raw`C:\hostedtoolcache\windows\Python\3.12.1\x64\Lib\json\decoder.py: no`,
  ],
  [
    'separators',
    'tests/test_cart.py::test_a — assert 0',
    String.raw`tests\test_cart.py::test_a — assert 0`,
  ],
  [
    'times',
    '2026-03-01T12:00:01.5Z refused at 12:00:01',
    '2026-03-02 13:10:11 refused at 13:10:11',
  ],
  ['durations', 'timed out after 5012ms', 'timed out after 5.1 s', 'timed out after 1m3s'],
  [
    'addresses',
    '<Cart at 0x7f21aa01> != Cart@1b6d3586',
    '<Cart at 0x000001f2aa99> != Cart@4554617c',
  ],
  [
    'ids',
    'no order 0b9f1c2e-1111-4222-8333-444455556666 in 3fa9c01',
    'no order 7c9e6679-7425-40de-944b-e07fc1f90ae7 in 77b2e1d',
  ],
  [
    'free ports',
    'ECONNREFUSED 127.0.0.1:49152',
    'ECONNREFUSED ::1:50311',
    'ECONNREFUSED localhost:61000',
  ],
  ['processes', "thread 'a' (2681) panicked", "thread 'a' (77) panicked", "thread 'a' panicked"],
  ["a shell's process", 'a.sh: line 4: 2681 Killed ./shop', 'a.sh: line 4: 77 Killed ./shop'],
  ['quotes', 'error: ‘prise’ undeclared', "error: 'prise' undeclared"],
])('is the same apart from %s', (_, first, ...others) => {
  for (const other of others) expect(causeKey(other)).toBe(causeKey(first));
});

test.each([
  ['cart — Expected: 90', 'cart — Expected: 80'],
  ['test_total[1] — assert 0', 'test_total[2] — assert 0'],
  ['error TS2322: no', 'error TS2345: no'],
  ['status 404', 'status 500'],
  ['ECONNREFUSED 127.0.0.1:5432', 'ECONNREFUSED 127.0.0.1:6379'],
  ['no src/a/index.js', 'no src/b/index.js'],
  ['no /home/runner/work/shop/shop/a/index.js', 'no /home/runner/work/shop/shop/b/index.js'],
  ['GET /home/cart failed', 'GET /home/pay failed'],
  ['testSha256 failed', 'testSha512 failed'],
  ['expected 1234567', 'expected 1234568'],
])('tells %s from %s', (a, b) => {
  expect(causeKey(a)).not.toBe(causeKey(b));
});
