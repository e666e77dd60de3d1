// Finds the values in one line of `secrets`. People write such a list with bullets, names, quotes
// and comments, so the result is a guess, and the caller also hides the whole line as it was typed.
import { isSecretName } from '../redact/names.js';

export interface SecretEntry {
  /** What the line calls the value, if anything. */
  name?: string;
  value: string;
  /** It is an option of something like a connection string. Most of those are not secret. */
  isOption?: boolean;
}

/** `- `, `* `, `1. `, `2) ` or `(3) `, and a checkbox if one follows. */
const LIST_MARKER = /^(?:(?:[-*+•–—]|\(?\d{1,3}[.):])(?:\s+|$)|-(?=\d{4,}\b(?!-)))(?:\[[ x]\] )?/;
/** `# the door`, `// the door`, `- the door` or `(the door)` */
const TRAILING_COMMENT = /\s(?:#|\/\/|(?:--?|[–—;]|<-) |\([^()]*\)$)/;
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)'|`([^`]*)`|[“‘]([^”’]*)[”’])/;
/** `NAME=`, `export NAME=`, `the door: ` or `"name": ` */
const NAME_PREFIX =
  /^(?:(?:export|set) )?["']?([A-Za-z_][\w.-]{0,63}(?: [\w.-]{1,32}){0,3})["']?(\s*(?:=>|:=|=|:(?!\/\/))\s*)/;
const SEPARATED_ITEM = /(?:"[^"]*"|'[^']*'|\[[^[\]]*\]|[^,;])+/g;
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;
/** A list in brackets. JSON also matches when its closing bracket is missing. */
const IN_BRACKETS = /^\[(.*)\]$|^\{(?!\{)(.*)\}$|^\((.*)\)$|^[[{] ?(".*)$/;
/** The name of a variable, or a key of `toJSON(secrets)`. */
export const VARIABLE_NAME = /^[A-Z][A-Z\d_]*$/;
/** An unspaced `,` or `=` may be part of a password, so a shorter text beside one is no value. */
const MIN_UNSPACED_LENGTH = 4;
/** A longer line is not parsed. Nobody types one, and some patterns here are not linear in time. */
const MAX_LINE_LENGTH = 4096;

/** Returns the values in a trimmed line. For most lines, the only value is the line itself. */
export function parseSecretLine(line: string): SecretEntry[] {
  if (line.length > MAX_LINE_LENGTH) return [{ value: line }];
  const text = withoutComment(line.replace(LIST_MARKER, ''));
  const items = splitItems(text);
  if (!items) return parseItem(text);
  const entries = items.flatMap(parseItem);
  // `A=1,B=2` and `a=1, b=2` are lists. `Server=db;Password=…` and `host=db port=1` are one secret.
  const isList =
    entries.every(({ name }) => name === undefined) ||
    (!text.includes(';') && entries.every(({ name }) => !name || VARIABLE_NAME.test(name))) ||
    /, |^[[{]/.test(text);
  // The separators may also be part of a single value, so the whole text counts too.
  return [...parseItem(text), ...entries.map((entry) => ({ ...entry, isOption: !isList }))];
}

/** This accepts more names than `isSecretName` does, since the list is known to hold secrets. */
export function suggestsSecret(name: string): boolean {
  return isSecretName(name) || /(?:^|[^a-z])(?:pins?|pass|pwd|keys?|tokens)$/i.test(name);
}

function withoutComment(text: string): string {
  const valueStart = NAME_PREFIX.exec(text)?.[0].length ?? 0;
  const from = valueStart + (QUOTED.exec(text.slice(valueStart))?.[0].length ?? 0);
  const comment = text.slice(from).search(TRAILING_COMMENT);
  return (comment < 0 ? text : text.slice(0, from + comment)).trim().replace(/[,;]$/, '');
}

/** Returns undefined for a line that is not a list of items, such as a sentence with a comma. */
function splitItems(text: string): string[] | undefined {
  const inBrackets = IN_BRACKETS.exec(text)?.slice(1).join('');
  const items = ((inBrackets ?? text).match(SEPARATED_ITEM) ?? []).map((item) => item.trim());
  if (inBrackets !== undefined) return items;
  if (items.length > 1) {
    const isSpaced = /[,;] /.test(text);
    const isItem = (item: string): boolean =>
      NAME_PREFIX.test(item) ||
      isQuoted(item) ||
      (!item.includes(' ') && (isSpaced || item.length >= MIN_UNSPACED_LENGTH));
    const isUrl = text.includes('://') && !isSpaced;
    if (items.every(isItem) && !isUrl) return items;
    return NAME_PREFIX.test(text) && !isUrl
      ? items.filter((item) => NAME_PREFIX.test(item))
      : undefined;
  }
  const words = text.match(WORD) ?? [];
  const isWord = (word: string): boolean => isQuoted(word) || /^\w+=./.test(word);
  return words.length > 1 && words.every(isWord) ? words : undefined;
}

function parseItem(item: string): SecretEntry[] {
  const [prefix = '', name, separator = ''] =
    (isQuoted(item) ? undefined : NAME_PREFIX.exec(item)) ?? [];
  const rest = item.slice(prefix.length);
  if (name !== undefined && !isAssignment(name, separator, rest)) return [{ value: item }];
  const listed = /^\[.*\]$/.test(rest) ? splitItems(rest) : undefined;
  return (listed ?? [rest]).flatMap(candidateValues).map((value) => ({ name, value }));
}

/**
 * Rules out what only resembles an assignment: `abc=def` may be one password, `db:5432` is an
 * address, and `QUJDRA==` is base64.
 */
function isAssignment(name: string, separator: string, rest: string): boolean {
  if (/\s/.test(separator) || suggestsSecret(name)) return true;
  if (rest === '=' || (separator === ':' && /^\d{1,5}\b/.test(rest))) return false;
  return rest.length >= MIN_UNSPACED_LENGTH || VARIABLE_NAME.test(name);
}

/** A quoted value without its quotes, or a text and its passcodes: `482913 for the door`. */
function candidateValues(text: string): string[] {
  if (isQuoted(text)) {
    const inner = text.slice(1, -1);
    const unescaped =
      text[0] === '"' ? inner.replace(/\\(["\\])/g, '$1') : inner.replace(/''/g, "'");
    return [inner, unescaped];
  }
  const words = text.split(/\s+/);
  // Short numbers count as PINs only if the text starts with a digit, since one within a sentence
  // may be a year. Four or more groups of digits are taken for one long number.
  const pins = /^\d/.test(text) ? words.filter((word) => /^\d{4,5}$/.test(word)) : [];
  return [text, ...words.filter(looksLikePasscode), ...(pins.length < 4 ? pins : [])];
}

function isQuoted(text: string): boolean {
  return QUOTED.exec(text)?.[0] === text;
}

/** True for `482913` or `hunter2`, but not for a word, a date or a small number. */
export function looksLikePasscode(word: string): boolean {
  return /^[\w!@#$%^&*]{6,}$/.test(word) && /\d/.test(word);
}
