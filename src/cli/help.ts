import { version } from '../../package.json';
import { variableName, type Declaration, type Name } from '../settings/declarations.js';
import { SUBCOMMANDS, flagsFor, type Subcommand } from './subcommands.js';

export const VERSION: string = version;

const DESCRIPTION_COLUMN = 28;
const LINE_WIDTH = 100;

export function helpText(subcommand?: Subcommand): string {
  return `${(subcommand ? subcommandPage(subcommand) : overviewPage()).join('\n')}\n`;
}

function overviewPage(): string[] {
  return [
    'Aligned status lines for people, JSONL events for machines.',
    '',
    'Usage:',
    ...Object.values(SUBCOMMANDS).flatMap(({ usage, about }) => [`  ${usage}`, `      ${about}`]),
    '',
    'Examples:',
    ...Object.values(SUBCOMMANDS).map(({ examples }) => `  ${examples[0]}`),
    '',
    'status SUBCOMMAND --help lists its flags. status --version prints the version.',
  ];
}

function subcommandPage(subcommand: Subcommand): string[] {
  // `setup` sets these two for the command, so nobody has to type them.
  const flags = flagsFor(subcommand).filter(([name]) => name !== 'matrix' && name !== 'job-id');
  return [
    `Usage: ${subcommand.usage}`,
    '',
    subcommand.about,
    '',
    'Examples:',
    ...subcommand.examples.map((example) => `  ${example}`),
    '',
    'Flags:',
    ...flags.filter(([, { env }]) => !env).map(describeFlag),
    '',
    `Settings, also read from the environment (--log-level is ${variableName('log-level')}):`,
    ...flags.filter(([, { env }]) => env).map(describeFlag),
  ];
}

function describeFlag([name, flag]: [Name, Declaration]): string {
  const short = flag.short ? `-${flag.short}, ` : '';
  const long = flag.hint ? `--${name} ${flag.hint}` : `--[no-]${name}`;
  const defaultText = flag.defaultInWords ?? flag.default;
  const about = flag.repeatable
    ? `${flag.about.replace(', one a line', '')} May be repeated.`
    : flag.about;
  const text = `${about}${defaultText ? ` Default: ${defaultText}.` : ''}`.replaceAll('`', '');
  const description = wrap(text, LINE_WIDTH - DESCRIPTION_COLUMN).join(
    `\n${' '.repeat(DESCRIPTION_COLUMN)}`,
  );
  return `  ${short}${long}`.padEnd(DESCRIPTION_COLUMN - 1) + ` ${description}`;
}

/** Breaks a text at spaces, into lines of at most `width` characters. */
function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)`, 'g')) ?? [];
}
