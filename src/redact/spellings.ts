import { stringifyJson, unicodeEscape } from '../base/json.js';
import { stripAnsi } from './ansi.js';
import { isTrivial } from './value-kinds.js';

const MIN_LENGTH = 3;
const MIN_BASE64_LENGTH = 6;
const XML_ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** The forms in which programs commonly print a secret or one of its lines: escaped or encoded. */
export function spellings(secret: string): string[] {
  const plain = stripAnsi(secret).trim();
  const wholes = distinct([secret, plain, withoutPadding(secret), withoutQuotes(plain)]);
  const lines = secret.split(/[\r\n]+/).map((line) => line.trim());
  // An unquoted `echo $SECRET` collapses white space.
  const squeezed = plain.replace(/[ \t]+/g, ' ');
  return distinct([
    ...distinct([...wholes, ...lines, squeezed])
      .filter(isWorthHiding)
      .flatMap(escapedForms),
    ...wholes.filter(isWorthHiding).flatMap(base64Forms),
  ]);
}

/**
 * Like `spellings`, for a search that finds substrings too. Omits forms that are part of another.
 */
export function spellingsForPieces(value: string): string[] {
  const [, ...shifted] = embeddedBase64Forms(value);
  const encoded = withUrlSafeForms([Buffer.from(value).toString('base64'), ...shifted]);
  return distinct([...escapedForms(value), ...encoded]);
}

function withoutQuotes(secret: string): string {
  return secret.length > 8 && /^".*"$/s.test(secret) ? secret.slice(1, -1) : secret;
}

/** Programs drop the `=` padding of base64, or mistake it for the separator of `key=value`. */
function withoutPadding(secret: string): string {
  return secret.trim().replace(/={1,2}$/, '');
}

function distinct(texts: readonly string[]): string[] {
  return [...new Set(texts)];
}

export function isWorthHiding(value: string): boolean {
  return value.trim().length >= MIN_LENGTH && !isTrivial(value.trim());
}

function escapedForms(value: string): string[] {
  if (/^[\w.-]+$/.test(value)) return [value];
  const json = JSON.stringify(value).slice(1, -1);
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
    stringifyJson(value).slice(1, -1),
    json.replace(/[^\0-~]/g, unicodeEscape),
    json.replace(/[<>&]/g, unicodeEscape),
    json.replaceAll('/', '\\/'),
    value.replace(/[&<>"']/g, (char) => XML_ENTITIES[char] ?? char),
    value.replace(/[&<>]/g, (char) => XML_ENTITIES[char] ?? char),
    // The quoting of `set -x`, of Python's shlex, of SQL and PowerShell, of CSV and of `printf %q`.
    ...["'\\''", `'"'"'`, "''", "\\'"].map((quote) => value.replaceAll("'", quote)),
    value.replaceAll('"', '""'),
    value.replace(/["$\\`]/g, '\\$&'),
    value.replace(/[ !"$&'()*,;<>?[\\\]^`{|}]/g, '\\$&'),
    ...urls,
    ...urls.map((text) => text.replace(/%../g, (code) => code.toLowerCase())),
  ];
}

function base64Forms(value: string): string[] {
  const alone = Buffer.from(value).toString('base64');
  const embedded = embeddedBase64Forms(value);
  const wrapped =
    alone.length > 64 ? [76, 64].flatMap((width) => wrapLines(embedded[0] ?? '', width)) : [];
  const texts = [alone, withoutPadding(alone), ...embedded, ...wrapped];
  return withUrlSafeForms(texts.filter((text) => text.length >= MIN_BASE64_LENGTH));
}

/**
 * The base64 of a value inside longer data, at each of the three byte alignments. The characters at
 * each end depend on the neighbouring bytes, so they are left out.
 */
function embeddedBase64Forms(value: string): string[] {
  const bytes = Buffer.from(`\0\0${value}`);
  const length = bytes.length - 2;
  return [0, 1, 2].map((shift) =>
    bytes
      .toString('base64', 2 - shift)
      .slice(Math.ceil((shift * 4) / 3), Math.floor(((shift + length) * 4) / 3)),
  );
}

function withUrlSafeForms(encoded: string[]): string[] {
  const forUrls = encoded
    .filter((text) => text.includes('+') || text.includes('/'))
    .map((text) => text.replaceAll('+', '-').replaceAll('/', '_'));
  return encoded.concat(forUrls);
}

function wrapLines(text: string, width: number): string[] {
  const lines = [];
  for (let at = 0; at < text.length; at += width) lines.push(text.slice(at, at + width));
  return lines;
}
