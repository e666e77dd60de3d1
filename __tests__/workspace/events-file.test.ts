import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { stringifyJson } from '../../src/base/json.js';
import { appendEvents } from '../../src/workspace/events-file.js';
import type { Target } from '../../src/workspace/guard.js';
import { tempFolder } from '../support/job.js';
import { hostile, runs, stored } from '../support/values.js';

test('any event is stored as its JSON', () => {
  const text = fc.oneof(hostile, fc.constant('\ud83d'));
  const key = fc.oneof(text, fc.constantFrom('a', 'b', 'c', '7', '__proto__'));
  const { data } = fc.letrec((tie) => ({
    data: fc.dictionary(key, tie('value'), { maxKeys: 4 }),
    value: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.constantFrom('same', 1, 310.91, null, true, undefined, 'x'.repeat(300)),
      fc.double(),
      tie('data'),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  }));
  const more = fc.record({ data, output: text, later: text }, { requiredKeys: [] });
  const event = fc
    .tuple(text, text, text, more)
    .map(([id, component, message, rest]) => stored('OK', component, message, { id, ...rest }));
  const events = fc.sample(event, runs(2000));
  const file: Target = { root: tempFolder(), givenPath: 'events.jsonl' };
  for (let at = 0; at < events.length; at += 2) appendEvents(file, events.slice(at, at + 2));
  expect(fs.readFileSync(`${file.root}/events.jsonl`, 'utf8')).toBe(
    events.map((each) => `${stringifyJson(each)}\n`).join(''),
  );
});
