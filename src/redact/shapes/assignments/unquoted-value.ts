// Finds where an unquoted value ends. It errs on the long side, because a half-hidden secret looks
// safe but is not.
import { matchEnd, matchAt, matchesAt } from '../../match.js';
import { isOrdinaryWord } from '../non-secrets.js';
import {
  isInConnectionString,
  isOnOwnLine,
  isPassword,
  isVariable,
  type LeftSide,
} from './left-side.js';

/** Characters that are always part of a value. `\ ` is a shell's escaped space. */
const SEGMENT = /[^\s"'`;&,\\]+|\\ |\\(?!"[\s,}\]]|"$|[rn])/y;
/** A separator is part of the value, unless the end or another pair follows it. */
const INNER_SEPARATOR =
  /[;&,](?!\s|$|&\s|amp;|["'][\w-]{1,40}["']|(?:(?<=;)[A-Z][a-z]{1,12} ){0,2}(?:[a-z]|[A-Z][a-z]|[A-Z]{3})[\w.%[\]-]{0,40}(?:=|(?<=[a-z]{3}):))/y;
/** A quote is part of the value, unless it is followed only by the end of a list or a tag. */
const INNER_QUOTE = /["'`](?![,;:.)\]}>/]{0,4}(?:\s|$|["'<{]))|\\[rn](?![\s\\]|$|[\w-]{1,40}[=:])/y;
/** A word that ends its line, but for a comma or a semicolon. */
const LAST_WORD = /\S{1,512}?(?=[,;]?[ \t]{0,8}(?:[\r\n]|$))/y;
/** `Password=…;Encrypt=true` */
const ANOTHER_PAIR = /\S{0,512}?(?:[;&,][A-Za-z][a-z]{2}\w{0,24}=|\\n)/y;
const IN_QUERY = /[^\s"&<>]*/y;
/** Up to white space that is not escaped. */
const WORD = /\S*(?:(?<=\\) \S*){0,16}/y;
const NEXT_WORDS = /.{0,100}/y;
const MAX_SEGMENTS = 256;

/** `two words` in `Password=two words;Encrypt=true` */
const TO_NEXT_KEY = /[^\r\n]{1,256}?(?=;(?: ?[A-Za-z][A-Za-z ]{2,40}=|\s|$))/y;
/** ` horse battery` in `password: correct horse battery` */
const MORE_WORDS =
  /(?: [^\s=/|&;<>(){}[\]#"'-][^\s=/;"']{0,40}){1,9}(?=;| #|[ \t]{0,8}(?:[\r\n]|$))/y;
/** What follows `PGPASSWORD=…` when it is set for one command. */
const COMMAND =
  /^ (?:\.{0,2}\/|\\$|[A-Z_]{2}\w*=|(?:psql|pg_\w+|mysql\w*|npm|npx|yarn|pnpm|node|make|docker|sh|bash|sudo|python3?|go|cargo|mvn|gradle|bundle|rake|twine)\b)| (?:--?[a-z]+|&&|\|\|?|>>?|#)(?: |=|$)/;

export function unquotedValueEnd(text: string, start: number, left: LeftSide): number {
  const { name, form, before } = left;
  // A value in escaped quotes is found later, when the line is decoded and searched again.
  if (matchesAt(/\\{1,8}"|&quot;/y, text, start)) return start;
  if (form === 'tight' && /\S[?&]$|&amp;$/.test(before.slice(-5))) {
    const value = matchAt(IN_QUERY, text, start)?.[0] ?? '';
    return start + value.replace(/'[,:;)\]]{0,3}$|\\$/, '').length;
  }
  if (form === 'tight' && isVariable(left) && name !== 'PWD' && isOnOwnLine(left)) {
    return variableEnd(text, start, name);
  }
  const inConnectionString = isPassword(name) && isInConnectionString(left);
  if (inConnectionString && matchesAt(TO_NEXT_KEY, text, start)) return TO_NEXT_KEY.lastIndex;
  const isSetting = isOnOwnLine(left) && !matchesAt(ANOTHER_PAIR, text, start);
  const last = isSetting && matchAt(LAST_WORD, text, start);
  if (last) return matchEnd(last);
  const end = trimClosingBrackets(text, start, wordEnd(text, start), before);
  const more = end > start && isPassword(name) && matchAt(MORE_WORDS, text, end)?.[0];
  if (!more || form === 'space' || form === 'mention') return end;
  const isProse = (text.slice(start, end) + more).split(' ').some(isOrdinaryWord);
  return !isProse && (inConnectionString || isOnOwnLine(left)) ? end + more.length : end;
}

/** `env` prints a value as it is, so a password may go on to the end of its line. */
function variableEnd(text: string, start: number, name: string): number {
  const word = matchAt(WORD, text, start)?.[0] ?? '';
  const end = start + word.length;
  const rest = word && isPassword(name) ? (matchAt(NEXT_WORDS, text, end)?.[0] ?? '') : '';
  const isSentence = isOrdinaryWord(rest.split(' ')[1] ?? '') && !/^[A-Za-z]+$/.test(word);
  return isSentence || COMMAND.test(rest) ? end : end + rest.trimEnd().length;
}

function wordEnd(text: string, start: number): number {
  let end = start;
  for (let count = 0; count < MAX_SEGMENTS; count++) {
    const segment =
      matchAt(SEGMENT, text, end) ??
      matchAt(INNER_SEPARATOR, text, end) ??
      matchAt(INNER_QUOTE, text, end);
    if (!segment) return end;
    end = matchEnd(segment);
  }
  return end + (matchAt(WORD, text, end)?.[0].length ?? 0);
}

/** Excludes brackets that close ones opened earlier in the line: `login(password=…)`. */
function trimClosingBrackets(text: string, start: number, end: number, before: string): number {
  const tail = text.slice(Math.max(start, end - 8), end);
  const isInside = /[([{]/.test(before) && !/[([{]/.test(text.charAt(start));
  return isInside ? end - (/[)\]}]+$/.exec(tail)?.[0].length ?? 0) : end;
}
