import { ExactNumber, toNumber, toText, type Json } from '../base/json.js';
import { readTime } from '../base/time.js';
import { formatDuration } from '../base/duration.js';

type Format = (value: Json | undefined, now: number, argument?: string) => string | undefined;

const intlCache = new Map<string, Intl.NumberFormat>();

/** Always in en-US, so that the text is the same on every machine. */
function formatDecimal(
  value: Json | undefined,
  key: string,
  options: Intl.NumberFormatOptions,
): string | undefined {
  if (toNumber(value) === undefined) return undefined;
  let format = intlCache.get(key);
  if (!format) intlCache.set(key, (format = new Intl.NumberFormat('en-US', options)));
  // Passing the digits as a string keeps those that a double would lose.
  return format.format((value instanceof ExactNumber ? value.digits : value) as number);
}

function numberFormat(format: (number: number) => string): Format {
  return (value) => {
    const number = toNumber(value);
    return number === undefined ? undefined : format(number);
  };
}

function timeFormat(format: (iso: string, now: number) => string): Format {
  return (value, now) => {
    const time = readTime(value);
    return typeof time === 'string' ? format(time, now) : undefined;
  };
}

function formatBytes(count: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  let power = 0;
  // From 1023.95, rounding would show 1024.0.
  while (Math.abs(count) / 1024 ** power >= 1023.95 && power < units.length - 1) power++;
  return `${(count / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

function formatAge(iso: string, now: number): string {
  const seconds = (now - Date.parse(iso)) / 1000;
  const units = [
    ['y', 31_536_000],
    ['d', 86_400],
    ['h', 3600],
    ['m', 60],
  ] as const;
  const [unit, size] = units.find(([, length]) => Math.abs(seconds) >= length) ?? ['s', 1];
  const amount = `${Math.floor(Math.abs(seconds) / size)}${unit}`;
  return seconds < 0 ? `in ${amount}` : `${amount} ago`;
}

export const FORMATS: Record<string, Format> = {
  duration: numberFormat(formatDuration),
  bytes: numberFormat(formatBytes),
  percent: (value) => formatDecimal(value, '%', { style: 'percent', maximumFractionDigits: 1 }),
  number: (value) => formatDecimal(value, '', { maximumFractionDigits: 3 }),
  currency: (value, _now, currency = 'USD') =>
    /^[A-Z]{3}$/.test(currency)
      ? formatDecimal(value, currency, { style: 'currency', currency })
      : undefined,
  date: timeFormat((iso) => `${iso.slice(0, 10)} ${iso.slice(11, 19)}`),
  age: timeFormat(formatAge),
};

/** Applies a format such as `currency:USD`. A value that does not suit it is shown as it is. */
export function applyFormat(format: string, value: Json | undefined, now: number): string {
  const [name = '', argument] = format.split(':');
  return FORMATS[name]?.(value, now, argument) ?? toText(value);
}
