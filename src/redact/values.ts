import { stripAnsi } from './ansi.js';
import { isSecretName, isTrivial } from './names.js';
import type { Finder } from './span.js';

const SHORTEST = 3;
/** A variable is only guessed to be secret, and `PASSWORD=test` must not blank every "test". */
const SHORTEST_GUESSED = 6;
const SHORTEST_BASE64 = 6;
const FILE_PATH = /^(?:[/~.]|[A-Za-z]:\\)[\w ./\\~-]*\.\w{2,5}$/;

export function secretsInEnvironment(env: NodeJS.ProcessEnv): string[] {
  return Object.entries(env).flatMap(([name, value = '']) =>
    value.length >= SHORTEST_GUESSED && isSecretName(name) && !FILE_PATH.test(value) ? [value] : [],
  );
}

/** Finds secrets as literal text, in each spelling that programs commonly give them. */
export function valueFinder(secrets: readonly string[]): Finder {
  const needles = spellings(secrets);
  const shortest = needles.reduce((least, needle) => Math.min(least, needle.length), Infinity);

  // One pass whatever the number of secrets: each position costs a look-up of three characters.
  const possible = new Uint8Array(1 << 16);
  const byStart = new Map<number, string[]>();
  for (const needle of needles) {
    const slot = slotAt(needle, 0);
    possible[slot] = 1;
    const alike = byStart.get(slot);
    if (alike) alike.push(needle);
    else byStart.set(slot, [needle]);
  }

  return (text, spans) => {
    for (let at = 0; at <= text.length - shortest; at++) {
      const slot = slotAt(text, at);
      if (possible[slot] === 0) continue;
      for (const needle of byStart.get(slot) ?? []) {
        if (text.startsWith(needle, at)) spans.push([at, at + needle.length]);
      }
    }
  };
}

function slotAt(text: string, at: number): number {
  return (
    (text.charCodeAt(at) * 1601 + text.charCodeAt(at + 1) * 41 + text.charCodeAt(at + 2)) & 0xffff
  );
}

function spellings(secrets: readonly string[]): string[] {
  const wholes = distinct(secrets).flatMap((secret) => [
    secret,
    stripAnsi(secret).trim(),
    withoutPadding(secret),
  ]);
  const lines = distinct(secrets)
    .flatMap((secret) => secret.split(/[\r\n]+/))
    .map((line) => line.trim());
  return distinct([
    ...distinct([...wholes, ...lines])
      .filter(isWorthHiding)
      .flatMap(escaped),
    ...distinct(wholes).filter(isWorthHiding).flatMap(inBase64),
  ]);
}

/** Programs drop the `=` that end a base64 secret, or take the first for the sign of `key=value`. */
function withoutPadding(secret: string): string {
  return secret.trim().replace(/={1,2}$/, '');
}

function distinct(texts: readonly string[]): string[] {
  return [...new Set(texts)];
}

function isWorthHiding(value: string): boolean {
  return value.trim().length >= SHORTEST && !isTrivial(value.trim());
}

function escaped(value: string): string[] {
  if (/^[\w.-]+$/.test(value)) return [value];
  const json = JSON.stringify(value).slice(1, -1);
  const unit = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const byte = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
  const wellFormed = Buffer.from(value).toString();
  const url = encodeURIComponent(wellFormed);
  const strict = url.replace(/[!'()*]/g, byte);
  const urls = [
    url,
    strict,
    strict.replaceAll('%20', '+'),
    strict.replaceAll('%2F', '/'),
    encodeURI(wellFormed),
    new URLSearchParams({ v: value }).toString().slice(2),
  ];
  return [
    value,
    json,
    JSON.stringify(json).slice(1, -1),
    json.replace(/[^\0-~]/g, unit),
    json.replace(/[<>&]/g, unit),
    json.replaceAll('/', '\\/'),
    ...urls,
    ...urls.map((text) => text.replace(/%../g, (code) => code.toLowerCase())),
  ];
}

function inBase64(value: string): string[] {
  const bytes = Buffer.from(`\0\0${value}`);
  const length = bytes.length - 2;
  const alone = bytes.toString('base64', 2);
  // Inside longer data, only the characters that depend on no neighbouring byte are known.
  const embedded = [0, 1, 2].map((shift) =>
    bytes
      .toString('base64', 2 - shift)
      .slice(Math.ceil((shift * 4) / 3), Math.floor(((shift + length) * 4) / 3)),
  );
  const wrapped =
    alone.length > 64
      ? [/.{1,76}/g, /.{1,64}/g].flatMap((line) => embedded[0]?.match(line) ?? [])
      : [];
  const texts = [alone, alone.replace(/=+$/, ''), ...embedded, ...wrapped].filter(
    (text) => text.length >= SHORTEST_BASE64,
  );
  const forUrls = texts
    .filter((text) => /[+/]/.test(text))
    .map((text) => text.replaceAll('+', '-').replaceAll('/', '_'));
  return texts.concat(forUrls);
}
