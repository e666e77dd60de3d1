import { ExactNumber, numberOf, textOf, type Json } from '../base/json.js';
import { readTime } from '../base/time.js';
import { formatDuration } from '../base/duration.js';

type Format = (value: Json | undefined, now: number, argument?: string) => string | undefined;

const numberFormats = new Map<string, Intl.NumberFormat>();

/** Always in en-US, so that the text is the same on every machine. */
function decimal(
  value: Json | undefined,
  key: string,
  options: Intl.NumberFormatOptions,
): string | undefined {
  if (numberOf(value) === undefined) return undefined;
  let format = numberFormats.get(key);
  if (!format) numberFormats.set(key, (format = new Intl.NumberFormat('en-US', options)));
  // Given digits as text, it keeps those that a double would lose.
  return format.format((value instanceof ExactNumber ? value.digits : value) as number);
}

function ofNumber(format: (number: number) => string): Format {
  return (value) => {
    const number = numberOf(value);
    return number === undefined ? undefined : format(number);
  };
}

function ofTime(format: (iso: string, now: number) => string): Format {
  return (value, now) => {
    const reading = readTime(value);
    return typeof reading === 'string' ? format(reading, now) : undefined;
  };
}

function bytes(count: number): string {
  const units = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
  let power = 0;
  while (Math.abs(count) / 1024 ** power >= 1023.95 && power < units.length - 1) power++;
  return `${(count / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}

function age(iso: string, now: number): string {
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
  duration: ofNumber(formatDuration),
  bytes: ofNumber(bytes),
  percent: (value) => decimal(value, '%', { style: 'percent', maximumFractionDigits: 1 }),
  number: (value) => decimal(value, '', { maximumFractionDigits: 3 }),
  currency: (value, _now, currency = 'USD') =>
    /^[A-Z]{3}$/.test(currency)
      ? decimal(value, currency, { style: 'currency', currency })
      : undefined,
  date: ofTime((iso) => `${iso.slice(0, 10)} ${iso.slice(11, 19)}`),
  age: ofTime(age),
};

/** Applies a format such as `currency:USD`. A value that does not suit it is shown as it is. */
export function applyFormat(format: string, value: Json | undefined, now: number): string {
  const [name = '', argument] = format.split(':');
  return FORMATS[name]?.(value, now, argument) ?? textOf(value);
}
