import { looksRandom } from '../random.js';
import type { Span } from '../span.js';
import { isRealValue, isOrdinaryWord } from './non-secrets.js';
import type { Program } from './programs.js';
import { isToken } from './urls.js';

/** A word of a command without its quotes, and its index in the text. */
export interface Word {
  text: string;
  at: number;
}

const FLAG_KINDS = ['flags', 'joined', 'logins', 'pairs'] as const;
type FlagKind = (typeof FLAG_KINDS)[number];

/**
 * Flags of compilers and `find` that start with `-p`. Their arguments may include a program's name.
 */
const OTHER_FLAG = /^-p(?:thread|ipe|edantic|ie|rint0?|rune|erm|ath|arallel)$/;
const BARE_FLAG = /^--?[A-Za-z][a-z-]*$/;
/** Docker's `-p 8080:80` and `-u 1000:1000`. */
const PORTS_OR_IDS = /^(?:[\d.]+:)?\d{1,5}:\d{1,5}(?:\/\w+)?$/;

/** Finds the secrets among the words that follow a program's name. */
export function findSecretArguments(program: Program, words: readonly Word[]): Span[] {
  const secrets: Word[] = [];
  let operands = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] as Word;
    if (!/^(?:-|\/[a-z]+(?::|$))/.test(word.text) && ++operands === program.operand) {
      if (!isOrdinaryWord(word.text)) secrets.push(word);
    }
    const [kind, length = 0] = matchFlag(word.text, program) ?? [];
    if (!kind) continue;
    let value = unquoted(from(word, length));
    if (length === word.text.length) {
      const next = words[index + 1];
      if (kind === 'joined' || !next || BARE_FLAG.test(next.text)) continue;
      if (isOrdinaryWord(next.text)) continue;
      value = next;
      index++;
    }
    if (!PORTS_OR_IDS.test(value.text)) secrets.push(...secretParts(kind, value));
    if (program.wrapsCommand) break;
  }
  return secrets
    .filter(({ text }) => isRealValue(text))
    .map(({ text, at }) => [at, at + text.length]);
}

/**
 * If a word starts with one of the program's secret flags: its kind, and its length with any `=`.
 */
function matchFlag(word: string, program: Program): [FlagKind, length: number] | undefined {
  if (!/^[-/]/.test(word) || OTHER_FLAG.test(word)) return undefined;
  for (const kind of FLAG_KINDS) {
    for (const flag of program[kind]?.split(' ') ?? []) {
      if (word === flag) return [kind, flag.length];
      if (word.startsWith(`${flag}=`)) return [kind, flag.length + 1];
      if (!/^-.$/.test(flag)) continue;
      // Flags may share a dash, as in `curl -sSu`.
      if (kind === 'logins' && /^-[fsSLkiIvOJgG#]+.$/.test(word) && word.endsWith(flag.charAt(1))) {
        return [kind, word.length];
      }
      // Some programs give long flags one dash: `openssl -keyout` is not `-k` with a value.
      const isLong = kind === 'flags' && flag !== '-p' && /^-[a-z][a-z_-]*$/.test(word);
      if (word.startsWith(flag) && !isLong) return [kind, flag.length];
    }
  }
  return undefined;
}

function secretParts(kind: FlagKind, value: Word): Word[] {
  const { text, at } = value;
  if (kind === 'pairs') {
    return text.includes('=') ? [unquoted(from(value, text.indexOf('=') + 1))] : [];
  }
  if (kind !== 'logins') return [value];
  // lftp and Samba put `,` and `%` between user and password.
  const split = text.includes(':') ? text.indexOf(':') : text.search(/[,%]/);
  if (split < 0) return looksRandom(text) ? [value] : [];
  const user = unquoted({ text: text.slice(0, split), at });
  const password = unquoted(from(value, split + 1));
  // `-u KEY:` is how many services take their key.
  if (/^[xX]?$/.test(password.text)) return [user];
  return isToken(user.text, password.text) ? [user, password] : [password];
}

function from({ text, at }: Word, start: number): Word {
  return { text: text.slice(start), at: at + start };
}

export function unquoted(word: Word): Word {
  const [open = '', quote = ''] = /^\$?(["'])/.exec(word.text) ?? [];
  if (!quote || word.text.length <= open.length || !word.text.endsWith(quote)) return word;
  return { text: word.text.slice(open.length, -1), at: word.at + open.length };
}
