// Fragments of regular expressions for the layouts of text logs. Each layout is tried at one
// position only, and every ambiguous repetition is bounded, so no line can cause heavy
// backtracking.
import { ZONES } from '../../../base/time.js';

const LEVEL_WORDS = `
  TRACE DEBUG VERBOSE FINE FINER FINEST INFO INFORMATION NOTICE SUCCESS WARN WARNING
  ERR ERROR SEVERE CRIT CRITICAL FATAL PANIC DPANIC ALERT EMERG EMERGENCY`;
const ABBREVIATIONS = 'TRC VRB DBG INF WRN FTL PNC TRAC DEBU ERRO EROR FATA PANI DEBUG[1-5]';
/** Words that are too common to count as a level unless they are in brackets. */
const BRACKETED_WORDS = 'NOTE SYSTEM LOG OK PASS PASSED FAIL FAILED FAILURE SKIP SKIPPED';

const either = (words: string): string => words.trim().split(/\s+/).join('|');
const lower = (words: string): string =>
  words.replace(/([A-Z])([A-Z]+)/g, (_word, first: string, rest: string) => {
    return `[${first}${first.toLowerCase()}]${rest.toLowerCase()}`;
  });

/** `ERROR`. */
export const UPPER_LEVEL = `(?:${either(`${LEVEL_WORDS} ${ABBREVIATIONS}`)})\\b`;
/** `error` or `Error`. */
export const LOWER_LEVEL = `(?:${either(lower(`${LEVEL_WORDS} DEBUG[1-5]`))})\\b`;
export const ANY_CASE_LEVEL = `(?:${UPPER_LEVEL}|${LOWER_LEVEL})`;

/** Rejects `ERROR: 0`, `error: null` and `DEBUG = True`, where the word names a value. */
export const NO_VALUE = String.raw`(?!:? {0,20}(?:=[^=>]|(?:0|[Nn]one|null|nil|<nil>|[Ff]alse|undefined) {0,20}(?:$|[,;|)])))`;

/** `[error]`, `[WARN ]` or `<Error>`. */
export const BRACKETED_LEVEL = String.raw`[\[<] {0,8}(?:${ANY_CASE_LEVEL}|${either(`${BRACKETED_WORDS} ${lower(BRACKETED_WORDS)}`)}) {0,9}[\]>]`;
/** An upper-case level that is a separate word. */
export const BARE_LEVEL = String.raw`${UPPER_LEVEL}(?=[\s:|\][/]|$)${NO_VALUE}`;
/**
 * A lower-case level followed by a separator that prose would not have: `error: `, `error<tab>`.
 */
export const SEPARATED_LEVEL = String.raw`${LOWER_LEVEL}(?=: |\t| {2}| ?\|| - )${NO_VALUE}`;
export const LEVEL = `(?<level>${BARE_LEVEL}|${BRACKETED_LEVEL}|${SEPARATED_LEVEL})`;

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const WEEKDAY = '(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? )?';
const ZONE_NAME = `(?:${Object.keys(ZONES).join('|')}|[A-Z]{1,3}[SD]T)\\b`;
const ZONE = String.raw`(?:Z| ?[+-]\d\d:?\d\d|[+-]\d\d\b| [+-]\d\d(?= ))?(?: ${ZONE_NAME})?`;
const CLOCK = String.raw`\d\d?:\d\d:\d\d(?:[.,]\d+)?(?: ?[AP]M)?`;

/** The common forms of a time, for use inside a layout. */
export const PLAIN_TIME = String.raw`(?:[\d/.-]{8,10}[T ])?\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-][\d:]{4,5})?`;

/**
 * The times that can start a line. Some have no date, or an ambiguous one. They are separate
 * patterns because V8 takes about 40 ms to compile them as one.
 */
export const TIMES = [
  // 2026-03-01 10:00:00,123, 01/03/2026 10:00:00, 03-01 10:00:00.123, 2026-060T10:00:00
  String.raw`\d[\d/.-]{4,9}(?:[T_-]|,? +)${CLOCK}${ZONE}`,
  // 10:00:00.123, 10:00AM
  String.raw`${CLOCK}|\d\d?:\d\d ?[AP]M`,
  // 01-Mar-2026 10:00:00, 01/Mar/2026:10:00:00 +0000
  String.raw`${WEEKDAY}\d\d?[ /-]${MONTH}[ /-]\d{4}[ :]${CLOCK}${ZONE}`,
  // Mar  1 10:00:00, Sun Mar 01 10:00:00 2026, Mar 01, 2026 10:00:00 AM
  String.raw`${WEEKDAY}${MONTH} +\d\d?(?:,? \d{4})? ${CLOCK}${ZONE}(?: 20\d\d\b)?`,
  // 260301 100000, 20260301T100000Z
  String.raw`\d{6,8}[ T.-]\d{6}(?:[.,]\d+)?Z?`,
];

/** `[main]`, `[pool-1 thread[2]]`, `(7)` or `{}`. */
export const ENCLOSED = String.raw`(?:\[(?:[^\][]|\[[^\][]{0,60}\]){0,160}\]|\([^()]{0,60}\)|\{[^{}]{0,60}\})`;
/** A character of a field that stands between a line's time and its level. */
const IN_FIELD = String.raw`[^\s|:,()[\]{}]`;
/** A field that does not look like prose: `7`, `db.pool`, `app` before ` - `, or a lone dash. */
const CODE_LIKE = String.raw`(?=[A-Za-z]{0,60}(?:[\d._/#@=-]|\[|:\S| {1,20}[|-] |\||\t))${IN_FIELD}{1,120}(?!${IN_FIELD})`;
export const GAP = String.raw`[\s|:,\]]{0,24}(?![\s|:,\]])`;
export const FIELD = `(?:${ENCLOSED}|${CODE_LIKE})`;

/**
 * A logger's name. It excludes names such as `password:`, because redaction needs them to stay in
 * front of the secret.
 */
export const NAME = String.raw`(?!(?=[\w.$-]{0,180}:)[\w.$:-]{0,120}(?:[Kk]ey|KEY|[Pp]ass|PASS|[Pp]wd|PWD|[Ss]ecret|SECRET|[Tt]oken|TOKEN|[Aa]uthorization|[Cc]redential|[Cc]ookie)[\w.-]{0,60}:)[A-Za-z_][\w.$/-]{0,120}(?:::\w{1,60}){0,9}`;
/**
 * Looks ahead for a qualified name, such as `com.acme.Db` or `app::db`, that is not an exception.
 */
export const QUALIFIED = String.raw`(?=\w{1,60}(?:\.|::)[A-Za-z_])(?![\w.$]{1,120}(?:Exception|Error)\b)`;
/** `TypeError`, `java.io.IOException` or `ActiveRecord::StatementInvalidError`. */
export const EXCEPTION = String.raw`(?:[\w$]{1,60}(?:\.|::|\\)){0,12}(?:[A-Z][\w$]{0,80})?(?:Error|Exception)`;
