import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import { Redactor } from '../../src/redact/redactor.js';
import { patternWarnings } from '../../src/settings/pattern-warnings.js';
import { readSecretList } from '../../src/settings/secret-list.js';
import { patterns } from '../../src/settings/values.js';
import { noise } from '../support/values.js';

const redact = (list, text) => new Redactor(readSecretList(list).secrets).text(text);
const PEM = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });

describe('a list as people write it', () => {
  test.each([
    '- #',
    '* #',
    '1. #',
    '2) #',
    '- [ ] #',
    '# \\# the door',
    '#\t\\#door',
    '# // the door',
    '# - the door',
    '# (the door)',
    '"#"',
    "- '#' \\# the door",
    '`#`',
    '"#",',
    'DOOR=#',
    'export DOOR="#"',
    'door: #',
    'the door = #',
    '- door: "#" \\# north',
    '[#]',
    'doors:\n  - #',
    'secrets:\n  door: #',
    '[\n  "#"\n]\nanother-one',
    '{\n  "DOOR": "#"\n}\nanother-one',
    'Server=db;Database=shop;Password=#;',
    'host=db port=5432 password=#',
  ])('%j hides its value, and its lines as typed', (form) => {
    for (const value of ['482913', '4829', 'swordfish', noise(24)]) {
      const list = form.replace(/(?<!\\)#/, value).replace('\\#', '#');
      const line = list.split('\n').find((each) => each.includes(value));
      expect(redact(list, `a ${value} b ${line.trim()}`)).toBe('a *** b ***');
      expect(readSecretList(list).warnings).toEqual([]);
    }
  });

  test.each([
    '4829,7712',
    '4829, 7712',
    '4829; 7712',
    '4829 7712',
    '[4829, 7712]',
    '["4829", "7712"]',
    "['4829', '7712']",
    '"4829" "7712"',
    'NORTH=4829,SOUTH=7712',
    'north: 4829, south: 7712',
    'pins: [4829, 7712]',
    '- 4829\r\n- 7712',
  ])('%j hides both values', (list) => {
    expect(redact(list, 'Tried 4829 and then 7712')).toBe('Tried *** and then ***');
  });

  test.each([
    ['Server=database;Catalog=orders;Password=swordfish', 'database orders'],
    ['https://auth.example/login?scope=openid,email', 'openid email login'],
    ['open the door, please', 'open the door and please'],
    ['db:5432', '5432'],
    ['482913 # the door', 'the door'],
    ['kind: Config\nclusters:\n- cluster:\n    server: local\n  name: default', 'Config default'],
    ['[default]\nregion = europe\naws_secret_access_key = swordfish', 'default europe'],
    ['{\n  "type": "service_account"\n}\nanother-one', 'service_account'],
  ])('%j leaves its ordinary words alone', (list, text) => {
    expect(redact(list, text)).toBe(text);
  });

  test('the password of a URL is hidden by itself too', () => {
    const list = 'postgres://app:Tr0ub4d@db/shop\nazure://app-1:h0rse-1?tenantId=t1';
    expect(redact(list, 'Tr0ub4d and h0rse-1 for shop')).toBe('*** and *** for shop');
  });
});

describe('a warning about secrets', () => {
  const SHORT =
    'is too short or too common to hide. A value needs 3 characters, and may not be a word such as true.';
  const UNFILLED =
    'names a variable or an expression that was not filled in, so its value is not hidden.';
  const BROKEN =
    'starts JSON that is not valid, so its values may not be hidden. Use toJSON(), or one value a line.';

  test.each([
    ['42', `line 1 ${SHORT}`],
    ['swordfish\n\n- 42', `line 3 ${SHORT}`],
    ['PIN=42', `line 1 ${SHORT}`],
    ['true', `line 1 ${SHORT}`],
    [`${PEM}42`, `line 4 ${SHORT}`],
    ['${{ secrets.PIN }}', `line 1 ${UNFILLED}`],
    ['- $DOOR_PIN', `line 1 ${UNFILLED}`],
    ['PIN=${pin}', `line 1 ${UNFILLED}`],
    ['secrets.PIN', `line 1 ${UNFILLED}`],
    ['{"PIN": "$PIN"}', `a value ${UNFILLED}`],
    ['{"door": "4829"', `line 1 ${BROKEN}`],
    ["{'door': '4829'}", `line 1 ${BROKEN}`],
    ['swordfish\n{\n  "door": 4829,\n}', `line 2 ${BROKEN}`],
  ])('is given for %j', (list, warning) => {
    expect(readSecretList(list).warnings).toEqual([warning]);
  });

  test('does not keep the values of broken JSON from being hidden', () => {
    expect(redact('{"door": "4829", \'gate\': 7712', '4829 7712')).toBe('*** ***');
  });

  test.each([
    '\nswordfish\n\n',
    '- \n- swordfish\nPIN=\n- ""',
    PEM,
    `${PEM.replace('\n-----END', '\n==\n-----END')}swordfish`,
    `${'QUJD'.repeat(19)}\n==`,
    '{\n  "on": true,\n  "n": [\n    1\n  ]\n}\nswordfish',
    '{"on": true, "n": 1}',
    '{}',
    'users:\n- name: ci\n  user:\n    on: 1',
    'DEBUG=true\nDB_PASSWORD=swordfish',
    '$2b$10$abcdefgh',
    '$ecret',
    'QUJDRA==',
  ])('is not given for %j', (list) => {
    expect(readSecretList(list).warnings).toEqual([]);
  });
});

describe('a warning about a pattern', () => {
  const warningsFor = (text) => patternWarnings(patterns(text).value);

  test.each([
    ['/acme-\\d+/i', 'stands between slashes'],
    ['/ACME-\\d+/', 'stands between slashes'],
    ['- ACME-\\d+', 'starts like an item of a list'],
    ["'ACME-\\d+'", 'stands between quotes'],
    ['"ACME-\\d+"', 'stands between quotes'],
    ['ACME-\\d+ # licences', 'has a comment'],
    ['ACME-*', 'looks like a glob'],
    ['key_*_live', 'looks like a glob'],
    ['ACME-\\\\d+', 'has a doubled backslash'],
    ['ACME-[[:digit:]]+', 'uses syntax that JavaScript reads as plain letters'],
    ['ACME-\\d+|', 'also matches an empty text'],
    ['\\d*', 'also matches an empty text'],
    ['${{ vars.PATTERN }}', 'names a variable or an expression'],
    ['$PATTERN', 'names a variable or an expression'],
  ])('for %j says that it %s', (pattern, start) => {
    const expected = `pattern 2 ${start}`;
    expect(warningsFor(`ID-\\d+\n${pattern}`).map((it) => it.slice(0, expected.length))).toEqual([
      expected,
    ]);
  });

  test.each([
    'ACME-\\d+',
    '(?i)acme-\\w*',
    'ACME-.*',
    'pin: *\\d+',
    '/home/\\w+',
    '"code":"\\w+"',
    '-\\d{6}',
    'C:\\\\Users\\\\\\w+',
    '(?<=pin=)\\d+$',
  ])('is not given for %j', (pattern) => {
    expect(warningsFor(pattern)).toEqual([]);
  });
});
