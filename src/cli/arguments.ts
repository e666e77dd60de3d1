// Turns the command line into a request, or into a call for the help or the version.
import { CONTENT_INPUTS, missingCompanionErrors } from '../settings/log-inputs.js';
import type { Request } from '../session/session.js';
import { ALL_SETTINGS } from '../settings/declarations.js';
import { isGiven } from '../settings/parse.js';
import { suggest } from '../base/suggest.js';
import { parseFlags, withoutValue } from './flags.js';
import { SUBCOMMANDS, SUBCOMMAND_WORDS, findSubcommand, type Subcommand } from './subcommands.js';

/** The subcommands that read stdin when they are given nothing else to read. */
const STDIN_READERS: readonly Subcommand[] = [
  SUBCOMMANDS.log,
  SUBCOMMANDS.show,
  SUBCOMMANDS.explain,
];

export interface InfoRequest {
  print: 'help' | 'version';
  subcommand?: Subcommand;
}

export function parseArguments(
  args: readonly string[],
  isInteractive: () => boolean,
): Request | InfoRequest {
  const [word = '--help', ...rest] = args;
  if (['--version', '-V'].includes(word)) return { print: 'version' };
  if (['--help', '-h', 'help'].includes(word)) {
    return { print: 'help', subcommand: findSubcommand(rest[0] ?? '') };
  }
  const subcommand = findSubcommand(word);
  if (!subcommand) {
    const advice = word.startsWith('-') ? ' Flags come after it.' : suggest(word, SUBCOMMAND_WORDS);
    const errors = [`"${withoutValue(word)}" is not a subcommand.${advice} See status --help.`];
    return { mode: 'log', given: {}, operands: [], errors, warnings: [] };
  }

  const { given, operands, errors, wantsHelp } = parseFlags(word, subcommand, rest);
  if (wantsHelp) return { print: 'help', subcommand };
  if (subcommand === SUBCOMMANDS.level) {
    Object.assign(given, { level: word, message: operands.splice(0).join(' ') });
    if (!CONTENT_INPUTS.some((name) => isGiven(given[name])) && errors.length === 0) {
      errors.push(`The message is missing. Use: status ${word} MESSAGE`);
    }
  }
  const hasContent =
    operands.length > 0 || CONTENT_INPUTS.some((name) => name !== 'data' && isGiven(given[name]));
  if (STDIN_READERS.includes(subcommand) && !hasContent) {
    if (isInteractive()) errors.push('Nothing to read. Name a file, or pipe one in.');
    operands.push('-');
  }
  if (subcommand.mode === 'log') {
    errors.push(...missingCompanionErrors(given, (name) => `--${name}`));
  }
  if (subcommand.mode === 'run' && !operands[0]) {
    errors.push(`The command to run is missing. Use: ${subcommand.usage}`);
  }
  // Every subcommand accepts every shared setting, so that one set of flags can serve them all.
  const warnings = ALL_SETTINGS.filter(
    ([name, { modes }]) => name in given && !modes.includes(subcommand.mode),
  ).map(([name]) => `--${name}: has no effect on status ${word}.`);
  return { mode: subcommand.mode, given, operands, errors, warnings };
}
