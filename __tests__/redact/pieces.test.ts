import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { stringifyJson } from '../../src/base/json.js';
import { PieceIndex } from '../../src/redact/piece-index.js';
import { randomParts } from '../../src/redact/random-parts.js';
import { Redactor } from '../../src/redact/redactor.js';
import { hide } from '../../src/redact/span.js';
import { withDeadline } from '../../src/system/deadline.js';
import { eventOf, hostile, noise, runs } from '../support/values.js';
import { base64, HEX } from './samples.js';

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
const ALNUM = LOWER + LOWER.toUpperCase() + DIGITS;
const SYMBOLS = `${ALNUM}!"#$%&'()+,-./:;<=>?@[\\]^_\`{|}~`;

const BODY = noise(36, ALNUM);
const TOKEN = `ghp_${BODY}`;
const RANDOM = noise(24, ALNUM);
const redact = (secret, text) => new Redactor([secret]).text(text);

function runsOf(value) {
  return Array.from({ length: value.length - 11 }, (_, at) => value.slice(at, at + 12));
}

describe('what test tools make of a known token', () => {
  test.each([
    [
      'JUnit, against a dummy',
      `expected:<ghp_[dummy]> but was:<ghp_[${BODY}]>`,
      'expected:<ghp_[dummy]> but was:<***[***]>',
    ],
    [
      'JUnit, against a value that differs near its start',
      `expected:<${TOKEN.slice(0, 10)}[_]${TOKEN.slice(11, 31)}...> but was:<${TOKEN.slice(0, 10)}[${TOKEN[10]}]${TOKEN.slice(11, 31)}...>`,
      'expected:<***[_]***...> but was:<***[***]***...>',
    ],
    [
      'pytest',
      `assert '${TOKEN.slice(0, 12)}...${TOKEN.slice(-13)}' == 'dummy'`,
      "assert '***...***' == 'dummy'",
    ],
    [
      'pytest, in a list',
      `assert ['${TOKEN.slice(0, 11)}...${TOKEN.slice(-12)}'] == []`,
      "assert ['***...***'] == []",
    ],
    ['a value cut short', `got ${TOKEN.slice(0, 20)}…`, 'got ***…'],
    ['a diff', `- ${TOKEN.slice(0, 33)}_${TOKEN.slice(34)}\n+ ${TOKEN}`, '- ***_***\n+ ***'],
    [
      'a diff in colour',
      `"${TOKEN.slice(0, 8)}\x1b[7m${TOKEN.slice(8, 14)}\x1b[27m${TOKEN.slice(14, 20)}"`,
      '"***"',
    ],
    ['a line that was wrapped', `${TOKEN.slice(0, 31)}\n  ${TOKEN.slice(31)}`, '***\n  ***'],
    ['eleven characters alone', `id ${BODY.slice(5, 16)}`, `id ${BODY.slice(5, 16)}`],
  ])('%s', (_name, text, expected) => {
    expect(redact(TOKEN, text)).toBe(expected);
    expect(redact(TOKEN, expected)).toBe(expected);
  });

  test('a near-equal value is hidden beside a short secret, though it holds no run', () => {
    const secret = noise(16, ALNUM);
    expect(redact(secret, `'${secret.slice(0, 8)}_${secret.slice(9)}' != '${secret}'`)).toBe(
      "'***_***' != '***'",
    );
  });

  test.each([
    [noise(16, ALNUM), 'expected:<***[_]***> but was:<***[***]***>'],
    ['opensesame', 'expected:<opensesa[_]e> but was:<***[***]***>'],
  ])("short secret %# is found with JUnit's brackets inside it", (secret, expected) => {
    const marked = (middle) => `${secret.slice(0, 8)}[${middle}]${secret.slice(9)}`;
    expect(redact(secret, `expected:<${marked('_')}> but was:<${marked(secret[8])}>`)).toBe(
      expected,
    );
  });

  test('a word of the prefix stays beside a run', () => {
    const token = `github_pat_${BODY}`;
    expect(redact(token, `${token.slice(0, 30)} is refused by github.com`)).toBe(
      '*** is refused by github.com',
    );
  });
});

test('a piece of a token that is known by its shape is hidden in the same text', () => {
  const ends = `'${TOKEN.slice(0, 12)}...${TOKEN.slice(-13)}'`;
  const redactor = new Redactor([]);
  expect(redactor.text(`assert ${ends} == 'a'\n  + ${TOKEN}`)).toBe(
    "assert '***...***' == 'a'\n  + ***",
  );
  expect(redactor.text(`${TOKEN} ends in ${TOKEN.slice(-12)}`)).toBe('*** ends in ***');
});

test('a line that holds a run holds a value', () => {
  const redactor = new Redactor([TOKEN]);
  expect(
    [12, 11].map((length) => redactor.containsKnownSecret(`a=${BODY.slice(0, length)}`)),
  ).toEqual([true, false]);
});

test('a run that is written as a number is hidden', () => {
  const redactor = new Redactor([`id-739182645018273-${RANDOM}`]);
  expect(eventOf({ data: { id: 739182645018, count: 7 } }, redactor).data).toEqual({
    id: '***',
    count: 7,
  });
});

describe('the random part', () => {
  const uuid = [8, 4, 4, 4, 12].map((length) => noise(length, HEX)).join('-');
  test.each([
    TOKEN,
    `sk_live_${RANDOM}`,
    uuid,
    noise(16, LOWER),
    noise(12, DIGITS),
    noise(20, SYMBOLS),
    `${noise(9)}/${noise(12)}+${noise(20)}=`,
    'tion-ress-qzkd-ment',
  ])('of key %# is all of it', (secret) => {
    expect(randomParts(secret)).toEqual([secret]);
  });

  test.each([
    'postgres://app:#@db-prd-01.eu-west-1.rds.example:5432/shop?sslmode=require',
    'mongodb+srv://admin:#@cluster0.ab1cd.example/test?retryWrites=true&w=majority',
    'redis://:#@cache:6379',
    'https://#@o1234.ingest.example/45',
    'https://hooks.example/services/v1/#',
    'jdbc:mysql://10.20.30.40:3306/shop?useSSL=false&password=#',
    'Server=tcp:acme.database.example,1433;User ID=sqladmin;Password=#;Encrypt=True',
    'AccountName=acmestorage;AccountKey=#;EndpointSuffix=core.windows.example',
    '{"type":"service_account","key_id":"#","expires":"2026-03-01T10:00:00Z"}',
    'the password for the release is # until the winter',
    '-----BEGIN OPENSSH PRIVATE KEY-----\n#\n-----END OPENSSH PRIVATE KEY-----',
    '0000000000000000#',
  ])('of %j is the value in it', (form) => {
    for (const value of [RANDOM, noise(16, LOWER), noise(14, DIGITS.slice(1)), uuid]) {
      expect(randomParts(form.replace('#', value))).toEqual([value]);
    }
  });

  test.each([
    'correct horse battery staple',
    'Ein Pferd frisst keinen Gurkensalat',
    'Съешь же ещё этих мягких булок',
    'integration-test-password-2024',
    'SuperSecretPassword123!',
    'postgresql://postgres:postgres@localhost:5432/test_db',
    'https://api.example/v1/k8s/ns/production',
  ])('of %j is missing', (secret) => {
    expect(randomParts(secret)).toEqual([]);
  });

  test('is hidden where the rest of a URL is not', () => {
    const secret = `postgres://app:${RANDOM}@db.internal.example:5432/orders`;
    expect(redact(secret, `${RANDOM.slice(3)} failed for db.internal.example:5432/orders`)).toBe(
      '*** failed for db.internal.example:5432/orders',
    );
  });
});

describe('no run of 12 characters is published', () => {
  // The characters of fast-check's own strings are far from even, so they would not look random.
  const secrets = fc
    .tuple(
      fc.constantFrom(HEX, DIGITS, LOWER, ALNUM, `${ALNUM}+/`, SYMBOLS),
      fc.integer({ min: 24, max: 90 }),
      fc.nat(5000),
    )
    .map(([alphabet, length, skip]) => noise(5100, alphabet).slice(skip, skip + length));
  const spellings = fc.constantFrom(
    (secret) => secret,
    (secret) => JSON.stringify(secret).slice(1, -1),
    encodeURIComponent,
    base64,
    (secret) => Buffer.from(secret).toString('base64url'),
  );
  const cuts = fc.array(fc.tuple(fc.nat(90), fc.nat(40), hostile), { minLength: 1, maxLength: 4 });

  test('in any part of an event, in any spelling, whatever stands around it', () => {
    fc.assert(
      fc.property(secrets, spellings, cuts, fc.boolean(), (secret, spell, pieces, isMask) => {
        const redactor = new Redactor(isMask ? [] : [secret]);
        if (isMask) redactor.addSecrets([secret]);
        const spelled = spell(secret);
        const text = pieces
          .map(([at, length, gap]) => spelled.slice(at % spelled.length).slice(0, length) + gap)
          .join('');
        const source = { file: text };
        const draft = { component: text, type: text, task: text, output: text, source };
        const event = eventOf(
          { ...draft, message: text, causes: [{ text, source }], data: { [text]: [text] } },
          redactor,
        );
        // The long message makes the redactor build its indexes.
        const batch = [' '.repeat(5000), text].map((message) => ({ ...eventOf({}), message }));
        const published = stringifyJson([event, ...redactor.events(batch)]);
        const leaked = runsOf(spelled).filter((run) =>
          published.includes(JSON.stringify(run).slice(1, -1)),
        );
        expect(leaked).toEqual([]);
      }),
      runs(300),
    );
  });

  test('from the first short text on, wherever in a spelling the run lies', () => {
    fc.assert(
      fc.property(secrets, spellings, fc.nat(7), (secret, spell, indent) => {
        const before = ' '.repeat(indent);
        const all = runsOf(spell(secret));
        for (const run of [all[0], all[indent], all.at(-2), all.at(-1)]) {
          // Signs that commonly delimit a value stay at the edges.
          expect(redact(secret, before + run)).toMatch(/^ *["'=:]{0,3}\*\*\*["',]{0,2}$/);
        }
      }),
      runs(100),
    );
  });

  test('however much the values have in common', () => {
    const value = fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'b'), minLength: 12 });
    fc.assert(
      fc.property(fc.array(value, { maxLength: 120, size: 'max' }), fc.nat(9), (values, skip) => {
        const pieces = new PieceIndex();
        for (const each of values) pieces.add(each);
        const text = values.map((each) => each.slice(skip)).join('');
        const spans = [];
        pieces.find(text, spans);
        const shown = hide(text, spans);
        expect(values.flatMap(runsOf).filter((run) => shown.includes(run))).toEqual([]);
      }),
      runs(100),
    );
  });
});

// Quadratic time would take hours, so the deadline only ends a hang.
test('finishes on many values that start alike, and on a text that repeats that start', () => {
  const start = noise(20, ALNUM);
  const redactor = new Redactor([]);
  const ends = noise(12 * 2000, ALNUM).match(/.{12}/g);
  const work = () => {
    redactor.addSecrets(ends.map((end) => start + end));
    return redactor.text(`${start} `.repeat(2000) + ends.at(-1));
  };
  expect(withDeadline(30_000, work, () => new Error('hung'))).toBe(`${'*** '.repeat(2000)}***`);
});
