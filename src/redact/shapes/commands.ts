import { matchEnd, lineBefore, matchAt, matchesAt } from '../match.js';
import { findSecretArguments, unquoted, type Word } from './arguments.js';
import type { Program } from './programs.js';
import type { Rule } from './rule.js';

/** A program's name as a word, also with a path, a suffix or a closing quote. */
const NAME = /(?<=^|[^\w.-]|\\[nt])([\w-]{2,32})(?:\.exe|\.sh)?(?:\\?["'])?(?=[ ,])/y;
/** An argument that ends in a program's name: `-I/usr/include/mysql`, or `--name mysql`. */
const ARGUMENT = /\s-[IL]\S*\/$|\s--(?:name|link|network|host)[ =]$/;
/** Spaces, a continued line, or the comma of a printed list. That may be `'mysql', args: [ `. */
const GAP =
  /(?:(?<=["']),\s{0,40}(?:(?:"?(?:spawn)?args"?: ?)?\[\s{0,40})?(?=["'])|[ \t]|[\\`^]\r?\n){1,200}/y;
const QUOTED = String.raw`'(?:'\\''|'"'"'|[^'\r\n]){0,4096}'|"(?:\\.|[^"\\\r\n]){0,4096}"`;
/** A closing quote whose opening quote came before the command, as in `sh -c '…'`. */
const CLOSING = String.raw`["'][,;.:)\]]{0,3}(?:\s|$|["'])`;
/** A shell word. An unpaired quote counts as an ordinary character. */
const WORD = new RegExp(
  String.raw`(?:${QUOTED})(?=[\s,;)\]]|$)|(?:(?:(?<!\S)|(?!${CLOSING}))(?:${QUOTED}|["'])|\\.|[^\s"'\\]+){1,64}`,
  'y',
);
const SEPARATOR = /[;|&] /;
const OPERATOR = /^(?:\|\|?|&&?|;)$/;
const MAX_WORDS = 200;

/** Finds the secrets among the arguments of a program, in a command line or in a printed list. */
export function commandRule(program: Program): Rule {
  const names = program.names.split(' ');
  return {
    hints: names.map((name) => name.padEnd(3)),
    appliesAt: (text, at) => matchesAt(NAME, text, at),
    find(text, at, spans) {
      const name = matchAt(NAME, text, at);
      if (!name || !names.includes(name[1] ?? '')) return at;
      const before = lineBefore(text, at).split(SEPARATOR).at(-1) ?? '';
      if (ARGUMENT.test(before)) return at;
      const [words, end] = readWords(text, matchEnd(name));
      const line = `${before}${name[1]} ${words.map((word) => word.text).join(' ')}`;
      if (program.when?.test(line.replace(/["'],? ?["']?/g, ' ')) ?? true) {
        for (const span of findSecretArguments(program, words)) spans.push(span);
        return end;
      }
      // The name may come again, this time as the command: `cd login && docker login …`.
      return end - at > 256 ? end : at;
    },
  };
}

/** Returns the words up to the end of the command, and the index of that end. */
function readWords(text: string, from: number): [Word[], end: number] {
  const words: Word[] = [];
  let end = from;
  for (let gap; words.length < MAX_WORDS && (gap = matchAt(GAP, text, end));) {
    const match = matchAt(WORD, text, matchEnd(gap));
    if (!match || OPERATOR.test(match[0])) break;
    end = matchEnd(match);
    words.push(unquoted({ text: match[0].replace(/;$/, ''), at: match.index }));
    if (match[0].endsWith(';')) break;
  }
  return [words, end];
}
