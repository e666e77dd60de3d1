import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { appendOutput } from '../../../src/read/results/failure.js';
import { findReason } from '../../../src/read/results/reason.js';
import { MAX_RECORD } from '../../../src/read/record.js';
import { hostile, noise, runs } from '../../support/values.js';
import { eventsOf } from './read.js';

test.each([
  [
    'failed\nTraceback (most recent call last):\n  File "a.py", line 4, in t\n    total()\nKeyError: 1',
    'KeyError: 1',
  ],
  [
    'def test():\n>   assert total() == 90\nE   assert 81 == 90\nE    +  where 81 = total()',
    'assert 81 == 90 — where 81 = total()',
  ],
  ['    a_test.go:3: starting\n    a_test.go:9: got 81', 'got 81'],
  [
    '    a_test.go:9: \n\tError Trace:\ta_test.go:9\n\tError:  \tNot equal: \n\t\texpected: 90\n\t\tactual  : 81',
    'Error: Not equal: expected: 90, actual : 81',
  ],
  ['Values differ:\n+ actual - expected\n+ 81', 'Values differ:'],
  ['Failed', 'Failed'],
  [`${'word '.repeat(100)}`, `${'word '.repeat(60)}…`],
])('the reason in %j', (output, reason) => {
  expect(findReason(output)).toBe(reason);
});

test('a reason is one short line, whatever the output', () => {
  fc.assert(
    fc.property(fc.array(hostile, { maxLength: 60 }), (parts) => {
      expect(findReason(parts.join('')) ?? '').toMatch(/^[^\n]{0,301}$/);
    }),
    runs(300),
  );
});

test('no part of a secret is left, wherever a cause is cut', async () => {
  const words = [noise(11), noise(12), noise(13)];
  const secret = words.join(' ');
  for (let length = 250; length < 305; length += 6) {
    const message = `${'a '.repeat(length / 2)}${secret} &amp; more`;
    const text = `<testsuite><testcase name="${secret}"><failure message="${message}"/></testcase></testsuite>`;
    const events = await eventsOf(text, { secrets: [secret] });
    expect(events[0].causes[0].text).toMatch(/^a a /);
    expect(words.filter((word) => JSON.stringify(events).includes(word.slice(0, 6)))).toEqual([]);
  }
});

test('a cause cannot quote a line from the middle of a private key', async () => {
  const body = noise(64);
  const key = [
    '-----BEGIN PRIVATE',
    ' KEY-----\n',
    `x\nE   ${body}\n`,
    '-----END PRIVATE',
    ' KEY-----',
  ].join('');
  const events = await eventsOf(
    `<testsuite><testcase name="a"><failure>${key}</failure></testcase></testsuite>`,
  );
  expect(events[0].test).toBe('failed');
  expect(JSON.stringify(events)).not.toContain(body);
});

test('a text that outgrows its limit ends at a whole line, and grows no more', () => {
  const full = appendOutput('first\n', 'x'.repeat(MAX_RECORD));
  expect(full.trimEnd()).toBe('first\n[… the rest is past the limit of 8 MiB …]');
  expect(appendOutput(full, 'more').length).toBe(full.length);
});
