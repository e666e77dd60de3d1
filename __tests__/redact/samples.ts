import { readFileSync } from 'node:fs';
import { noise } from '../support/values.js';

export const base64 = (text) => Buffer.from(text).toString('base64');
export const HEX = '0123456789abcdef';

const LOGIN = base64('ci:swordfish');
const VALUES = {
  WORD: 'swordfish',
  PASSWORD: 'Tr0ub4dor',
  RANDOM: noise(32),
  HEX32: noise(32, HEX),
  HEX40: noise(40, HEX),
  UUID: [8, 4, 4, 4, 12].map((length) => noise(length, HEX)).join('-'),
  BASE64: `${noise(9)}/${noise(12)}+${noise(20)}=`,
  LOGIN,
  CONFIG: base64(JSON.stringify({ auths: { 'images.example': { auth: LOGIN } } })),
};
const NAMES = new RegExp(Object.keys(VALUES).join('|'), 'g');

/** The cases of a file beside this one: each line, its text, and that with its marked parts hidden. */
export function casesIn(file) {
  const lines = readFileSync(`__tests__/redact/${file}`, 'utf8').split(/\r?\n/);
  return lines
    .filter((line) => line && !line.startsWith('## '))
    .map((line) => {
      const marked = line.replaceAll('⏎', '\n');
      const text = marked.replace(/«([^]*?)»/g, (_, part) =>
        part.replace(NAMES, (name) => VALUES[name]),
      );
      return [line, text, marked.replace(/«[^]*?»/g, '***')];
    });
}
