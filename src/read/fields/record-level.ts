import { toNumber, toText, type Json, type JsonObject } from '../../base/json.js';
import type { Draft } from '../../event/event.js';
import { LEVELS, type Level } from '../../event/level.js';
import { SCALES, levelOnScale, readLevelWord, readOutcome } from './levels.js';
import { fieldValue, type LevelFieldRef, type RecordLevel, type Roles } from './roles.js';

const MAX_CACHED_LEVELS = 16;

/**
 * Finds a record's level. A word takes precedence over a number, and both over an outcome such as
 * `status`. The result is cached by value when it depends on a single key.
 */
export function readRecordLevel(fields: JsonObject, roles: Roles): RecordLevel {
  const { levelKey, levels } = roles;
  const value = levelKey === undefined ? null : (fields[levelKey] ?? null);
  const known = levels.get(value);
  if (known) return known;
  const found = readLevelKeys(fields, roles);
  if (!found.level) addOutcome(fields, roles, found);
  else if (typeof value !== 'object' && levels.size < MAX_CACHED_LEVELS) levels.set(value, found);
  return found;
}

function readLevelKeys(fields: JsonObject, roles: Roles): RecordLevel {
  const found: RecordLevel = { level: undefined, isExplicit: false, used: 0, unknown: undefined };
  let numberField: LevelFieldRef | undefined;
  let isExact = false;
  for (const field of roles.level) {
    const value = fieldValue(fields, field);
    if (value === null) found.used |= field.bit;
    if (value === undefined || value === null || value === '') continue;
    const word = typeof value === 'string' ? readLevelWord(value) : undefined;
    if (word) {
      if (found.level === word.level) found.used |= numberField?.bit ?? 0;
      found.level = word.level;
      found.isExplicit =
        word.isExplicit && field.isExplicit && (found.isExplicit || field === roles.level[0]);
      found.used |= word.isExact ? field.bit : 0;
      found.unknown = undefined;
      return found;
    }
    if (found.level) continue;
    const number = toNumber(value);
    found.level = number === undefined ? undefined : numberToLevel(number, field, roles);
    numberField = field;
    if (number === undefined || !found.level) found.unknown ??= unknown(field.key, value, 'sure');
    else if (!field.scale && levelOnScale(SCALES.pino, number)) {
      found.isExplicit = field.isExplicit && field === roles.level[0];
      isExact = number % 10 === 0 && number <= 60;
    }
  }
  if (isExact) found.used |= numberField?.bit ?? 0;
  if (found.level) found.unknown = undefined;
  return found;
}

function numberToLevel(number: number, { scale }: LevelFieldRef, roles: Roles): Level | undefined {
  if (scale) return levelOnScale(scale, number) ?? levelOnScale(SCALES.pino, number);
  return (
    levelOnScale(SCALES.pino, number) ??
    (isDataRow(roles) ? undefined : levelOnScale(SCALES.unknownLogger, number))
  );
}

/**
 * Whether the record is a row of data rather than a log line. A `level` of 3 may then be a grade.
 */
function isDataRow({ message, keys }: Roles): boolean {
  return message.length === 0 && keys.length > 1;
}

/** The worst outcome counts: a job whose `status` is completed may have failure as its `conclusion`. */
function addOutcome(fields: JsonObject, roles: Roles, found: RecordLevel): void {
  const add = (level: Level | undefined): void => {
    if (level && (!found.level || LEVELS.indexOf(level) > LEVELS.indexOf(found.level))) {
      found.level = level;
    }
  };
  /** The first level or outcome key whose value is empty, as in a truncated row. */
  let blank = roles.level.find((field) => isBlank(fieldValue(fields, field)))?.key;
  for (const field of roles.outcome) {
    const value = fieldValue(fields, field);
    if (isBlank(value)) blank ??= field.key;
    else if (typeof value === 'string' && toNumber(value) === undefined) {
      const level = readOutcome(value);
      if (!level) found.unknown ??= unknown(field.key, value, 'maybe');
      add(level);
    }
  }
  for (const field of roles.success) {
    const value = fieldValue(fields, field);
    const word = toText(value).toLowerCase();
    if (word === 'true' || word === 'false') add(word === 'true' ? 'OK' : 'ERR');
    else if (isBlank(value)) blank ??= field.key;
    else if (typeof value === 'string' && toNumber(value) === undefined && !found.level) {
      found.unknown ??= unknown(field.key, value, 'maybe');
    }
  }
  // MongoDB keeps its level under `s`. Accept it even if the dialect's other keys are missing.
  const initial = roles.fixed.s && !isDataRow(roles) ? fields[roles.fixed.s.key] : undefined;
  if (typeof initial === 'string' && /^[FEWID]$/.test(initial)) add(readLevelWord(initial)?.level);

  if (!found.unknown?.isLevelKey) found.level ??= roles.dialect.defaultLevel;
  if (found.level === 'ERR') found.unknown = undefined;
  else if (blank !== undefined && !found.level) found.unknown ??= unknown(blank, '', 'maybe');
}

function isBlank(value: Json | undefined): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

function unknown(key: string, value: Json, how: 'sure' | 'maybe'): Draft['unknownLevel'] {
  return {
    text: `${key} "${typeof value === 'object' ? '…' : toText(value)}"`,
    isLevelKey: how === 'sure',
  };
}
