// A failing input must still fail, or at least get a warning, when it is cut off, has a prefix on each
// line, or follows other text.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { PREFIX_PARTS, findPrefix } from '../../src/read/formats/prefix.js';
import { judged } from '../support/judge.js';
import { runs } from '../support/values.js';
import { SAMPLE_NAMES, sample } from './results/read.js';

const stored = (level, id) =>
  JSON.stringify({ v: 1, id, ts: '2026-03-01T10:00:00.000Z', level, component: 'a', message: 'm' });
const indented = (value) => `${JSON.stringify(value, null, 2)}\n`;
const finding = { message: 'm', location: { path: 'a.js', range: { start: { line: 1 } } } };

/** Inputs that fail. Where there are two records, the first one passes. */
const RECORDS = {
  'status lines': '[OK  ] web - up\n[ERR ] db - down\n',
  'level;component;message': 'ok;web;up\nerr;db;down\n',
  logfmt: 'level=info msg=up\nlevel=error msg=down\n',
  'JSON Lines': '{"level":30,"msg":"up"}\n{"level":50,"msg":"down"}\n',
  'JSON Lines of outcomes': '{"name":"web","ok":true}\n{"name":"db","ok":false}\n',
  'stored events': `${stored('OK', 'a')}\n${stored('ERR', 'b')}\n`,
  'a JSON array': indented([
    { name: 'web', status: 'passed' },
    { name: 'db', status: 'failed' },
  ]),
  needs: indented({
    web: { result: 'success', outputs: {} },
    db: { result: 'failure', outputs: {} },
  }),
  CSV: 'name,result\nweb,passed\ndb,failed\n',
  'CSV of flags': 'name,success\nweb,true\ndb,false\n',
  TSV: 'level\tmessage\nok\tup\nerr\tdown\n',
  rdjson: indented({ source: { name: 'x' }, diagnostics: [{ ...finding, severity: 'ERROR' }] }),
  rdjsonl: `${JSON.stringify({ ...finding, severity: 'ERROR' })}\n`,
};
const LOGS = '__tests__/read/logs';
const ALL = {
  ...RECORDS,
  ...Object.fromEntries(SAMPLE_NAMES.map((name) => [name, sample(name)])),
  ...Object.fromEntries(
    fs
      .readdirSync(LOGS)
      .filter((name) => name.endsWith('.log'))
      .map((name) => [name, fs.readFileSync(`${LOGS}/${name}`, 'utf8')]),
  ),
};
const PASSING = ['eslint-clean.json', 'prove.txt', 'redis.log'];
const FAILING = Object.keys(ALL).filter((name) => !PASSING.includes(name));
const isLog = (name) => name.endsWith('.log');
const isDocument = (name) => /\.(?:xml|trx|json|sarif)$|^(?:a JSON array|needs|rdjson)$/.test(name);

const clock = (n) => new Date(Date.UTC(2026, 2, 1, 10, 0, 0, 7 * n)).toISOString();
const KNOWN_PREFIXES = {
  Compose: () => 'web-1  | ',
  'Compose, in colour': () => '\x1b[36mweb-1  | \x1b[0m',
  'a job log': (n) => `${clock(n).replace('Z', '0000Z')} `,
  'a stamp and a tag': (n) => `${clock(n)} [api] `,
  'Compose with stamps': (n) => `web-1  | ${clock(n)} `,
  'a clock': (n) => `[${clock(n).slice(11, 19)}] `,
  ts: (n) => `Mar 01 ${clock(n).slice(11, 19)} `,
  'a day and a clock': (n) => `${clock(n).slice(0, 23).replace('T', ' ')} `,
  concurrently: () => '[0] ',
  Turborepo: () => 'web:test: ',
  pnpm: () => 'packages/web test: ',
  BuildKit: (n) => `#12 ${(9 + n / 8).toFixed(3)} `,
  gh: (n) => `test\tRun tests\t${clock(n).replace('Z', '0000Z')} `,
};
const OTHER_PREFIXES = {
  words: () => 'the runner says ',
  'a number': (n) => `${n + 8}: `,
  'a quotation': () => '> ',
  'no space': () => 'web|',
  indent: () => '    ',
};
const prefixed = (text, prefixAt) =>
  text
    .split(/(?<=\n)/)
    .map((line, n) => prefixAt(n) + line)
    .join('');

const LOGGED = '2026-03-01 09:00:00 INFO starting\n';
const BEFORE = {
  'a banner': '\n> shop@1.0.0 test\n> run --all\n\n',
  'a log': LOGGED.repeat(45),
  'a status line': '[OK  ] deps - installed\n'.repeat(9),
  'passing TAP': 'TAP version 13\nok 1 - a\n1..1\n',
  'passing XML': '<testsuite tests="1"><testcase name="a"/></testsuite>\n',
  'a table': `name,result\n${'web,passed\n'.repeat(12)}`,
};

test.each(PREFIX_PARTS.map(([, example]) => example))('%j is a prefix', (example) => {
  expect(findPrefix(`${example} not ok 1`)).toBe(`${example} `);
});

describe.each(FAILING)('%s', (name) => {
  const text = ALL[name];
  const failures = async (input) =>
    (await judged(input)).events.filter(({ level }) => level === 'ERR').map((e) => e.message);

  test('is an error, also behind each known prefix', async () => {
    const expected = await failures(text);
    expect(expected).not.toEqual([]);
    // Messages cannot be compared: they may hold a line number, or keep the prefix of a log.
    const summarise = (messages) => (isLog(name) ? messages.length > 0 : messages.length);
    for (const [kind, prefixAt] of Object.entries(KNOWN_PREFIXES)) {
      expect([kind, summarise(await failures(prefixed(text, prefixAt)))]).toEqual([
        kind,
        summarise(expected),
      ]);
    }
  });

  test('is never ok behind any other prefix or text', async () => {
    const inputs = [
      ...Object.entries(OTHER_PREFIXES).map(([kind, prefixAt]) => [kind, prefixed(text, prefixAt)]),
      ...Object.entries(BEFORE).map(([kind, before]) => [kind, before + text]),
      ['dots in its first line', `${LOGGED}...F.${text}`],
    ];
    for (const [kind, input] of inputs) {
      expect([kind, (await judged(input)).status]).not.toEqual([kind, 'ok']);
    }
  });
});

test.each(['node.tap', 'pytest.xml', 'jest.json'])('%s is found after megabytes', async (name) => {
  const log = `${LOGGED.trim()} ${'and going on '.repeat(300)}\n`.repeat(520);
  expect((await judged(log + ALL[name])).lines.slice(520)).toEqual((await judged(ALL[name])).lines);
});

test('an input that is cut off is ok only if the records that remain are whole and passed', async () => {
  const prefixes = [() => '', ...Object.values(KNOWN_PREFIXES)];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...FAILING),
      fc.constantFrom(...prefixes),
      fc.constantFrom('', BEFORE['a banner'], LOGGED),
      fc.nat(),
      async (name, prefixAt, before, seed) => {
        const text = ALL[name];
        const left = text.slice(0, 1 + (seed % text.length));
        const { status, events } = await judged(before + prefixed(left, prefixAt));
        if (status !== 'ok' || left.trim() === '') return;
        expect(isDocument(name)).toBe(false);
        // The remaining records must have the levels that they have at the start of the whole input.
        const whole = await judged(before + prefixed(text, prefixAt));
        const levels = (list) => list.filter((e) => !/^\d+ passed|^No findings/.test(e.message));
        const own = levels(events).map(({ level }) => level);
        expect(own).toEqual(
          levels(whole.events)
            .map(({ level }) => level)
            .slice(0, own.length),
        );
      },
    ),
    runs(400),
  );
});

test('where a pipe is cut into pieces changes no event', async () => {
  const prefixes = [() => '', ...Object.values(KNOWN_PREFIXES), ...Object.values(OTHER_PREFIXES)];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(ALL)),
      fc.constantFrom(...prefixes),
      fc.constantFrom('', BEFORE['a banner'], BEFORE['passing TAP']),
      fc.integer({ min: 1, max: 300 }),
      async (name, prefixAt, before, size) => {
        const text = before + prefixed(ALL[name], prefixAt);
        const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'gu'));
        expect((await judged(pieces)).lines).toEqual((await judged([text])).lines);
      },
    ),
    runs(100),
  );
});

test('where a pipe pauses changes no verdict', async () => {
  // The cases run concurrently, because each pause takes real time.
  const cases = fc.sample(
    fc.tuple(
      fc.constantFrom(...Object.keys(ALL)),
      fc.constantFrom('', BEFORE['a banner'], 'Starting, please wait\n'),
      fc.array(fc.nat(12), { minLength: 1, maxLength: 4 }),
    ),
    runs(120),
  );
  const verdict = ({ status, events }) => [status, events.filter((e) => e.level === 'ERR').length];
  await Promise.all(
    cases.map(async ([name, before, steps]) => {
      const lines = (before + ALL[name]).split(/(?<=\n)/);
      const pieces = [...steps.map((count) => lines.splice(0, count).join('')), lines.join('')];
      expect([name, steps, verdict(await judged(pieces, { pauses: true }))]).toEqual([
        name,
        steps,
        verdict(await judged([pieces.join('')])),
      ]);
    }),
  );
});
