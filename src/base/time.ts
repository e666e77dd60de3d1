import { IsoReader, midnight, pair } from './iso-reader.js';
import { isoTime } from './iso-time.js';
import { isObject, numberOf, type Json, type JsonObject } from './json.js';

/** A time as the event format has it, or why the value gives none. */
export type Reading = string | { reason: string };

const UNKNOWN = { reason: 'is not a form of time that is known here' };
const AMBIGUOUS = { reason: 'could have the day or the month first' };
const NO_YEAR = { reason: 'has no year' };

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
const CLOCK = String.raw`(?<hours>\d\d?):(?<minutes>\d\d)(?::(?<seconds>\d\d)(?:[.,](?<fraction>\d+))?)?\s?(?<half>[AP]M)?`;
const ZONE = String.raw` ?(?<zone>[A-Z]{1,4})?(?:(?<offset>[+-]\d\d:?(?:\d\d)?)(?: [A-Z]{3,5}| \(.+\))?)?`;
const AT = `(?:(?:T|:|,? +)${CLOCK}${ZONE})?`;

/** Each sample is 10:00 UTC on 13 March 2026. `first` and `second` are a day and a month. */
export const TIME_FORMS = [
  {
    pattern: String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)${AT}(?: m=\S+)?`,
    samples: ['2026/3/13 10:00', '2026-03-13 11:00:00 CET', '2026-03-13 10:00:00 +0000 UTC m=+0.1'],
  },
  {
    pattern: String.raw`(?<first>\d\d?)[-/.](?<second>\d\d?)[-/.](?<year>\d{4})${AT}`,
    samples: ['13.03.2026 10:00', '3/13/2026, 10:00:00 AM'],
  },
  {
    pattern: String.raw`${WEEKDAY}(?<day>\d\d?)[ /-](?<month>[a-z]{3,9})[ /-](?<year>\d{4})${AT}`,
    samples: ['Fri, 13 Mar 2026 10:00:00 GMT', '13/Mar/2026:03:00:00 -0700'],
  },
  {
    pattern: String.raw`${WEEKDAY}(?<month>[a-z]{3,9}) +(?<day>\d\d?),? (?<year>\d{4})${AT}`,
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
].map(({ pattern, samples }) => ({ pattern: new RegExp(`^${pattern}$`, 'i'), samples }));

const iso = new IsoReader();

/**
 * Reads a time, to the millisecond. One without a zone is UTC. One without a year, as syslog writes
 * it, is read only if `now` is given: as the latest such day.
 */
export function readTime(value: Json | undefined, now?: number): Reading {
  if (typeof value === 'string') {
    const ms = iso.read(value);
    if (!Number.isNaN(ms) && iso.end === value.length) return eventTime(ms);
  } else if (isObject(value)) return fromObject(value);
  const number = numberOf(value);
  if (number !== undefined) return fromEpoch(number);
  return typeof value === 'string' && value.length <= 80 ? fromText(value.trim(), now) : UNKNOWN;
}

/** As PowerShell, MongoDB and Log4j write a time. */
function fromObject({ value, $date, epochSecond, nanoOfSecond }: JsonObject): Reading {
  if (typeof epochSecond === 'number') {
    return fromEpoch(epochSecond * 1000 + Math.floor((numberOf(nanoOfSecond) ?? 0) / 1e6));
  }
  const inner = $date ?? value;
  return typeof inner === 'string' ? readTime(inner) : UNKNOWN;
}

/** Between 1973 and 2286, the size of an epoch time tells its unit. */
function fromEpoch(number: number): Reading {
  for (let unit = 1; unit <= 1e9; unit *= 1000) {
    if (number < 1e8 * unit || number >= 1e10 * unit) continue;
    // A float falls just short of the millisecond that it stands for, so the floor gets a nudge.
    return eventTime(Math.floor((unit === 1 ? number * 1000 : number / (unit / 1000)) + 0.0005));
  }
  return UNKNOWN;
}

function fromText(text: string, now: number | undefined): Reading {
  for (const { pattern } of TIME_FORMS) {
    const parts = pattern.exec(text)?.groups;
    if (parts) return fromParts(parts, text, now);
  }
  // Windows PowerShell's ConvertTo-Json.
  const match = /^\/Date\((\d{1,13})(?:[+-]\d{4})?\)\/$/.exec(text);
  return match ? eventTime(Number(match[1])) : UNKNOWN;
}

type Parts = Record<string, string | undefined>;

function fromParts(parts: Parts, text: string, now: number | undefined): Reading {
  const { year, first, second = '' } = parts;
  let { month = '', day = '' } = parts;
  if (first !== undefined) {
    const dayFirst = +first > 12 || /^\d+\./.test(text);
    if (!dayFirst && +second <= 12 && +first !== +second) return AMBIGUOUS;
    [month, day] = dayFirst ? [second, first] : [first, second];
  }
  const monthNumber = +month || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  const sinceMidnight = timeOfDay(parts);
  if (sinceMidnight === undefined) return UNKNOWN;

  let start;
  if (year !== undefined) start = midnight(+year, monthNumber, +day);
  else if (now === undefined) return NO_YEAR;
  else {
    // A zone that is ahead of UTC may be in tomorrow already.
    const latest = new Date(now + DAY_MS).getUTCFullYear();
    start = midnight(latest, monthNumber, +day);
    if (start === undefined || start > now + DAY_MS) {
      start = midnight(latest - 1, monthNumber, +day);
    }
  }
  return start === undefined ? UNKNOWN : eventTime(start + sinceMidnight);
}

/** In milliseconds from midnight UTC. */
function timeOfDay(parts: Parts): number | undefined {
  const { hours = 0, minutes = 0, seconds = 0, fraction = '', half, zone = 'Z', offset } = parts;
  const zoneHours = ZONES[zone.toUpperCase()];
  if (zoneHours === undefined || +hours > 23 || +minutes > 59 || +seconds > 60) return undefined;
  const hour = half ? (+hours % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : +hours;
  const east = offset
    ? (offset.startsWith('-') ? -1 : 1) * (pair(offset, 1) * 60 + +offset.slice(3).replace(':', ''))
    : zoneHours * 60;
  const ms = +fraction.slice(0, 3).padEnd(3, '0');
  return (hour * 60 + +minutes - east) * MINUTE_MS + +seconds * 1000 + ms;
}

const last = { minute: NaN, upToMinute: '', second: -1, upToSecond: '' };
const endings = new Array<string | undefined>(1000);

/** A time as the event format has it. `isoTime` is slow, so it runs once for each minute. */
export function eventTime(ms: number): string {
  const minute = Math.floor(ms / MINUTE_MS);
  const rest = (ms - minute * MINUTE_MS) | 0;
  const second = (rest / 1000) | 0;
  if (minute !== last.minute || second !== last.second) {
    if (minute !== last.minute) last.upToMinute = isoTime(ms).slice(0, 17);
    last.upToSecond = [last.upToMinute, String(second).padStart(2, '0')].join('');
    last.minute = minute;
    last.second = second;
  }
  return last.upToSecond + (endings[rest % 1000] ??= `.${String(rest % 1000).padStart(3, '0')}Z`);
}
