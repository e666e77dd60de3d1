import { matchEnd, lineBefore, matchAt } from '../match.js';
import { looksRandom } from '../random.js';
import { isRealValue, isOrdinaryWord } from './non-secrets.js';
import type { Rule } from './rule.js';

/** The header's name and separator, in a request or in a printed map, list or struct. */
const AUTHORIZATION =
  /authorization(?:["']\]?)?(?: {0,80}(?::|=>?)|(?<=["']),) {0,80}(?:\[\]string\{|\[ ?)?(?:b?(["']))?/iy;
const SCHEME = /([A-Za-z][\w.-]{0,39}) {1,8}(?=\S)/y;
const KNOWN_SCHEME =
  /^(?:bearer|basic|token|negotiate|ntlm|api-?key|digest|oauth|aws4-hmac-sha256)$/i;
/** Up to white space or to what closes the header. A comma counts only between two characters. */
const CREDENTIALS = /[\w.~+/=:%@!#*|-][^\s"'`,;\\)[\]}]*(?:[,;][\w+/=-]+){0,8}/y;
const LAST_WORD = /[^\s`'"]\S{0,8192}(?<![,;[\]])(?=[\r\n]|$)/y;
/** As in `Scheme id secret`. */
const MORE_CREDENTIALS =
  /(?: (?=[\w+/=:-]{0,64}\d)(?=[\w+/=:-]{0,64}[A-Za-z])[\w+/=:-]{8,4096}){1,3}/y;
/** username="ci", response="…" */
const PARAMETERS =
  /(?:[\w-]{1,40}=(?:"[^"\r\n]{0,4096}"|[^\s=",'\\\]][^\s",'\\\]]*)(?:[,;]? {0,4}(?=[\w-]{1,40}=))?){1,24}/y;
/** What a verbose client prints before a header. */
const HEADER_LINE = /^[\s>]*(?:proxy-)?$/i;

/** Finds the credentials of an `Authorization` header of any scheme. The scheme stays visible. */
export const authorization: Rule = {
  hints: ['authorization'],
  find(text, at, spans) {
    const header = matchAt(AUTHORIZATION, text, at);
    if (!header) return at;
    const [head = '', scheme = ''] = matchAt(SCHEME, text, matchEnd(header)) ?? [];
    const start = matchEnd(header) + head.length;
    if (isCredentialNotScheme(scheme) && !KNOWN_SCHEME.test(scheme)) {
      spans.push([matchEnd(header), matchEnd(header) + scheme.length]);
    }
    const parameters = scheme && !isOrdinaryWord(scheme) && matchAt(PARAMETERS, text, start);
    if (parameters) {
      spans.push([start, matchEnd(parameters)]);
      return matchEnd(parameters);
    }
    const isOnOwnLine =
      !header[1] && header[0].includes(':') && HEADER_LINE.test(lineBefore(text, at));
    const whole = isOnOwnLine ? matchAt(LAST_WORD, text, start) : null;
    const word = (whole ?? matchAt(CREDENTIALS, text, start))?.[0] ?? '';
    const end = start + word.length;
    const isLast = matchAt(/["'\]]|[ \t]{0,8}(?:[\r\n]|$)/y, text, end) !== null;
    const isValue = Boolean(header[1]) && !header[0].includes(',');
    const isHeader = isLast && (isValue || isOnOwnLine);
    if (isRealValue(word) && !isOrdinaryWord(word) && isCredential(scheme, word, { isHeader })) {
      spans.push([start, end + (matchAt(MORE_CREDENTIALS, text, end)?.[0].length ?? 0)]);
    }
    return word.length > 64 ? end : at;
  },
};

/** Whether the first word is the credentials themselves, followed by a sentence. */
function isCredentialNotScheme(word: string): boolean {
  return word.length >= 8 && /\d/.test(word) && !/^[A-Z\d]{2,8}(?:-[A-Z\d]{2,8})+$/.test(word);
}

/** `isHeader` means that the word ends a line or a string that contains only the header. */
function isCredential(scheme: string, word: string, { isHeader }: { isHeader: boolean }): boolean {
  if (KNOWN_SCHEME.test(scheme) || looksRandom(word)) return true;
  if (isOrdinaryWord(scheme) || word.length < 6 || KNOWN_SCHEME.test(word)) return false;
  if (/[A-Za-z]\d|\d[A-Za-z]|[+=:]./.test(word)) return !/\(|:\/\/|^\w+\.\w+\./.test(word);
  return isHeader && (scheme !== '' || /^[\w-]{8}/.test(word));
}

const COOKIE = /(?<=^|[^a-z])cookie(?:: {0,80}\[?|["'], ?["'])(?=[\w.$-]{1,128}=)/iy;
/** A cookie's value may hold spaces if another follows it. */
const PAIR = String.raw`[\w.$-]{1,128}=(?:[^;\r\n]{0,4096}(?=; ?[\w.$-]{1,128}=)|"[^"\r\n]{0,4096}"|[^\s;"'\\\]]*)`;
const FIRST_PAIR = new RegExp(PAIR, 'y');
const ALL_PAIRS = new RegExp(`(?:(?:; ?)?${PAIR}){1,200}`, 'y');

/** Finds all cookies of a request, and the one that a response sets. */
export const cookies: Rule = {
  hints: ['cookie:', 'cookie",', "cookie',"],
  find(text, at, spans) {
    const header = matchAt(COOKIE, text, at);
    if (!header) return at;
    const isResponse = /set-$/i.test(lineBefore(text, at));
    const pairs = matchAt(isResponse ? FIRST_PAIR : ALL_PAIRS, text, matchEnd(header));
    if (!pairs) return at;
    const values = pairs[0].split(';').map((pair) => pair.slice(pair.indexOf('=') + 1));
    if (values.some(isRealValue)) spans.push([pairs.index, matchEnd(pairs)]);
    return matchEnd(pairs);
  },
};
