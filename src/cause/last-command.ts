// Finds the command that ended a script which ran under `set -x`.
import type { Line, Log } from './log.js';
import { isTracedCommand } from './rules/types.js';

/** How many of the last lines are searched for the command, and of the first ones for a trap. */
const MAX_DISTANCE = 300;
/** These cannot fail, or run only once something else has. */
const NEVER_FAILS =
  /^(?:(?:set|trap|echo|printf|popd|true|:|local|export|unset|rm -\w*f\w*|kill|docker (?:rm|stop|logs|compose down))(?: |$)|\w+=)/;
/** The script chose to fail, for a reason that may lie anywhere above. */
const GIVES_UP = /^(?:(?:exit|return) |(?:test|\[+|'\[') '?-?\d+'? (?:-[a-z]{2}|[!=]?=) '?\d)/;
/** A trap that was set before `set -x` shows only by its name. */
const CLEAN_UP_FUNCTION =
  /^(?:\w*(?:clean_?up|tear_?down|epilogue)\w*|finish|(?:on|at)_?(?:exit|err(?:or)?))$/;
const TRAP = /^(?:\S+Z )?\++ trap '?([\w./-]+).* (?:EXIT|ERR|0)\b/;

export interface LastCommand {
  /** Undefined if the script ended itself, with `exit`. */
  command: Line | undefined;
  /** The index at which the script's own output ends, and its clean-up begins. */
  end: number;
}

const commandOf = ({ text }: Line): string => text.replace(/^\++ /, '');

/** Undefined unless the log ends in such a script. */
export function findLastCommand(log: Log): LastCommand | undefined {
  const start = Math.max(0, log.raw.length - MAX_DISTANCE);
  let commands = log.raw
    .slice(start)
    .map((_, offset) => log.at(start + offset))
    .filter(({ rule, indent }) => isTracedCommand(rule) && indent === 0)
    // Of tasks that run side by side, the last to print need not be the one that failed.
    .filter((line) => line.stream === '' && !isInDiff(log, line));
  if (commands.length === 0) return undefined;

  const traps = [...log.raw.slice(0, MAX_DISTANCE), ...log.raw.slice(start)].flatMap(
    (raw) => TRAP.exec(raw)?.[1] ?? [],
  );
  const startsCleanUp = (line: Line, at: number): boolean => {
    const [name = ''] = commandOf(line).split(' ');
    const before = commands[at - 1];
    const isAfterExit = before !== undefined && /^exit [1-9]/.test(commandOf(before));
    return traps.includes(name) || CLEAN_UP_FUNCTION.test(name) || isAfterExit;
  };
  const end = commands.findLast(startsCleanUp)?.index ?? log.raw.length;
  commands = commands.filter(({ index }) => index < end);
  const command = commands.findLast((line) => !NEVER_FAILS.test(commandOf(line)));
  if (!command || GIVES_UP.test(commandOf(command))) return { command: undefined, end };
  return { command, end: commands[commands.indexOf(command) + 1]?.index ?? end };
}

function isInDiff(log: Log, line: Line): boolean {
  for (const { text, indent } of log.above(line, 40)) {
    if (text.startsWith('@@ ') || /^Diff in /.test(text)) return true;
    if (indent === 0 && !/^(?:[-+]|$)/.test(text)) return false;
  }
  return false;
}
