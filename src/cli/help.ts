import { version } from '../../package.json';
import { variableOf, type Declaration, type Name } from '../settings/declarations.js';
import { SUBCOMMANDS, flagsOf, type Subcommand } from './subcommands.js';

export const VERSION: string = version;

const INDENT = 28;
const WIDTH = 100;

export function help(subcommand?: Subcommand): string {
  return `${(subcommand ? pageOf(subcommand) : overview()).join('\n')}\n`;
}

function overview(): string[] {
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

function pageOf(subcommand: Subcommand): string[] {
  const flags = flagsOf(subcommand).filter(([name]) => name !== 'matrix' && name !== 'job-id');
  return [
    `Usage: ${subcommand.usage}`,
    '',
    subcommand.about,
    '',
    'Examples:',
    ...subcommand.examples.map((example) => `  ${example}`),
    '',
    'Flags:',
    ...flags.filter(([, { env }]) => !env).map(describe),
    '',
    `Settings, also read from the environment (--log-level is ${variableOf('log-level')}):`,
    ...flags.filter(([, { env }]) => env).map(describe),
  ];
}

function describe([name, flag]: [Name, Declaration]): string {
  const spelling = `  ${flag.short ? `-${flag.short}, ` : ''}--${flag.hint ? `${name} ${flag.hint}` : `[no-]${name}`}`;
  const fallback = flag.otherwise ?? flag.default;
  const about = flag.repeatable
    ? `${flag.about.replace(', one a line', '')} May be repeated.`
    : flag.about;
  const text = `${about}${fallback ? ` Default: ${fallback}.` : ''}`.replaceAll('`', '');
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - INDENT - 1}}(?= |$)`, 'g')) ?? [];
  return spelling.padEnd(INDENT - 1) + ' ' + lines.join(`\n${' '.repeat(INDENT)}`);
}
