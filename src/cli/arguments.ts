import { parseArgs } from 'node:util';
import { SUBJECTS, mismatches } from '../settings/subjects.js';
import type { Request } from '../session/session.js';
import { ALL, type Declaration, type Name } from '../settings/declarations.js';
import { isGiven, type Given } from '../settings/parse.js';
import { suggest } from '../base/suggest.js';
import {
  SUBCOMMANDS,
  SUBCOMMAND_WORDS,
  findSubcommand,
  flagsOf,
  type Subcommand,
} from './subcommands.js';

export interface Question {
  ask: 'help' | 'version';
  subcommand?: Subcommand;
}

export function parseArguments(
  args: readonly string[],
  isInteractive: () => boolean,
): Request | Question {
  const [word = '--help', ...rest] = args;
  if (['--version', '-V'].includes(word)) return { ask: 'version' };
  if (['--help', '-h', 'help'].includes(word)) {
    return { ask: 'help', subcommand: findSubcommand(rest[0] ?? '') };
  }
  const subcommand = findSubcommand(word);
  if (!subcommand) {
    const advice = word.startsWith('-') ? ' Flags come after it.' : suggest(word, SUBCOMMAND_WORDS);
    const errors = [`"${withoutValue(word)}" is not a subcommand.${advice} See status --help.`];
    return { mode: 'log', given: {}, operands: [], errors, warnings: [] };
  }

  const { given, operands, errors, help } = readFlags(word, subcommand, rest);
  if (help) return { ask: 'help', subcommand };
  if (subcommand === SUBCOMMANDS.level) {
    Object.assign(given, { level: word, message: operands.splice(0).join(' ') });
    if (!SUBJECTS.some((name) => isGiven(given[name])) && errors.length === 0) {
      errors.push(`The message is missing. Use: status ${word} MESSAGE`);
    }
  }
  const reads = [SUBCOMMANDS.log, SUBCOMMANDS.show, SUBCOMMANDS.explain].some(
    (each) => each === subcommand,
  );
  if (
    reads &&
    operands.length === 0 &&
    !SUBJECTS.some((name) => name !== 'data' && isGiven(given[name]))
  ) {
    if (isInteractive()) errors.push('Nothing to read. Name a file, or pipe one in.');
    operands.push('-');
  }
  if (subcommand.mode === 'log') errors.push(...mismatches(given, (name) => `--${name}`));
  if (subcommand.mode === 'run' && !operands[0]) {
    errors.push(`The command to run is missing. Use: ${subcommand.usage}`);
  }
  // Every subcommand takes every setting, so that one set of flags can serve them all.
  const warnings = ALL.filter(
    ([name, { modes }]) => name in given && !modes.includes(subcommand.mode),
  ).map(([name]) => `--${name}: has no effect on status ${word}.`);
  return { mode: subcommand.mode, given, operands, errors, warnings };
}

function readFlags(
  word: string,
  subcommand: Subcommand,
  args: string[],
): { given: Given; operands: string[]; errors: string[]; help: boolean } {
  // Node's parser takes a millisecond to load.
  if (!args.some((arg) => arg.startsWith('-'))) {
    return { given: {}, operands: args, errors: [], help: false };
  }
  const flags = new Map<string, Declaration>([
    ...ALL.filter(([, { env }]) => env === 'shared'),
    ...flagsOf(subcommand),
  ]);
  const options = Object.fromEntries(
    [...flags].map(([name, { hint, short }]) => [
      name,
      { type: hint ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  const result = {
    given: {} as Given,
    operands: [] as string[],
    errors: [] as string[],
    help: false,
  };
  const { given, operands, errors } = result;
  let lastUnknown = -1;

  // Not strict, so that every error is named at once and in our own words.
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') {
      // The command's own flags are not ours, even without `--`, which PowerShell swallows.
      if (subcommand.mode === 'run') return { ...result, operands: args.slice(token.index) };
      operands.push(token.value);
    }
    // The other letters of an unknown `-word` are no flags either.
    if (token.kind !== 'option' || token.index === lastUnknown) continue;

    const negated =
      options[token.name.replace(/^no-/, '')]?.type === 'boolean' && !flags.has(token.name);
    const name = (negated ? token.name.slice(3) : token.name) as Name;
    const flag = flags.get(name);
    const value = token.value ?? (flag?.hint ? undefined : String(!negated));
    if (!flag && ['--help', '-h'].includes(args[token.index] ?? '')) result.help = true;
    else if (!flag) {
      errors.push(unknownFlag(word, args[token.index] ?? '', [...flags.keys()]));
      lastUnknown = token.index;
    } else if (
      value === undefined ||
      (!token.inlineValue && /^--(?:[a-z-]+(?:=|$)|$)/.test(value))
    ) {
      errors.push(`${token.rawName} needs a value: ${token.rawName} ${flag.hint}.`);
    } else given[name] = flag.repeatable ? [given[name] ?? [], value].flat() : value;
  }
  return result;
}

/** `--name` of `--name=value`. Other text stays whole, since redaction cannot match half a secret. */
function withoutValue(arg: string): string {
  return /^--?[a-z-]+(?==)/.exec(arg)?.[0] ?? arg;
}

function unknownFlag(word: string, arg: string, names: string[]): string {
  const typed = withoutValue(arg);
  const near = suggest(
    `--${typed.replace(/^-+/, '')}`,
    names.map((name) => `--${name}`),
  );
  const advice =
    (typed.length > 2 && near) ||
    ` See status ${word} --help. Text that starts with "-" goes after "--".`;
  return `"${typed}" is not a flag of status ${word}.${advice}`;
}
