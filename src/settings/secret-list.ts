// Reads `secrets` and STATUS_SECRETS. A warning names a line by its number, and never quotes it.
import { isObject, scalarTexts } from '../base/json.js';
import { tryParseJson } from '../base/parse-json.js';
import { isWorthHiding } from '../redact/spellings.js';
import {
  parseSecretLine,
  looksLikePasscode,
  suggestsSecret,
  VARIABLE_NAME,
  type SecretEntry,
} from './secret-line.js';

export interface SecretList {
  secrets: string[];
  warnings: string[];
}

/**
 * What kind of text a line is part of.
 * - `list`: a list with a secret on each line.
 * - `document`: one secret of several lines, such as a JSON, YAML or INI file. Short lines are normal
 *   there, and most of its values are ordinary words.
 * - `base64`: a PEM block or wrapped base64, whose lines have no separate values in them.
 */
type LineKind = 'list' | 'document' | 'base64';

/** `${{ secrets.PIN }}`, `$PIN`, `${PIN}`, `$env:PIN`, `%PIN%` or a bare `secrets.PIN` */
export const UNEXPANDED_REFERENCE =
  /\$?\{\{ ?(?:secrets|env|vars|inputs|github|steps|needs|matrix|toJSON)\b.{0,200}\}\}|^(?:\$(?:env:)?[A-Z_]{2}[A-Z\d_]*|\$[{(]\w+[})]|%[A-Z_]{2}\w*%|secrets\.[A-Z_]\w*)$/;
const WARNINGS = {
  unexpanded:
    'names a variable or an expression that was not filled in, so its value is not hidden.',
  short:
    'is too short or too common to hide. A value needs 3 characters, and may not be a word such as true.',
  json: 'starts JSON that is not valid, so its values may not be hidden. Use toJSON(), or one value a line.',
};
/** A list that is wrong throughout does not need a warning for each line. */
const MAX_WARNINGS = 5;
const STARTS_JSON = /^\{ *(?:["']|\w+: )|^\[ *".*[^\]]$/;
/** `secrets:` or `"pins": [`, whose values are on the lines below. */
const HEADING = /^(?:- )?"?([\w-]+)"?: ?[[{]?$|^\[([A-Za-z][\w ".-]*)\]$/;

export function readSecretList(text: string): SecretList {
  const values = jsonValues(text);
  if (!values?.length) return readLines(text);
  const isOneLine = !text.trim().includes('\n');
  const hasUnexpanded = values.some((value) => UNEXPANDED_REFERENCE.test(value));
  return {
    secrets: isOneLine ? [...values, text] : values,
    warnings: hasUnexpanded ? [`a value ${WARNINGS.unexpanded}`] : [],
  };
}

/** The secrets are the whole text, each of its lines, and the values that are found in those. */
function readLines(text: string): SecretList {
  const lines = text.split(/\r\n?|\n/);
  const secrets = [text];
  const warnings: string[] = [];
  const warn = (index: number, warning: keyof typeof WARNINGS): void => {
    warnings.push(`line ${index + 1} ${WARNINGS[warning]}`);
  };
  let heading = '';
  for (const [index, kind] of classifyLines(lines, (at) => warn(at, 'json')).entries()) {
    const line = lines[index]?.trim() ?? '';
    if (line) secrets.push(line);
    if (!line || kind === 'base64') continue;
    const isIndented = /^\s/.test(lines[index] ?? '');
    const newHeading = kind === 'document' ? HEADING.exec(line)?.slice(1).join('') : undefined;
    heading = newHeading ?? (isIndented ? heading : '');
    const values = jsonValues(line);
    for (const value of values ?? []) secrets.push(value);
    if (values || newHeading) continue;

    const entries = parseSecretLine(line).filter((entry) =>
      isLikelySecret(entry, { kind, heading, isIndented }),
    );
    for (const { value } of entries) secrets.push(value);
    if (kind === 'document') continue;
    if (entries.some(({ value }) => UNEXPANDED_REFERENCE.test(value))) warn(index, 'unexpanded');
    else if (STARTS_JSON.test(line)) warn(index, 'json');
    else if (entries.some(isTooCommon)) warn(index, 'short');
  }
  return { secrets, warnings: warnings.slice(0, MAX_WARNINGS) };
}

/** In a list, a value is secret unless there is a sign against it. In a document, the reverse. */
function isLikelySecret(
  { name, value, isOption }: SecretEntry,
  line: { kind: LineKind; heading: string; isIndented: boolean },
): boolean {
  if (suggestsSecret(name ?? '') || suggestsSecret(line.heading)) return true;
  if (looksLikePasscode(value)) return true;
  if (line.kind === 'list') return !isOption;
  if (name !== undefined) return VARIABLE_NAME.test(name);
  return !line.isIndented || /^\d{4,}$/.test(value);
}

/** The values at any depth of a JSON object or array. Returns undefined for any other text. */
function jsonValues(text: string): string[] | undefined {
  const parsed = /^\s*[{[]/.test(text) ? tryParseJson(text) : undefined;
  return isObject(parsed) || Array.isArray(parsed) ? scalarTexts(parsed) : undefined;
}

/** Neither an empty value, which is an unset secret, nor a setting like `DEBUG=true` counts. */
function isTooCommon({ name, value }: SecretEntry): boolean {
  return value !== '' && !isWorthHiding(value) && (name === undefined || suggestsSecret(name));
}

const PEM_BEGIN = /^\s*-----BEGIN [^-]+-----\s*$/;
const PEM_END = /-----END /;
const FULL_BASE64_LINE = /^[A-Za-z\d+/]{60,}$/;
const LONE_OPENING_BRACKET = /^\s*[{[]\s*$/;
const INDENTED_LIST_ITEM = /^\s+(?:[-*]|\d+\.) [^:]*$/;
/** A line that ends in punctuation, such as `server:`, `<config>`, `if (x) {` or `- name:`. */
const OPENS_BLOCK = /^[^\s*-].*[^\w"']$|^- \w+:$/;
const INI_SECTION = /^\[[A-Za-z][\w ".-]*\]$/;
const INI_ASSIGNMENT = /^[\w.-]+ ?=/;

function classifyLines(lines: readonly string[], onBadJson: (index: number) => void): LineKind[] {
  const kinds = lines.map((): LineKind => 'list');
  /** The index after the line that closes the block, or after the last line if none does. */
  const findBlockEnd = (start: number, closingLine: RegExp): number => {
    let end = start + 1;
    while (end < lines.length && !closingLine.test(lines[end] ?? '')) end++;
    return Math.min(end + 1, lines.length);
  };
  let isDocument = false;
  let index = 0;
  while (index < lines.length) {
    const line = lines[index] ?? '';
    const next = lines[index + 1] ?? '';
    let end = index + 1;
    if (PEM_BEGIN.test(line)) {
      end = findBlockEnd(index, PEM_END);
      kinds.fill('base64', index, end);
    } else if (FULL_BASE64_LINE.test(line) && next.endsWith('=') && next.length <= 4) {
      // The next line is the remainder of wrapped base64, not a secret that is too short.
      kinds[index + 1] = 'base64';
      end = index + 2;
    } else if (LONE_OPENING_BRACKET.test(line)) {
      const indent = line.search(/\S/);
      end = findBlockEnd(index, new RegExp(`^\\s{0,${indent}}[}\\]],?\\s*$`));
      kinds.fill('document', index, end);
      // The lines between the brackets of an array of strings are a list.
      const isArrayOfStrings = line.includes('[') && !/[{[]/.test(next);
      if (isArrayOfStrings) kinds.fill('list', index + 1, end - 1);
      if (!jsonValues(lines.slice(index, end).join('\n'))) onBadJson(index);
    } else {
      isDocument ||= showsDocumentStructure(line, next);
    }
    index = end;
  }
  return isDocument ? kinds.map((kind) => (kind === 'list' ? 'document' : kind)) : kinds;
}

/** YAML, XML and scripts indent their blocks, and INI has sections. An indented list is neither. */
function showsDocumentStructure(line: string, next: string): boolean {
  if (INDENTED_LIST_ITEM.test(next)) return false;
  return (
    (/^\s+\S/.test(next) && OPENS_BLOCK.test(line)) ||
    (INI_SECTION.test(line) && INI_ASSIGNMENT.test(next))
  );
}
