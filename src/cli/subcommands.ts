import { parseLevel } from '../event/level.js';
import { ALL_SETTINGS, type Declaration, type Mode, type Name } from '../settings/declarations.js';

const LEVEL_WORDS = ['ok', 'info', 'skip', 'warn', 'err', 'debug'];

export interface Subcommand {
  mode: Mode;
  usage: string;
  about: string;
  examples: string[];
  /** Settings of the mode that this subcommand has no flag for. */
  excludedFlags?: Name[];
}

export const SUBCOMMANDS = {
  level: {
    mode: 'log',
    usage: `status ${LEVEL_WORDS.join('|')} MESSAGE`,
    about: 'Print one status line.',
    examples: [
      'status ok -c build "Compiled 214 files"',
      'status warn -c size -d kb=912 "Bundle is over budget"',
      'status ok --task deploy --state done "Rolled out"',
    ],
    excludedFlags: ['level', 'message', 'events', 'from'],
  },
  log: {
    mode: 'log',
    usage: 'status log [FILE…]',
    about: 'Turn logs and records into status lines. Reads stdin when no file is named.',
    examples: [
      'status log "logs/*.jsonl" --fail-on err',
      'node server.js | status log --timestamps',
    ],
  },
  run: {
    mode: 'run',
    usage: 'status run -- COMMAND…',
    about: 'Run a command, pass its output on, and log how it went. Exits with its code.',
    examples: [
      'status run -c test --retries 2 -- npm test',
      'status run --timeout 10m -m Build -- make -j4',
    ],
  },
  report: {
    mode: 'report',
    usage: 'status report [FILE…]',
    about: 'Merge events into one verdict. Reads status-events/ when no file is named; - is stdin.',
    examples: [
      'status report --fail-on err',
      'status report --from-run https://github.com/org/app/actions/runs/7',
      'status report events.jsonl --format markdown',
    ],
  },
  explain: {
    mode: 'explain',
    usage: 'status explain [FILE…]',
    about: 'Find the cause in the log of a failure. Reads stdin when no file is named.',
    examples: [
      'gh run view --log-failed | status explain',
      'status explain build.log --baseline passed.log --format markdown',
    ],
  },
  show: {
    mode: 'show',
    usage: 'status show [FILE…]',
    about: 'Print records as a table, or through a view. Reads stdin when no file is named.',
    examples: ['status show checks.csv --fields name,ms', 'status show sizes.json --type bundle'],
  },
} satisfies Record<string, Subcommand>;

export const SUBCOMMAND_WORDS = [...LEVEL_WORDS, 'log', 'run', 'report', 'explain', 'show'];

/** Every spelling of a level is a subcommand, so that `status "$OUTCOME" …` works. */
export function findSubcommand(word: string): Subcommand | undefined {
  if (parseLevel(word)) return SUBCOMMANDS.level;
  return SUBCOMMAND_WORDS.includes(word)
    ? SUBCOMMANDS[word as keyof typeof SUBCOMMANDS]
    : undefined;
}

export function flagsFor({ mode, excludedFlags }: Subcommand): [Name, Declaration][] {
  return ALL_SETTINGS.filter(
    ([name, { modes, only }]) =>
      modes.includes(mode) && only !== 'action' && !excludedFlags?.includes(name),
  );
}
