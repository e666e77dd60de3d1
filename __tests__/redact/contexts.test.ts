import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { stringifyJson } from '../../src/base/json.js';
import { parseJson } from '../../src/base/parse-json.js';
import { looksRandom } from '../../src/redact/random.js';
import { Redactor } from '../../src/redact/redactor.js';
import { SEPARATORS } from '../../src/redact/shapes/assignments/separators.js';
import { CONTEXTS } from '../../src/redact/shapes/contexts.js';
import { PROGRAMS } from '../../src/redact/shapes/programs.js';
import { secretsInEnvironment } from '../../src/redact/values.js';
import { eventOf, noise, runs } from '../support/values.js';
import { base64, casesIn, HEX } from './samples.js';

const redact = (text) => new Redactor([]).text(text);
const HIDDEN = casesIn('hidden.txt');
const KEPT = casesIn('kept.txt');

test.each(HIDDEN)('hides %s', (_line, text, expected) => {
  expect(redact(text)).toBe(expected);
  expect(redact(expected)).toBe(expected);
});

test.each(KEPT)('keeps %s', (_line, text) => {
  expect(redact(text)).toBe(text);
});

describe.each([
  ['a JSON string', (text) => JSON.stringify({ msg: text, next: 'kept' })],
  ['JSON in JSON', (text) => JSON.stringify({ log: JSON.stringify({ msg: text, next: 'kept' }) })],
  ['other lines', (text) => `Step 1 began\r\n${text}\r\nStep 2 began\r\n`],
])('inside %s', (_name, wrap) => {
  test('the same is hidden', () => {
    expect(HIDDEN.map(([, text]) => redact(wrap(text)))).toEqual(
      HIDDEN.map(([, , expected]) => wrap(expected)),
    );
  });

  test('the same is kept', () => {
    const texts = KEPT.map(([, text]) => wrap(text));
    expect(texts.map(redact)).toEqual(texts);
  });
});

test.each([
  "'secret_key'_=>_'#',",
  'DB_PASSWORD_=_#',
  'API_TOKEN_:=_"#"',
  'password_:_#',
  '"apiKey":_"#",',
  'token_#',
  '| password_|_#_|',
  "('password',_'#')",
  'System.setProperty("api.token",_"#")',
  '<add key="Password"_value="#" />',
  '{ name: "DB_PASSWORD",_value:_"#" }',
  'Authorization_:_Custom #',
  'Cookie:_#',
  'kind: Secret\ndata:\n  file:_#',
])('hides a value that is padded to stand in a column: %j', (form) => {
  const secret = `${form.startsWith('Cookie') ? 'sid=' : ''}${noise(24)}`;
  for (const width of [1, 2, 9, 41, 72]) {
    const padded = form.replace(/_(?![A-Z]{5}|key)/g, ' '.repeat(width));
    expect(redact(padded.replace('#', secret))).toBe(padded.replace('#', '***'));
  }
});

test('colours change nothing', () => {
  const coloured = (text) => text.replace(/[\w-]+/g, '\x1b[1;32m$&\x1b[0m');
  expect(HIDDEN.map(([, text]) => redact(coloured(text)))).toEqual(HIDDEN.map((row) => row[2]));
});

test('a broken code does not take the start of a name or a token with it', () => {
  expect(redact(`\x1b[password=abc123 \x1b[ghp_${noise(36)}`)).toBe('assword=*** ***');
});

test.each([...SEPARATORS, ...CONTEXTS, ...PROGRAMS])(
  'hides $sample',
  ({ sample, accept, form }) => {
    const SECRET = accept || form === 'mention' ? noise(24) : 'Tr0ub4dor-horse-battery';
    const values = {
      SECRET,
      LOGIN: base64('ci:swordfish'),
      PAIR: 'ci:pw1',
      DIGITS: '123456',
      WALLET: `0x${noise(64, 'abcdef123456')}`,
    };
    const [mark] = /(?:s\.)?SECRET|LOGIN|PAIR|DIGITS|WALLET/.exec(sample);
    const text = sample.replace(/SECRET|LOGIN|PAIR|DIGITS|WALLET/, (name) => values[name]);
    expect(redact(text)).toBe(sample.replace(mark, '***'));
  },
);

test('a password is hidden whole, whatever signs it holds', () => {
  const passwords = fc.stringMatching(/^[A-Z][a-z]\d[ -~]{1,16}\d[a-z]$/);
  const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;
  const forms = [
    (password) => `+ docker login -u ci -p ${quoted(password)} images.example`,
    (password) => `+ curl -u ${quoted(`ci:${password}`)} https://a.example`,
    (password) => `+ mysql ${quoted(`-p${password}`)} shop`,
    (password) => `+ DB_PASSWORD=${quoted(password)}`,
    (password) => `+ export ${quoted(`DB_PASSWORD=${password}`)}`,
    (password) => `+ deploy ${quoted(`--password=${password}`)} --now`,
    (password) => `DB_PASSWORD=${password}\nHOME=/home/ci`,
    (password) => `https://ci:${encodeURIComponent(password)}@a.example/`,
    (password) => `https://a.example/?password=${encodeURIComponent(password)}&page=2`,
    (password) => JSON.stringify({ password, user: 'ci' }),
    (password) => JSON.stringify({ body: JSON.stringify({ password, user: 'ci' }) }),
  ];
  fc.assert(
    fc.property(passwords, (password) => {
      for (const form of forms) {
        expect(redact(form(password)).replaceAll("'", '')).toBe(
          form('PLACE').replace('PLACE', '***').replaceAll("'", ''),
        );
      }
    }),
    runs(150),
  );
});

test('what one line gives away is hidden in the others, unless it is a common word', () => {
  expect(
    redact('+ TOKEN=Tr0ub4dor\n+ test -n Tr0ub4dor\n+ PASSWORD=postgres16\n+ start postgres16'),
  ).toBe('+ TOKEN=***\n+ test -n ***\n+ PASSWORD=***\n+ start postgres16');
});

test('the data of a Kubernetes Secret is hidden, and not that of its neighbours', () => {
  const manifest = (kind, value) => `apiVersion: v1\ndata:\n  pin: ${value}\nkind: ${kind}\n`;
  const all = (pin) =>
    [manifest('ConfigMap', 'open'), manifest('Secret', pin), manifest('ConfigMap', 'open')].join(
      '---\n',
    );
  expect(redact(all(base64('4821')))).toBe(all('***'));
  const json = (pin) => JSON.stringify({ apiVersion: 'v1', data: { pin }, kind: 'Secret' });
  expect(redact(json(base64('4821')))).toBe(json('***'));
});

test('a file in base64 is hidden only if it holds a secret', () => {
  const wrapped = (fields) =>
    base64(JSON.stringify({ about: 'a'.repeat(200), ...fields })).replace(/.{76}(?!$)/g, '$&\n');
  expect(redact(`${wrapped({ password: 'swordfish' })}\nDone.`)).toBe('***\nDone.');
  expect(redact(wrapped({ user: 'ci' }))).toBe(wrapped({ user: 'ci' }));
});

test.each([
  ['{"argv":["docker","login","-u","ci","-p","a \\"b\\" c","images.example"]}', 'a \\"b\\" c'],
  ['{"argv":["/usr/bin/curl","-u","ci:swordfish","-s"]}', 'swordfish'],
  ['{"argv":["deploy","--token","abc123","--password=swordfish"]}', /abc123|swordfish/g],
  ['{"rawHeaders":["Host","a.example","Authorization","Bearer abc.def"]}', 'abc.def'],
  ['{"path":"mysql","spawnargs":["-uroot","-pswordfish"]}', 'swordfish'],
  ['{"rawHeaders":["Host","a.example","Cookie","sid=abc"]}', 'sid=abc'],
  [
    '{"env":[{"name":"DB_PASSWORD","value":"swordfish"},{"name":"DB","value":"shop"}]}',
    'swordfish',
  ],
  ['{"auth":{"user":"ci","pass":"swordfish"},"tests":{"pass":"all of them"}}', 'swordfish'],
  [`{"vendorKey":"${noise(32)}","cacheKey":"${noise(40, HEX)}","sortKey":"name"}`, noise(32)],
])('in data, hides what its neighbours give away: %s', (json, secret) => {
  expect(stringifyJson(eventOf({ data: parseJson(json) }).data)).toBe(
    json.replaceAll(secret, '***'),
  );
});

test.each(['storageSas', 'storage-sas', 'STORAGE_SAS'])('a random value of %s is hidden', (key) => {
  expect(new Redactor([]).records([{ [key]: noise(32) }])).toEqual([{ [key]: '***' }]);
});

test('variables give their random keys, and the passwords of their URLs', () => {
  const env = {
    VENDOR_KEY: noise(32),
    CACHE_KEY: noise(40, HEX),
    STAGE_KEY: 'linux-node-24-production',
    DATABASE_URL: 'postgres://app:Tr0%2Fub4@db/shop',
    TEST_URL: 'postgres://postgres:postgres@db/shop',
  };
  expect(secretsInEnvironment(env)).toEqual([noise(32), 'Tr0%2Fub4', 'Tr0/ub4']);
});

test.each([
  ['ci:Tr0/u#b4@proxy:3128', ['Tr0/u#b4']],
  ['http://ci:Tr0%u@b4@proxy', ['Tr0%u@b4']],
  ['http://ci-user1@proxy:3128', []],
])('the password of the proxy %s is a secret', (https_proxy, expected) => {
  expect([...new Set(secretsInEnvironment({ https_proxy }))]).toEqual(expected);
});

test('nearly every generated value looks random', () => {
  const lower = 'abcdefghijklmnopqrstuvwxyz0123456789';
  for (const alphabet of [
    HEX,
    lower,
    lower.toUpperCase(),
    `${lower}ABCDEFGHIJKLMNOPQRSTUVWXYZ+/`,
  ]) {
    const values = noise(24 * 500, alphabet).match(/.{24}/g);
    expect(values.filter(looksRandom).length).toBeGreaterThanOrEqual(498);
  }
});
