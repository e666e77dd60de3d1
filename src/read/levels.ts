import { numberOf, type Json } from '../event/json.js';
import { parseLevel, type Level } from '../event/level.js';
import { stripAnsi } from '../redact/ansi.js';

/** Words of loggers and of syslog, beyond the spellings that `level` takes. */
const WORDS: readonly [RegExp, Level][] = [
  [/^(?:d?panic|emerg(?:ency)?|alert|crit|severe|exception|ftl|error[+-]\d+)$/, 'ERR'],
  [/^(?:wrn|warn[+-]\d+)$/, 'WARN'],
  [/^(?:inf|informational|http|info[+-]\d+)$/, 'INFO'],
  [/^(?:silly|fine[rst]{0,2}|vrb|trc|debug[+-]\d+)$/, 'DEBUG'],
];

/** A logger's level. It is `exact` when the level says all that the value did. */
export function readLevel(value: Json | undefined): { level: Level; exact: boolean } | undefined {
  const number = numberOf(value);
  if (number !== undefined) {
    if (number < 10 || number > 100) return undefined;
    const level = number < 30 ? 'DEBUG' : number < 40 ? 'INFO' : number < 50 ? 'WARN' : 'ERR';
    return { level, exact: number % 10 === 0 && number <= 60 };
  }
  if (typeof value !== 'string') return undefined;
  const word = stripAnsi(value);
  const spelled = parseLevel(word);
  if (spelled) return { level: spelled, exact: true };
  const level = WORDS.find(([pattern]) => pattern.test(word.trim().toLowerCase()))?.[1];
  return level && { level, exact: false };
}
