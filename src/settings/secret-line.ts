// One line of `secrets`, as people write lists. Which secret it holds is a guess, so the caller
// hides the line as typed too.
import { isSecretName } from '../redact/names.js';

export interface Entry {
  /** What the line calls the value, if anything. */
  name?: string;
  value: string;
  /** One of several named values, as in a connection string, most of which are no secret. */
  isSetting?: boolean;
}

/** `- `, `* `, `1. `, `2) ` or `(3) `, with any box to tick. */
const BULLET = /^(?:(?:[-*+•–—]|\(?\d{1,3}[.):])(?:\s+|$)|-(?=\d{4,}\b(?!-)))(?:\[[ x]\] )?/;
/** `# the door`, `// the door`, `- the door` or `(the door)` */
const COMMENT = /\s(?:#|\/\/|(?:--?|[–—;]|<-) |\([^()]*\)$)/;
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)'|`([^`]*)`|[“‘]([^”’]*)[”’])/;
/** `NAME=`, `export NAME=`, `the door: ` or `"name": ` */
const NAME =
  /^(?:(?:export|set) )?["']?([A-Za-z_][\w.-]{0,63}(?: [\w.-]{1,32}){0,3})["']?(\s*(?:=>|:=|=|:(?!\/\/))\s*)/;
const SEPARATED_ITEM = /(?:"[^"]*"|'[^']*'|\[[^[\]]*\]|[^,;])+/g;
const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;
/** JSON counts without its end too. */
const IN_BRACKETS = /^\[(.*)\]$|^\{(?!\{)(.*)\}$|^\((.*)\)$|^[[{] ?(".*)$/;
/** The name of a variable, or a key of `toJSON(secrets)`. */
export const VARIABLE = /^[A-Z][A-Z\d_]*$/;
/** Between signs that may just as well be part of a password, a shorter text is no value. */
const SHORTEST_UNSPACED = 4;
/** Nobody types a longer one, and the patterns here are not all linear. */
const LONGEST_LINE = 4096;

/** The values that a trimmed line plainly holds. For most lines, that is the line itself. */
export function entriesIn(line: string): Entry[] {
  if (line.length > LONGEST_LINE || !/\W/.test(line)) return [{ value: line }];
  const text = withoutComment(line.replace(BULLET, ''));
  const items = itemsOf(text);
  if (!items) return entryOf(text);
  const entries = items.flatMap(entryOf);
  // `A=1,B=2` and `a=1, b=2` are lists. `Server=db;Password=…` and `host=db port=1` are one secret.
  const isList =
    entries.every(({ name }) => name === undefined) ||
    (!text.includes(';') && entries.every(({ name }) => !name || VARIABLE.test(name))) ||
    /, |^[[{]/.test(text);
  // The signs between the items may also be part of one value.
  return [...entryOf(text), ...entries.map((entry) => ({ ...entry, isSetting: !isList }))];
}

/** Whether a name says that its value is secret, in a list that is known to hold secrets. */
export function namesSecret(name: string): boolean {
  return isSecretName(name) || /(?:^|[^a-z])(?:pins?|pass|pwd|keys?|tokens)$/i.test(name);
}

function withoutComment(text: string): string {
  const valueStart = NAME.exec(text)?.[0].length ?? 0;
  const from = valueStart + (QUOTED.exec(text.slice(valueStart))?.[0].length ?? 0);
  const comment = text.slice(from).search(COMMENT);
  return (comment < 0 ? text : text.slice(0, from + comment)).trim().replace(/[,;]$/, '');
}

/** The items of a line that has several. A sentence with a comma has not. */
function itemsOf(text: string): string[] | undefined {
  const inBrackets = IN_BRACKETS.exec(text)?.slice(1).join('');
  const items = ((inBrackets ?? text).match(SEPARATED_ITEM) ?? []).map((item) => item.trim());
  if (inBrackets !== undefined) return items;
  if (items.length > 1) {
    const isSpaced = /[,;] /.test(text);
    const isItem = (item: string): boolean =>
      NAME.test(item) ||
      isQuoted(item) ||
      (!item.includes(' ') && (isSpaced || item.length >= SHORTEST_UNSPACED));
    const isUrl = text.includes('://') && !isSpaced;
    if (items.every(isItem) && !isUrl) return items;
    return NAME.test(text) && !isUrl ? items.filter((item) => NAME.test(item)) : undefined;
  }
  const words = text.match(WORD) ?? [];
  const isWord = (word: string): boolean => isQuoted(word) || /^\w+=./.test(word);
  return words.length > 1 && words.every(isWord) ? words : undefined;
}

function entryOf(item: string): Entry[] {
  const [start = '', name, sign = ''] = (isQuoted(item) ? undefined : NAME.exec(item)) ?? [];
  const rest = item.slice(start.length);
  if (name !== undefined && !isAssignment(name, sign, rest)) return [{ value: item }];
  const listed = /^\[.*\]$/.test(rest) ? itemsOf(rest) : undefined;
  return (listed ?? [rest]).flatMap(valuesIn).map((value) => ({ name, value }));
}

/** `abc=def` may be one password, `db:5432` is an address, and `QUJDRA==` is base64. */
function isAssignment(name: string, sign: string, rest: string): boolean {
  if (/\s/.test(sign) || namesSecret(name)) return true;
  if (rest === '=' || (sign === ':' && /^\d{1,5}\b/.test(rest))) return false;
  return rest.length >= SHORTEST_UNSPACED || VARIABLE.test(name);
}

/** A value without its quotes, or with each code among its words: `482913 for the door`. */
function valuesIn(text: string): string[] {
  if (isQuoted(text)) {
    const inner = text.slice(1, -1);
    return [inner, text[0] === '"' ? inner.replace(/\\(["\\])/g, '$1') : inner.replace(/''/g, "'")];
  }
  const words = text.split(/\s+/);
  // Four groups of digits are one number, and a number within a sentence may be a year.
  const pins = /^\d/.test(text) ? words.filter((word) => /^\d{4,5}$/.test(word)) : [];
  return [text, ...words.filter(looksLikeCode), ...(pins.length < 4 ? pins : [])];
}

function isQuoted(text: string): boolean {
  return QUOTED.exec(text)?.[0] === text;
}

/** `482913` or `hunter2`, but not a word, a date or a small number. */
export function looksLikeCode(word: string): boolean {
  return /^[\w!@#$%^&*]{6,}$/.test(word) && /\d/.test(word);
}
