// Converts the durations of all formats to milliseconds. A value that cannot be read becomes
// undefined or NaN, and `roundDuration` drops it before it reaches an event.

/** About 31 years. A larger number is a timestamp or a mistake. */
const MAX_DURATION_MS = 1e12;
/** A .NET `TimeSpan`: `[days.]hours:minutes:seconds`. */
const TIME_SPAN = /^(?:(\d+)\.)?(\d+):(\d+):([\d.]+)$/;

/** Takes a number, or text such as `0.25`. Some locales write `0,25` or `1,250.5`. */
export function secondsToMs(seconds: unknown): number | undefined {
  if (typeof seconds === 'number') return seconds * 1000;
  if (typeof seconds !== 'string' || seconds === '') return undefined;
  return Number(seconds.replaceAll(',', seconds.includes('.') ? '' : '.')) * 1000;
}

export function timeSpanToMs(text = ''): number | undefined {
  const match = TIME_SPAN.exec(text);
  if (!match) return undefined;
  const [, days = 0, hours, minutes, seconds] = match;
  const totalMinutes = (Number(days) * 24 + Number(hours)) * 60 + Number(minutes);
  return secondsToMs(totalMinutes * 60 + Number(seconds));
}

export function elapsedMs(start: number | undefined, end: number | undefined): number | undefined {
  return start === undefined || end === undefined ? undefined : end - start;
}

/** Rounds to the microsecond. Returns undefined for a number that cannot be a duration. */
export function roundDuration(ms: number | undefined): number | undefined {
  const isValid = ms !== undefined && ms >= 0 && ms < MAX_DURATION_MS;
  return isValid ? Math.round(ms * 1000) / 1000 : undefined;
}
