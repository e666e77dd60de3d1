import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { stringifyJson } from '../../src/base/json.js';
import { parseJson } from '../../src/base/parse-json.js';
import { stripAnsi } from '../../src/redact/ansi.js';
import { Redactor } from '../../src/redact/redactor.js';
import { secretsInEnvironment } from '../../src/redact/values.js';
import { withDeadline } from '../../src/system/deadline.js';
import { eventOf, hostile, noise, runs } from '../support/values.js';
import { casesIn } from './samples.js';

const plain = new Redactor([]);
const b64 = (text) => Buffer.from(text).toString('base64');
const jwt = ['{"alg":"HS256"}', '{"sub":"1234567"}', noise(32)]
  .map((part) => Buffer.from(part).toString('base64url'))
  .join('.');
const pem = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey.export({
  type: 'pkcs8',
  format: 'pem',
});

describe('values', () => {
  const secret = 'p@ss "w/rd"+é&(1)';
  test.each([
    ['raw', secret],
    ['JSON', JSON.stringify(secret).slice(1, -1)],
    ['ASCII JSON', JSON.stringify(secret).slice(1, -1).replace('é', '\\u00e9')],
    ['URL', encodeURIComponent(secret)],
    ['form', new URLSearchParams({ a: secret }).toString().slice(2)],
    ['base64', b64(secret)],
    ['coloured', `p@ss \x1b[1m"w/rd"\x1b[0m+é&(1)`],
    ['after a broken code', `\x1b[${secret}`],
  ])('hides the %s spelling', (_name, text) => {
    expect(new Redactor([secret]).text(`a ${text} z`)).toBe('a *** z');
  });

  test('a base64 secret is hidden without its padding too', () => {
    const padded = b64(noise(16));
    expect(new Redactor([padded]).text(`${padded.slice(0, -2)} ${padded}`)).toBe('*** ***');
  });

  test('are text, never patterns, and overlaps merge', () => {
    expect(new Redactor(['a.c+', 'c+de']).text('abcc a.c+de')).toBe('abcc ***');
  });

  test('each line of a secret counts, but not its trivial ones', () => {
    expect(new Redactor(['{\n  first-line\n  true\n}']).text('{ first-line true }')).toBe(
      '{ *** true }',
    );
  });

  test('no secret survives, at any base64 alignment or among any text', () => {
    const secrets = fc.stringMatching(/^[A-Za-z0-9][!-)+-~]{8,30}[a-z]$/);
    fc.assert(
      fc.property(secrets, hostile, hostile, (value, before, after) => {
        const redactor = new Redactor([value]);
        const text = before + value + after;
        const draft = {
          message: text,
          component: text,
          type: text,
          task: text,
          output: text,
          source: { file: text },
        };
        const event = eventOf({ ...draft, data: { [text]: [{ deep: text }] } }, redactor);
        expect(stringifyJson(event)).not.toContain(JSON.stringify(value).slice(1, -1));
        for (const part of redactor.text(b64(text)).split('***')) {
          for (const skip of [0, 1, 2, 3]) {
            expect(Buffer.from(part.slice(skip), 'base64').toString()).not.toContain(value);
          }
        }
      }),
      runs(300),
    );
  });

  test('come from variables whose names say so', () => {
    const env = {
      NPM_TOKEN: 'value-1',
      PGPASSWORD: 'value-2',
      DB_PASS: 'value-3',
      AWS_SECRET_ACCESS_KEY: 'value-4',
      PWD: '/srv/work',
      TOKEN_FILE: 'value-5',
      SSH_AUTH_SOCK: 'value-6',
      CACHE_KEY: 'value-7',
      MAX_TOKENS: '100000',
      GOOGLE_APPLICATION_CREDENTIALS: '/tmp/key.json',
      GIT_AUTHOR_NAME: 'value-8',
      TEST_PASSWORD: 'test',
    };
    expect(secretsInEnvironment(env)).toEqual(['value-1', 'value-2', 'value-3', 'value-4']);
  });

  test('a number that is a secret is hidden, and the format stays valid', () => {
    const event = eventOf(
      { data: { pin: 48213, n: 7 }, source: { file: 'a', line: 48213 } },
      new Redactor(['48213']),
    );
    expect([event.data, event.source]).toEqual([
      { pin: '***', n: 7 },
      { file: 'a', line: 48213 },
    ]);
  });

  test("a number that is the password of a secret's URL is hidden", () => {
    const redactor = new Redactor(['postgres://app:48151623@db/shop']);
    expect(redactor.records([{ pin: 48151623, n: 7 }])).toEqual([{ pin: '***', n: 7 }]);
  });
});

describe('shapes', () => {
  test.each([
    `ghp_${noise(36)}`,
    `ghs_12345_${jwt}`,
    `github_pat_${noise(22)}_${noise(59)}`,
    `AKIA${noise(16).toUpperCase()}`,
    `AIza${noise(35)}`,
    `xoxb-${noise(12, '123456789')}-${noise(24)}`,
    `npm_${noise(36)}`,
    `sk_live_${noise(24)}`,
    `glpat-${noise(20)}`,
    jwt,
    pem.trim(),
  ])('hides token %#', (token) => {
    expect(plain.text(`a ${token} z`)).toBe('a *** z');
  });

  test.each([
    ['postgres://app:s3@cret@db:5432/x', 'postgres://app:***@db:5432/x'],
    ['redis://:s3cret@cache', 'redis://:***@cache'],
    ['Authorization: Bearer abc.def', 'Authorization: Bearer ***'],
    [`AUTHORIZATION: basic ${b64('a:b')}`, 'AUTHORIZATION: basic ***'],
    ['?user=a&password=hunter2&x=1', '?user=a&password=***&x=1'],
    ['Server=db;Pwd=hunter2;', 'Server=db;Pwd=***;'],
    ['DB_PASSWORD="two words" next', 'DB_PASSWORD="***" next'],
    ['{"apiKey":"abc\\"def","n":1}', '{"apiKey":"***","n":1}'],
    ['{\\"secret\\":\\"abc\\"}', '{\\"secret\\":\\"***\\"}'],
    ['password: swordfish', 'password: ***'],
    ['login --token a1b2c3d4 --user me', 'login --token *** --user me'],
    [':_authToken=a1b2', ':_authToken=***'],
    [`${pem.slice(0, 150)}\nnext line`, '***\nnext line'],
  ])('case %# keeps what surrounds the secret', (text, expected) => {
    expect(plain.text(text)).toBe(expected);
    expect(plain.text(expected)).toBe(expected);
  });

  test.each([
    `commit ${noise(40, '0123456789abcdef')} sha256:${noise(64, '0123456789abcdef')}`,
    `integrity sha512-${b64(noise(64))}`,
    '3f2b8c1e-9d4a-4b7e-8a1c-2f6e5d4c3b2a /home/runner/work/app/src/token.ts:12:5',
    'tokens: 1523, max_tokens=4096, token_count=1523, secretName: db-password-1',
    "SyntaxError: Unexpected token: '}' near token: identifier",
    'const token = await getToken(user); password = input.password',
    'password: required, withRetries-credentials: true, id-token: write, token=${{ github.token }}',
    'http://localhost:8080/@scope/pkg git@github.com:org/app.git https://a.io:443?to=b@c.io',
    'Authorization: failed for this user; docker login --password-stdin',
    'key=value cache-key: linux-3f2b8c1e task-runner-with-a-very-long-name-that-goes-on-and-on',
    'Tests: 12 passed, pass=12 tests_pass=120 author=Team bypass=cache PWD=/srv',
    'expected -----BEGIN RSA PRIVATE KEY----- at the start',
  ])('leaves alone: %s', (text) => {
    expect(plain.text(text)).toBe(text);
  });

  test('a key printed a line at a time is hidden', () => {
    const redactor = new Redactor([]);
    const lines = [...pem.trim().split('\n'), 'Done'].map(
      (message) => eventOf({ message }, redactor).message,
    );
    expect(new Set(lines.slice(1, -2))).toEqual(new Set(['***']));
    expect(lines.at(-1)).toBe('Done');
  });

  // Quadratic time would take hours on a megabyte, so the deadline only ends a hang.
  test.each([
    'eyJ',
    'eyJa.',
    '://a:',
    '://a:b',
    'password=',
    'password="',
    'token: ',
    'token=$',
    'key',
    'ghp_',
    'ghs_1_',
    'sk-',
    'bearer ',
    'authorization: ',
    '-----BEGIN PRIVATE KEY-----',
    '\x1b[',
    '\x1b]',
    '\x1b[1;',
    'SG.',
    '--token ',
    'a',
    ' ',
  ])('finishes on a megabyte of %j', (unit) => {
    const text = unit.repeat(1e6 / unit.length);
    expect(
      withDeadline(
        30_000,
        () => plain.text(text),
        () => new Error('hung'),
      ).length,
    ).toBeLessThan(2e6);
  });
});

test('data is hidden under secret keys, at any depth, and keys stay distinct', () => {
  const data = parseJson(
    '{"a":[{"Password":"x","client_secret":{"v":1}}],"tokens":1523,"token":true,"__proto__":{"apiKey":"k"},"one-key":1,"two-key":2}',
  );
  expect(stringifyJson(eventOf({ data }, new Redactor(['one-key', 'two-key'])).data)).toBe(
    '{"a":[{"Password":"***","client_secret":"***"}],"tokens":1523,"token":true,"__proto__":{"apiKey":"***"},"***":1,"*** (2)":2}',
  );
});

test('a message is cut at 64 KiB, after redaction and between characters', () => {
  const secret = noise(3000);
  const { message } = eventOf(
    { message: `${'é'.repeat(32_000)}${secret}${'é'.repeat(9000)}` },
    new Redactor([secret]),
  );
  expect(message).toMatch(/^é{32000}\*\*\*é+ … \[cut at 64 KiB\]$/);
  expect(Buffer.byteLength(message)).toBeLessThanOrEqual(65_536);
});

test('no escape character survives, and text without one is kept', () => {
  fc.assert(
    fc.property(hostile, (text) => {
      expect(stripAnsi(text)).not.toMatch(/[\x1b\x9b]/);
      expect(stripAnsi(`\x1b[1;31m${stripAnsi(text)}\x1b[0m`)).toBe(stripAnsi(text));
    }),
    runs(500),
  );
});

test('what a redactor has seen before never changes what it gives', () => {
  const texts = fc.constantFrom('plain', 'a sesame', 'password=abc123', '\x1b[1mbold', 'ID-7');
  const events = fc.record({ message: texts, component: texts, data: fc.dictionary(texts, texts) });
  const create = () => new Redactor(['sesame'], [/ID-\d/g]);
  fc.assert(
    fc.property(fc.array(events), (parts) => {
      const all = parts.map((part) => eventOf(part));
      expect(create().events(all)).toEqual(all.flatMap((event) => create().events([event])));
    }),
    runs(100),
  );
});

test('a long batch is redacted as each of its messages is alone', () => {
  const secrets = ['sesame', `two\nlines ${noise(20)}`, noise(300)];
  const cases = [...casesIn('hidden.txt'), ...casesIn('kept.txt')].map(([, text]) => text);
  const message = fc.oneof(
    fc.constantFrom(...cases.filter((text) => stripAnsi(text) === text)),
    fc.constantFrom(...secrets, ...pem.split('\n'), jwt, 'two', 'ses', 'ame', 'ab', 'a ab', ''),
    fc.nat(4200).map((length) => 'Ţ.'.repeat(length).slice(length)),
  );
  const create = () => {
    const redactor = new Redactor(secrets);
    redactor.addSecrets(['ab']);
    return redactor;
  };
  fc.assert(
    fc.property(fc.array(message, { minLength: 30 }), hostile, (messages, last) => {
      const all = [...messages, last].map((text) => ({ ...eventOf({}), message: text }));
      const alone = create();
      expect(create().events(all)).toEqual(all.flatMap((event) => alone.events([event])));
    }),
    runs(150),
  );
});

test('a token is found wherever it stands in a long text', () => {
  const token = `ghp_${noise(36)}`;
  for (let at = 4088; at <= 4100; at++) {
    expect(plain.text(`${' '.repeat(at)}${token}`)).toBe(`${' '.repeat(at)}***`);
  }
});
