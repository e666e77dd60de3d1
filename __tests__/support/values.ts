import fc from 'fast-check';
import { createEventBuilder } from '../../src/event/event.js';
import { Redactor } from '../../src/redact/redactor.js';

/** Seeded, so that every run tries the same cases. FUZZ=20 tries twenty times as many, freshly seeded. */
export function runs(count) {
  const scale = Number(process.env.FUZZ ?? 0);
  return scale ? { numRuns: count * scale } : { numRuns: count, seed: 20_260_301 };
}

/** Token-shaped text, built here so that no scanner finds any in the repository. */
export function noise(length, alphabet = 'aB3dE6gH9jK2mN5pQ8sT1vW4yZ7') {
  let state = length;
  return Array.from(
    { length },
    () => alphabet[(state = (state * 48_271) % 2_147_483_647) % alphabet.length],
  ).join('');
}

const PIECES = [
  '::',
  '::error::',
  '##[',
  '##[error]',
  '#',
  '[',
  ']',
  '\n',
  '\r',
  '\r\n',
  ' ',
  '  ',
  '\t',
  '\0',
  '\x08',
  '\x85',
  '\x1b[31m',
  '\x1b[2J',
  '\x1b]0;t\x07',
  '\x1b',
  '\x9b',
  '\u200b',
  '\u0301',
  '\u202e',
  '\u00a0',
  '\ufeff',
  '[OK  ] ',
  'a',
  'word',
  '漢字',
  '👩‍👩‍👧',
  '%0A',
  '|',
  '\\',
  '\\|',
  '`',
  '```',
  '~~~',
  '*',
  '**',
  '_',
  '~',
  '$',
  '"',
  "'",
  '-',
  '1.',
  '@octo',
  '#12',
  'GH-3',
  'deadbeef1',
  ':tada:',
  'www.x.io',
  'https://x.io',
  'a@x.io',
  '<img src=x>',
  '![i](u)',
  '(',
  ')',
  '</details>',
  '<!-- status-action ',
  '-->',
  '&amp;',
  '&#64;',
  '=1+1',
  ';',
  ':',
  '%%',
  'title ',
  'click ',
  ',',
  '!',
];

export const hostile = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 10 })
  .map((pieces) => pieces.join(''));

const stamp = createEventBuilder({ level: 'INFO', component: 'app' }, () =>
  Date.UTC(2026, 2, 1, 12, 0, 1, 250),
);

export function eventOf(draft, redactor = new Redactor([])) {
  return redactor.events([stamp(draft)])[0];
}

let serial = 0;

/** A stored event of run 7. `ci` is merged into a usual context. */
export function stored(level, component, message, { ci, second = 0, ...rest } = {}) {
  const ts = new Date(Date.UTC(2026, 2, 1, 12) + second * 1000).toISOString();
  const context = {
    repository: 'org/app',
    runId: '7',
    attempt: 1,
    workflow: 'CI',
    job: 'test',
    jobId: '900',
    ...ci,
  };
  return { v: 1, id: `e-${serial++}`, ts, level, component, message, ...rest, ci: context };
}

export const jsonl = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
