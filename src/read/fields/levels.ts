import { StringCache } from '../../base/string-cache.js';
import { parseLevel, type Level } from '../../event/level.js';
import { stripAnsi } from '../../redact/ansi.js';

export interface LevelWord {
  level: Level;
  /** Whether the level conveys everything that the value did, so that the field can be dropped. */
  isExact: boolean;
  /** Whether the value can only be a level. If not, a view's `level` overrides it. */
  isExplicit: boolean;
}

type Words = readonly (readonly [RegExp, Level])[];

/** Level names of loggers and of syslog, in addition to those that the `level` setting accepts. */
const LOGGER_WORDS: Words = [
  [/^(?:d?panic|emerg(?:ency)?|alert|crit|severe|exception|ftl|error[+-]\d+)$/, 'ERR'],
  [/^(?:wrn|warn[+-]\d+)$/, 'WARN'],
  [/^(?:inf|informational|http|info[+-]\d+)$/, 'INFO'],
  [/^(?:silly|fine[rst]{0,2}|vrb|trc|debug[+-]\d+)$/, 'DEBUG'],
];

/** Initials, abbreviations, and words that are a level only where one is expected. */
const SHORT_WORDS: Words = [
  [/^(?:[ef]|erro|eror|fata|pani|pnc|crt|fault|assert|(?:fatal|parse) error)$/, 'ERR'],
  [/^(?:w|deprecated)$/, 'WARN'],
  [/^(?:i|log|note|system|default|config)$/, 'INFO'],
  [/^(?:[dv]|d[1-5]|(?:debug|trace)\d|debu|dbug|trac|trce|verb)$/, 'DEBUG'],
];

/** How a check, a test or a job ended. */
const OUTCOME_WORDS: Words = [
  [/^(?:err(?:or(?:ed)?)?|fail(?:ed|ing|ure)?|fatal|critical|crashed|broken)$/, 'ERR'],
  [/^(?:timed?[ _-]?out|startup_failure|not[ _]ok|nok|unhealthy|down)$/, 'ERR'],
  [/^(?:warn(?:ing)?|cancell?ed|aborted|degraded|flaky|unstable)$/, 'WARN'],
  [/^(?:ok|success(?:ful)?|succeeded|pass(?:ed|ing)?|healthy|up)$/, 'OK'],
  [/^(?:skip(?:ped)?|ignored|neutral)$/, 'SKIP'],
  [/^(?:info|pending|queued|started|running|in[ _]progress|completed?|done|finished)$/, 'INFO'],
];

const levelWords = new StringCache((text) => lookUp(normalizeWord(text)));

/** The level that a logger's word stands for. */
export function readLevelWord(text: string): LevelWord | undefined {
  return levelWords.get(text);
}

function lookUp(word: string): LevelWord | undefined {
  const spelled = parseLevel(word);
  if (spelled) return { level: spelled, isExact: true, isExplicit: true };
  const logged = findLevel(LOGGER_WORDS, word);
  const level = logged ?? findLevel(SHORT_WORDS, word) ?? findLevel(OUTCOME_WORDS, word);
  return level && { level, isExact: false, isExplicit: logged !== undefined };
}

/** The level of a value under a key such as `status`. */
export function readOutcome(text: string): Level | undefined {
  return findLevel(OUTCOME_WORDS, normalizeWord(text));
}

/** Removes colour codes and a leading symbol, as in `❌ Failed`, and converts to lower case. */
function normalizeWord(text: string): string {
  return stripAnsi(text)
    .trim()
    .replace(/^[\u2190-\u2bff\u{1f300}-\u{1faff}]\ufe0f? */u, '')
    .toLowerCase();
}

function findLevel(words: Words, word: string): Level | undefined {
  return words.find(([pattern]) => pattern.test(word))?.[1];
}

/** The lowest number of each level, in rising order. A step without a level ends the scale. */
export type Scale = readonly (readonly [from: number, level?: Level])[];

// prettier-ignore
export const SCALES = {
  pino: [[10, 'DEBUG'], [30, 'INFO'], [40, 'WARN'], [50, 'ERR'], [101]],
  python: [[0, 'DEBUG'], [20, 'INFO'], [30, 'WARN'], [40, 'ERR'], [101]],
  syslog: [[0, 'ERR'], [4, 'WARN'], [5, 'INFO'], [7, 'DEBUG'], [8]],
  monolog: [[100, 'DEBUG'], [200, 'INFO'], [300, 'WARN'], [400, 'ERR'], [601]],
  openTelemetry: [[1, 'DEBUG'], [9, 'INFO'], [13, 'WARN'], [17, 'ERR'], [25]],
  nextcloud: [[0, 'DEBUG'], [1, 'INFO'], [2, 'WARN'], [3, 'ERR'], [5]],
  dotnet: [[0, 'DEBUG'], [2, 'INFO'], [3, 'WARN'], [4, 'ERR'], [6]],
  windows: [[0, 'INFO'], [1, 'ERR'], [3, 'WARN'], [4, 'INFO'], [5, 'DEBUG'], [6]],
  consola: [[0, 'ERR'], [1, 'WARN'], [2, 'INFO'], [4, 'DEBUG'], [6]],
  http: [[100, 'INFO'], [400, 'WARN'], [500, 'ERR'], [600]],
  /** For unknown loggers. Scales with small numbers disagree, but on most of them 3 is an error. */
  unknownLogger: [[3, 'ERR'], [4], [200, 'INFO'], [300, 'WARN'], [400, 'ERR'], [601]],
} as const satisfies Record<string, Scale>;

export function levelOnScale(scale: Scale, number: number): Level | undefined {
  let level: Level | undefined;
  for (const step of scale) {
    if (number < step[0]) break;
    level = step[1];
  }
  return level;
}
