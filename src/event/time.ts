import { isObject, numberOf, type Json } from './json.js';

/** A time as the event format has it, or why the value gives none. */
export type Reading = string | { cause: string };

const UNKNOWN = { cause: 'is not a form of time that is known here' };
const AMBIGUOUS = { cause: 'could have the day or the month first' };

const CLOCK =
  /(?:(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?([AP]M)? ?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?(?: [A-Z]{3,5})?)?)?$/
    .source;
const YEAR_FIRST = new RegExp(`^(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)${CLOCK}`, 'i');
const YEAR_LAST = new RegExp(`^(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})${CLOCK}`, 'i');
const NAMED_MONTH = new RegExp(
  `^(?:[a-z]{3,9},? )?(?:(\\d\\d?)[ -]([a-z]{3,9})[ -]|([a-z]{3,9}) (\\d\\d?),? )(\\d{4})${CLOCK}`,
  'i',
);
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CANONICAL = /^\d{4}-\d\d-\d\dT\d\d:\d\d:[0-5]\d\.\d{3}Z$/;

let knownMinute = 'none';
let lastSecond = NaN;
let lastPrefix = '';

/** Reads a time, to the millisecond. One without a zone is UTC. */
export function readTime(value: Json | undefined): Reading {
  // Neighbouring lines of a log share their minute, which then needs checking only once.
  if (typeof value === 'string' && value.startsWith(knownMinute) && CANONICAL.test(value)) {
    return value;
  }
  if (isObject(value)) return typeof value.value === 'string' ? readTime(value.value) : UNKNOWN;
  const number = numberOf(value);
  if (number !== undefined) return fromEpoch(number);
  if (typeof value !== 'string' || value.length > 80) return UNKNOWN;
  const reading = fromText(value.trim());
  if (typeof reading === 'string') knownMinute = reading.slice(0, 17);
  return reading;
}

/** Between 1973 and 2286, the size of an epoch time tells its unit. */
function fromEpoch(number: number): Reading {
  for (let unit = 1; unit <= 1e9; unit *= 1000) {
    if (number < 1e8 * unit || number >= 1e10 * unit) continue;
    // A float falls just short of the millisecond that it stands for, so the floor gets a nudge.
    return format(Math.floor((unit === 1 ? number * 1000 : number / (unit / 1000)) + 0.0005));
  }
  return UNKNOWN;
}

function fromText(text: string): Reading {
  let match = YEAR_FIRST.exec(text);
  if (match) return fromParts(Number(match[1]), Number(match[2]), Number(match[3]), match.slice(4));

  if ((match = YEAR_LAST.exec(text))) {
    const [first, second] = [Number(match[1]), Number(match[2])];
    const dayFirst = first > 12 || /^\d+\./.test(text);
    if (!dayFirst && second <= 12 && first !== second) return AMBIGUOUS;
    const [month, day] = dayFirst ? [second, first] : [first, second];
    return fromParts(Number(match[3]), month, day, match.slice(4));
  }
  if ((match = NAMED_MONTH.exec(text))) {
    const month = MONTHS.indexOf((match[2] ?? match[3] ?? '').slice(0, 3).toLowerCase()) + 1;
    return fromParts(Number(match[5]), month, Number(match[1] ?? match[4]), match.slice(6));
  }
  // Windows PowerShell's ConvertTo-Json.
  match = /^\/Date\((\d{1,13})(?:[+-]\d{4})?\)\/$/.exec(text);
  return match ? format(Number(match[1])) : UNKNOWN;
}

function fromParts(
  year: number,
  month: number,
  day: number,
  clock: (string | undefined)[],
): Reading {
  const [hours = 0, minutes = 0, seconds = 0, fraction = '', half, sign, zoneH = 0, zoneM = 0] =
    clock;
  const hour = half ? (+hours % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : +hours;
  const midnight = Date.UTC(year, month - 1, day);
  const isDay = month >= 1 && month <= 12 && day >= 1 && midnight < Date.UTC(year, month, 1);
  if (!isDay || year < 1000 || year > 9998 || +hours > 23 || +minutes > 59 || +seconds > 60) {
    return UNKNOWN;
  }
  const offset = (sign === '-' ? -1 : 1) * (+zoneH * 60 + +zoneM);
  const ms = +fraction.slice(0, 3).padEnd(3, '0');
  return format(midnight + ((hour * 60 + +minutes - offset) * 60 + +seconds) * 1000 + ms);
}

/** `toISOString` is slow, so it runs once for each second. */
function format(ms: number): string {
  const second = Math.floor(ms / 1000);
  if (second !== lastSecond) lastPrefix = new Date(ms).toISOString().slice(0, 20);
  lastSecond = second;
  return `${lastPrefix}${String(ms - second * 1000).padStart(3, '0')}Z`;
}
