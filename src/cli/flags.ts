// Splits the arguments of a subcommand into flags and operands. The values are checked later.
import { parseArgs } from 'node:util';
import { suggest } from '../base/suggest.js';
import { ALL_SETTINGS, type Declaration, type Name } from '../settings/declarations.js';
import type { Given } from '../settings/parse.js';
import { flagsFor, type Subcommand } from './subcommands.js';

/** `--`, `--name` or `--name=value`. None of these is taken as the value of the flag before it. */
const LOOKS_LIKE_FLAG = /^--(?:[a-z-]+(?:=|$)|$)/;

interface ParsedFlags {
  given: Given;
  operands: string[];
  errors: string[];
  wantsHelp: boolean;
}

/** `word` is the subcommand as it was typed, for messages. */
export function parseFlags(word: string, subcommand: Subcommand, args: string[]): ParsedFlags {
  const flags = new Map<string, Declaration>([
    ...ALL_SETTINGS.filter(([, { env }]) => env === 'shared'),
    ...flagsFor(subcommand),
  ]);
  const options = Object.fromEntries(
    [...flags].map(([name, { hint, short }]) => [
      name,
      { type: hint ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  const result: ParsedFlags = { given: {}, operands: [], errors: [], wantsHelp: false };
  const { given, operands, errors } = result;
  let lastUnknownIndex = -1;

  // The parser is not strict, so that we can report every error at once and in our own words.
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') {
      // What follows the command to run belongs to it, even without `--`, which PowerShell removes.
      if (subcommand.mode === 'run') return { ...result, operands: args.slice(token.index) };
      operands.push(token.value);
    }
    // An unknown `-word` gives a token for each of its letters, and is reported only once.
    if (token.kind !== 'option' || token.index === lastUnknownIndex) continue;

    const withoutNo = token.name.replace(/^no-/, '');
    const isNegated = options[withoutNo]?.type === 'boolean' && !flags.has(token.name);
    const name = (isNegated ? withoutNo : token.name) as Name;
    const flag = flags.get(name);
    if (!flag) {
      const arg = args[token.index] ?? '';
      if (arg === '--help' || arg === '-h') {
        result.wantsHelp = true;
      } else {
        errors.push(unknownFlagMessage(word, arg, [...flags.keys()]));
        lastUnknownIndex = token.index;
      }
      continue;
    }

    const isSwitch = !flag.hint;
    const value = token.value ?? (isSwitch ? String(!isNegated) : undefined);
    if (value === undefined || (!token.inlineValue && LOOKS_LIKE_FLAG.test(value))) {
      errors.push(`${token.rawName} needs a value: ${token.rawName} ${flag.hint}.`);
    } else {
      given[name] = flag.repeatable ? [given[name] ?? [], value].flat() : value;
    }
  }
  return result;
}

/** Cuts `--name=value` to `--name`. Other text stays whole, as redaction misses half a secret. */
export function withoutValue(arg: string): string {
  return /^--?[a-z-]+(?==)/.exec(arg)?.[0] ?? arg;
}

function unknownFlagMessage(word: string, arg: string, names: string[]): string {
  const typed = withoutValue(arg);
  const suggestion = suggest(
    `--${typed.replace(/^-+/, '')}`,
    names.map((name) => `--${name}`),
  );
  const advice =
    (typed.length > 2 && suggestion) ||
    ` See status ${word} --help. Text that starts with "-" goes after "--".`;
  return `"${typed}" is not a flag of status ${word}.${advice}`;
}
