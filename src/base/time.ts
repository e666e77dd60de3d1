// Reads the times that logs and tables contain. `isoTime` writes them.
import { isoTime } from './iso-time.js';
import { isObject, toNumber, type Json, type JsonObject } from './json.js';
import { Pattern } from './pattern.js';

/** A time in the format of events, or the reason why the value is not one. */
export type TimeResult = string | { reason: string };

const UNKNOWN = { reason: 'is not a form of time that is known here' };
const AMBIGUOUS = { reason: 'could have the day or the month first' };
const NO_YEAR = { reason: 'has no year' };

const MAX_TIME_LENGTH = 80;
const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Hours east of UTC. Names that stand for several zones, such as CST and IST, are left out. */
// prettier-ignore
export const ZONES: Record<string, number> = {
  Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, SGT: 8, HKT: 8,
  JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
  EDT: -4, EST: -5, CDT: -5, MDT: -6, MST: -7, PDT: -7, PST: -8,
};

const WEEKDAY = '(?:[a-z]{3,9},? )?';
const CLOCK = String.raw`(?<hours>\d\d?):(?<minutes>\d\d)(?::(?<seconds>\d\d)(?:[.,](?<fraction>\d+))?)?\s?(?<meridiem>[AP]M)?`;
const ZONE = String.raw` ?(?<zone>[A-Z]{1,4})?(?:(?<offset>[+-]\d\d:?(?:\d\d)?)(?: [A-Z]{3,5}| \(.+\))?)?`;
const AND_TIME = `(?:(?:T|:|,? +)${CLOCK}${ZONE})?`;

// prettier-ignore
const PARTS = [
  'year', 'month', 'day', 'first', 'second',
  'hours', 'minutes', 'seconds', 'fraction', 'meridiem', 'zone', 'offset',
] as const;

/** The number of each part's group in a form's pattern. */
type Groups = Record<(typeof PARTS)[number], number>;

/**
 * The first form that matches reads the time. Each sample is 10:00 UTC on 13 March 2026. The groups
 * `first` and `second` are a day and a month, in either order.
 */
export const TIME_FORMS = [
  {
    pattern: String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)${AND_TIME}(?: m=\S+)?`,
    samples: ['2026/3/13 10:00', '2026-03-13 11:00:00 CET', '2026-03-13 10:00:00 +0000 UTC m=+0.1'],
  },
  {
    pattern: String.raw`(?<first>\d\d?)[-/.](?<second>\d\d?)[-/.](?<year>\d{4})${AND_TIME}`,
    samples: ['13.03.2026 10:00', '3/13/2026, 10:00:00 AM'],
  },
  {
    pattern: String.raw`${WEEKDAY}(?<day>\d\d?)[ /-](?<month>[a-z]{3,9})[ /-](?<year>\d{4})${AND_TIME}`,
    samples: ['Fri, 13 Mar 2026 10:00:00 GMT', '13/Mar/2026:03:00:00 -0700'],
  },
  {
    pattern: String.raw`${WEEKDAY}(?<month>[a-z]{3,9}) +(?<day>\d\d?),? (?<year>\d{4})${AND_TIME}`,
    samples: ['March 13, 2026 10:00 AM', 'Fri Mar 13 2026 11:00:00 GMT+0100 (Mitteleuropa)'],
  },
  {
    pattern: String.raw`${WEEKDAY}(?<month>[a-z]{3}) +(?<day>\d\d?) ${CLOCK}${ZONE}(?: (?<year>\d{4}))?`,
    samples: ['Fri Mar 13 10:00:00 2026', 'Fri Mar 13 06:00:00 EDT 2026', 'Mar 13 10:00:00'],
  },
  {
    pattern: String.raw`(?<year>\d{4})?(?<month>\d\d)-?(?<day>\d\d) ${CLOCK}${ZONE}`,
    samples: ['20260313 10:00:00.000000', '0313 10:00:00.000000', '03-13 10:00:00.000'],
  },
  {
    pattern: String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)T(?<hours>\d\d)(?<minutes>\d\d)(?<seconds>\d\d)(?:[.,](?<fraction>\d+))?${ZONE}`,
    samples: ['20260313T100000Z'],
  },
].map(({ pattern: source, samples }) => {
  const pattern = new Pattern(`${source}$`, 'i');
  const groups = Object.fromEntries(PARTS.map((part) => [part, pattern.groupNumber(part)]));
  return { pattern, samples, groups: groups as Groups };
});

/** How ConvertTo-Json of Windows PowerShell writes a time. */
const POWERSHELL_DATE = /^\/Date\((\d{1,13})(?:[+-]\d{4})?\)\/$/;

/**
 * Reads a time, to the millisecond. A time without a zone is UTC. A time without a year, as syslog
 * writes it, is read only if `now` is given, and is then the most recent such day.
 */
export function readTime(value: Json | undefined, now?: number): TimeResult {
  if (isObject(value)) return fromObject(value);
  const number = toNumber(value);
  if (number !== undefined) return fromEpoch(number);
  if (typeof value !== 'string' || value.length > MAX_TIME_LENGTH) return UNKNOWN;
  return fromText(value.trim(), now);
}

/** PowerShell, MongoDB and Log4j write a time as an object. */
function fromObject({ value, $date, epochSecond, nanoOfSecond }: JsonObject): TimeResult {
  if (typeof epochSecond === 'number') {
    return fromEpoch(epochSecond * 1000 + Math.floor((toNumber(nanoOfSecond) ?? 0) / 1e6));
  }
  const inner = $date ?? value;
  return typeof inner === 'string' ? readTime(inner) : UNKNOWN;
}

/** Between 1973 and 2286, the size of an epoch time shows whether it is in s, ms, µs or ns. */
function fromEpoch(number: number): TimeResult {
  for (let perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
    if (number < 1e8 * perSecond || number >= 1e10 * perSecond) continue;
    const ms = perSecond === 1 ? number * 1000 : number / (perSecond / 1000);
    // A float can fall just short of the millisecond that it stands for.
    return isoTime(Math.floor(ms + 0.0005));
  }
  return UNKNOWN;
}

function fromText(text: string, now: number | undefined): TimeResult {
  for (const { pattern, groups } of TIME_FORMS) {
    const match = pattern.match(text, 0);
    if (match) return fromMatch(match, groups, now);
  }
  const match = POWERSHELL_DATE.exec(text);
  return match ? isoTime(Number(match[1])) : UNKNOWN;
}

function fromMatch(match: RegExpExecArray, groups: Groups, now: number | undefined): TimeResult {
  let month = match[groups.month];
  let day = match[groups.day];
  if (month === undefined || day === undefined) {
    const [first = '', second = ''] = [match[groups.first], match[groups.second]];
    const isDayFirst = +first > 12 || /^\d+\./.test(match.input);
    if (!isDayFirst && +second <= 12 && +first !== +second) return AMBIGUOUS;
    [month, day] = isDayFirst ? [second, first] : [first, second];
  }
  const monthNumber = +month || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  const sinceMidnight = msSinceMidnightUtc(match, groups);
  if (sinceMidnight === undefined) return UNKNOWN;

  const year = match[groups.year];
  let midnight;
  if (year !== undefined) midnight = startOfDay(+year, monthNumber, +day);
  else if (now !== undefined) midnight = startOfMostRecent(monthNumber, +day, now);
  else return NO_YEAR;
  return midnight === undefined ? UNKNOWN : isoTime(midnight + sinceMidnight);
}

/** Returns undefined if the calendar has no such day. */
function startOfDay(year: number, month: number, day: number): number | undefined {
  if (year < 1000 || year > 9998 || month < 1 || month > 12 || day < 1) return undefined;
  const start = Date.UTC(year, month - 1, day);
  return day <= 28 || start < Date.UTC(year, month, 1) ? start : undefined;
}

function startOfMostRecent(month: number, day: number, now: number): number | undefined {
  // In a zone that is ahead of UTC it may already be tomorrow.
  const tomorrow = now + DAY_MS;
  const year = new Date(tomorrow).getUTCFullYear();
  const start = startOfDay(year, month, day);
  return start !== undefined && start <= tomorrow ? start : startOfDay(year - 1, month, day);
}

/** Returns undefined if the time of day or its zone is not valid. */
function msSinceMidnightUtc(match: RegExpExecArray, groups: Groups): number | undefined {
  let hours = Number(match[groups.hours] ?? 0);
  const minutes = Number(match[groups.minutes] ?? 0);
  const seconds = Number(match[groups.seconds] ?? 0);
  const east = minutesEastOfUtc(match[groups.zone], match[groups.offset]);
  if (east === undefined || hours > 23 || minutes > 59 || seconds > 60) return undefined;
  const meridiem = match[groups.meridiem];
  if (meridiem) hours = (hours % 12) + (meridiem.toUpperCase() === 'PM' ? 12 : 0);
  const ms = Number((match[groups.fraction] ?? '').slice(0, 3).padEnd(3, '0'));
  return (hours * 60 + minutes - east) * MINUTE_MS + seconds * 1000 + ms;
}

/** An offset (`+09`, `+0900` or `+09:00`) overrides the zone's name, but that must be a known one. */
function minutesEastOfUtc(zone?: string, offset?: string): number | undefined {
  const zoneHours = zone === undefined ? 0 : ZONES[zone.toUpperCase()];
  if (zoneHours === undefined) return undefined;
  if (offset === undefined) return zoneHours * 60;
  const minutes = Number(offset.slice(1, 3)) * 60 + Number(offset.slice(offset[3] === ':' ? 4 : 3));
  return offset[0] === '-' ? -minutes : minutes;
}
