import { numberOf, textOf, type Json, type JsonObject } from '../../base/json.js';
import type { Draft } from '../../event/event.js';
import { LEVELS, type Level } from '../../event/level.js';
import { SCALES, levelOn, readLevelWord, readOutcome } from './levels.js';
import { valueIn, type LevelPlace, type RecordLevel, type Roles } from './roles.js';

const MOST_REMEMBERED = 16;

/**
 * Finds a record's level. A word takes precedence over a number, and both over an outcome such as
 * `status`. The result is cached by value when it depends on a single key.
 */
export function levelOf(fields: JsonObject, roles: Roles): RecordLevel {
  const { levelKey, levels } = roles;
  const value = levelKey === undefined ? null : (fields[levelKey] ?? null);
  const known = levels.get(value);
  if (known) return known;
  const found = writtenLevel(fields, roles);
  if (!found.level) addOutcome(fields, roles, found);
  else if (typeof value !== 'object' && levels.size < MOST_REMEMBERED) levels.set(value, found);
  return found;
}

function writtenLevel(fields: JsonObject, roles: Roles): RecordLevel {
  const found: RecordLevel = { level: undefined, stated: false, used: 0, unknown: undefined };
  let numberPlace: LevelPlace | undefined;
  let isExact = false;
  for (const place of roles.level) {
    const value = valueIn(fields, place);
    if (value === null) found.used |= place.bit;
    if (value === undefined || value === null || value === '') continue;
    const word = typeof value === 'string' ? readLevelWord(value) : undefined;
    if (word) {
      if (found.level === word.level) found.used |= numberPlace?.bit ?? 0;
      found.level = word.level;
      found.stated = word.stated && place.stated && (found.stated || place === roles.level[0]);
      found.used |= word.exact ? place.bit : 0;
      found.unknown = undefined;
      return found;
    }
    if (found.level) continue;
    const number = numberOf(value);
    found.level = number === undefined ? undefined : onItsScale(number, place, roles);
    numberPlace = place;
    if (number === undefined || !found.level) found.unknown ??= unknown(place.key, value, 'sure');
    else if (!place.scale && levelOn(SCALES.pino, number)) {
      found.stated = place.stated && place === roles.level[0];
      isExact = number % 10 === 0 && number <= 60;
    }
  }
  if (isExact) found.used |= numberPlace?.bit ?? 0;
  if (found.level) found.unknown = undefined;
  return found;
}

function onItsScale(number: number, { scale }: LevelPlace, roles: Roles): Level | undefined {
  if (scale) return levelOn(scale, number) ?? levelOn(SCALES.pino, number);
  return (
    levelOn(SCALES.pino, number) ?? (isRow(roles) ? undefined : levelOn(SCALES.unmarked, number))
  );
}

/**
 * Whether the record is a row of data rather than a log line. A `level` of 3 may then be a grade.
 */
function isRow({ message, keys }: Roles): boolean {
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
  let blank = roles.level.find((place) => isBlank(valueIn(fields, place)))?.key;
  for (const place of roles.outcome) {
    const value = valueIn(fields, place);
    if (isBlank(value)) blank ??= place.key;
    else if (typeof value === 'string' && numberOf(value) === undefined) {
      const level = readOutcome(value);
      if (!level) found.unknown ??= unknown(place.key, value, 'maybe');
      add(level);
    }
  }
  for (const place of roles.success) {
    const value = valueIn(fields, place);
    const word = textOf(value).toLowerCase();
    if (word === 'true' || word === 'false') add(word === 'true' ? 'OK' : 'ERR');
    else if (isBlank(value)) blank ??= place.key;
    else if (typeof value === 'string' && numberOf(value) === undefined && !found.level) {
      found.unknown ??= unknown(place.key, value, 'maybe');
    }
  }
  // MongoDB keeps its level under `s`. Accept it even if the dialect's other keys are missing.
  const initial = roles.named.s && !isRow(roles) ? fields[roles.named.s.key] : undefined;
  if (typeof initial === 'string' && /^[FEWID]$/.test(initial)) add(readLevelWord(initial)?.level);

  if (!found.unknown?.sure) found.level ??= roles.dialect.usualLevel;
  if (found.level === 'ERR') found.unknown = undefined;
  else if (blank !== undefined && !found.level) found.unknown ??= unknown(blank, '', 'maybe');
}

function isBlank(value: Json | undefined): boolean {
  return value === null || (typeof value === 'string' && value.trim() === '');
}

function unknown(key: string, value: Json, how: 'sure' | 'maybe'): Draft['unknownLevel'] {
  return {
    text: `${key} "${typeof value === 'object' ? '…' : textOf(value)}"`,
    sure: how === 'sure',
  };
}
