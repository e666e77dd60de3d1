import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { appendEvents } from '../../src/workspace/events-file.js';
import { checkWrite } from '../../src/workspace/guard.js';
import { tempFolder } from '../support/job.js';
import { hostile, jsonl, runs, stored } from '../support/values.js';

test('any event is stored as JSON.stringify has it', () => {
  const text = fc.oneof(hostile, fc.constant('\ud83d'));
  const more = fc.record(
    { data: fc.dictionary(text, text), output: text, later: text },
    { requiredKeys: [] },
  );
  const event = fc
    .tuple(text, text, text, more)
    .map(([id, component, message, rest]) => stored('OK', component, message, { id, ...rest }));
  const events = fc.sample(event, runs(500));
  const file = checkWrite(tempFolder(), 'events.jsonl');
  appendEvents(file, events);
  expect(fs.readFileSync(file.real, 'utf8')).toBe(jsonl(events));
});
