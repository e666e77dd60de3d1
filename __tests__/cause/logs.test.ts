import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { causeKey } from '../../src/cause/key.js';
import { causesOf, explain, lineOf } from './shop.js';

// What real tools printed for a small broken project, whose passing tests log errors.
// Each NAME.log has its causes and its excerpt beside it, in NAME.txt.
const FOLDER = '__tests__/cause/logs';
const NAMES = fs.readdirSync(FOLDER).flatMap((file) => /^(.*)\.log$/.exec(file)?.[1] ?? []);
const read = (name) => fs.readFileSync(`${FOLDER}/${name}.log`, 'utf8');
const eachLine = (log, change) => log.trimEnd().split('\n').map(change).join('\n');

const NOISE_BEFORE = Array.from({ length: 40 }, (_, index) =>
  [
    `2026-03-01 12:00:${index} ERROR could not reach the cache`,
    'Error: connect ECONNREFUSED 127.0.0.1:6379',
    '    at connect (src/a.js:1:1)',
    `ok ${index} - starts without a cache\n`,
  ].join('\n'),
).join('');
const NOISE_AFTER = Array.from({ length: 12 }, (_, index) => `Removing container ${index}\n`).join(
  '',
);

describe.each(NAMES)('%s', (name) => {
  const log = read(name);
  const { causes, output } = explain(log);
  const [first] = causes.map(lineOf);

  test('gives the causes and the excerpt that are checked in (UPDATE=1 rewrites them)', () => {
    const shown = `${causes.map(lineOf).join('\n')}\n\n${output}\n`;
    if (process.env.UPDATE) fs.writeFileSync(`${FOLDER}/${name}.txt`, shown);
    expect(shown).toBe(fs.readFileSync(`${FOLDER}/${name}.txt`, 'utf8'));
  });

  test('blames nothing that a passing test logged', () => {
    expect(first).toBeDefined();
    expect(causes.map(lineOf).join('\n')).not.toMatch(/declined|ECONNREFUSED|refused|flaky|rounds/);
  });

  test('gives the same first cause amid noise, in a job log, and with CRLF', () => {
    const variants = [
      `${NOISE_BEFORE}\n${log}\n${NOISE_AFTER}`,
      eachLine(log, (line) => `2026-03-01T12:00:01.1234567Z ${line}\r`),
    ];
    expect(variants.map((variant) => causesOf(variant)[0])).toEqual([first, first]);
  });

  test('gives the same key behind the prefix of BuildKit, and on another machine', () => {
    const variants = [
      eachLine(log, (line) => (/^(::|\{"Time)/.test(line) ? line : `#12 3.456 ${line}`)),
      log.replaceAll('/home/runner/', '/Users/runner/'),
    ];
    const keys = variants.map((variant) => causeKey(causesOf(variant)[0]));
    expect(keys).toEqual([causeKey(first), causeKey(first)]);
  });
});
