// Reads `secrets` and STATUS_SECRETS. A warning names a line by its number, and never quotes it.
import { isObject, leavesOf } from '../base/json.js';
import { tryParseJson } from '../base/parse-json.js';
import { isWorthHiding } from '../redact/spellings.js';
import { entriesIn, looksLikeCode, namesSecret, VARIABLE, type Entry } from './secret-line.js';

export interface SecretList {
  secrets: string[];
  warnings: string[];
}

/**
 * Where a line stands. In a secret of several lines, short lines are normal, and most values are
 * ordinary words. Those of `base64` hold no values at all.
 */
type Context = 'list' | 'document' | 'base64';

/** `${{ secrets.PIN }}`, `$PIN`, `${PIN}`, `$env:PIN`, `%PIN%` or a bare `secrets.PIN` */
export const UNEXPANDED =
  /\$?\{\{ ?(?:secrets|env|vars|inputs|github|steps|needs|matrix|toJSON)\b.{0,200}\}\}|^(?:\$(?:env:)?[A-Z_]{2}[A-Z\d_]*|\$[{(]\w+[})]|%[A-Z_]{2}\w*%|secrets\.[A-Z_]\w*)$/;
const WARNINGS = {
  unexpanded:
    'names a variable or an expression that was not filled in, so its value is not hidden.',
  short:
    'is too short or too common to hide. A value needs 3 characters, and may not be a word such as true.',
  json: 'starts JSON that is not valid, so its values may not be hidden. Use toJSON(), or one value a line.',
};
/** A setting that is wrong throughout need not say so for each line. */
const MOST_WARNINGS = 5;
const STARTS_JSON = /^\{ *(?:["']|\w+: )|^\[ *".*[^\]]$/;
/** `secrets:` or `"pins": [`, whose values are on the lines below. */
const HEADING = /^(?:- )?"?([\w-]+)"?: ?[[{]?$|^\[([A-Za-z][\w ".-]*)\]$/;

export function readSecretList(text: string): SecretList {
  const inJson = leavesOfJson(text);
  if (inJson?.length) {
    const unexpanded = inJson.some((value) => UNEXPANDED.test(value));
    return {
      secrets: [...inJson, ...(text.trim().includes('\n') ? [] : [text])],
      warnings: unexpanded ? [`a value ${WARNINGS.unexpanded}`] : [],
    };
  }
  const lines = text.split(/\r\n?|\n/);
  const secrets = [text];
  const warnings: string[] = [];
  const warn = (index: number, kind: keyof typeof WARNINGS): void =>
    void warnings.push(`line ${index + 1} ${WARNINGS[kind]}`);
  let heading = '';
  for (const [index, context] of contextsOf(lines, (at) => warn(at, 'json')).entries()) {
    const line = lines[index]?.trim() ?? '';
    if (line) secrets.push(line);
    if (!line || context === 'base64') continue;
    const isNested = /^\s/.test(lines[index] ?? '');
    const ownHeading = context === 'document' ? HEADING.exec(line)?.slice(1).join('') : undefined;
    heading = ownHeading ?? (isNested ? heading : '');
    const leaves = leavesOfJson(line);
    for (const leaf of leaves ?? []) secrets.push(leaf);
    if (leaves || ownHeading) continue;

    const entries = entriesIn(line).filter(({ name, value, isSetting }) => {
      if (namesSecret(name ?? '') || namesSecret(heading) || looksLikeCode(value)) return true;
      if (context === 'list') return !isSetting;
      return name === undefined ? !isNested || /^\d{4,}$/.test(value) : VARIABLE.test(name);
    });
    for (const { value } of entries) secrets.push(value);
    if (context === 'document') continue;
    if (entries.some(({ value }) => UNEXPANDED.test(value))) warn(index, 'unexpanded');
    else if (STARTS_JSON.test(line)) warn(index, 'json');
    else if (entries.some(isTooCommon)) warn(index, 'short');
  }
  return { secrets, warnings: warnings.slice(0, MOST_WARNINGS) };
}

function leavesOfJson(text: string): string[] | undefined {
  const parsed = /^\s*[{[]/.test(text) ? tryParseJson(text) : undefined;
  return isObject(parsed) || Array.isArray(parsed) ? leavesOf(parsed) : undefined;
}

/** An empty value is a secret that is not set, and `DEBUG=true` a line of a file of settings. */
function isTooCommon({ name, value }: Entry): boolean {
  return value !== '' && !isWorthHiding(value) && (name === undefined || namesSecret(name));
}

function contextsOf(lines: readonly string[], onBadJson: (index: number) => void): Context[] {
  const contexts = lines.map((): Context => 'list');
  const endOf = (start: number, pattern: RegExp): number => {
    let end = start + 1;
    while (end < lines.length && !pattern.test(lines[end] ?? '')) end++;
    return Math.min(end + 1, lines.length);
  };
  let isIndented = false;
  for (let index = 0, end; index < lines.length; index = end) {
    const line = lines[index] ?? '';
    const next = lines[index + 1] ?? '';
    end = index + 1;
    if (/^\s*-----BEGIN [^-]+-----\s*$/.test(line)) {
      contexts.fill('base64', index, (end = endOf(index, /-----END /)));
    } else if (/^[A-Za-z\d+/]{60,}$/.test(line) && next.endsWith('=') && next.length <= 4) {
      contexts[end++] = 'base64';
    } else if (/^\s*[{[]\s*$/.test(line)) {
      const indent = line.search(/\S/);
      end = endOf(index, new RegExp(`^\\s{0,${indent}}[}\\]],?\\s*$`));
      contexts.fill('document', index, end);
      // An array of texts is a list, between its brackets.
      const isList = line.includes('[') && !/[{[]/.test(next);
      if (isList) contexts.fill('list', index + 1, end - 1);
      if (!leavesOfJson(lines.slice(index, end).join('\n'))) onBadJson(index);
    } else if (!/^\s+(?:[-*]|\d+\.) [^:]*$/.test(next)) {
      // YAML, XML and scripts indent their lines, and an INI file has sections.
      isIndented ||= /^\s+\S/.test(next) && /^[^\s*-].*[^\w"']$|^- \w+:$/.test(line);
      isIndented ||= /^\[[A-Za-z][\w ".-]*\]$/.test(line) && /^[\w.-]+ ?=/.test(next);
    }
  }
  return isIndented ? contexts.map((each) => (each === 'list' ? 'document' : each)) : contexts;
}
