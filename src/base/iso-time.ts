const DAY_MS = 86_400_000;
const DAYS_IN_400_YEARS = 146_097;
/** From 1 March of the year 0, so that a leap day comes last in its year. */
const DAYS_TO_1970 = 719_468;

/**
 * `toISOString` for the years 0 to 9999. The first `Date` of a process loads its time zone, which a
 * step would pay for and never use.
 */
export function isoTime(ms: number): string {
  const days = Math.floor(ms / DAY_MS);
  const inDay = Math.floor(ms) - days * DAY_MS;
  const era = Math.floor((days + DAYS_TO_1970) / DAYS_IN_400_YEARS);
  const inEra = days + DAYS_TO_1970 - era * DAYS_IN_400_YEARS;
  const leapDays = whole(inEra, 1460) - whole(inEra, 36_524) + whole(inEra, DAYS_IN_400_YEARS - 1);
  const years = whole(inEra - leapDays, 365);
  const inYear = inEra - (365 * years + whole(years, 4) - whole(years, 100));
  // From March on, every five months have 153 days.
  const months = whole(5 * inYear + 2, 153);
  const day = inYear - whole(153 * months + 2, 5) + 1;
  const year = era * 400 + years + whole(months, 10);
  const date = `${padded(year, 4)}-${padded(((months + 2) % 12) + 1)}-${padded(day)}`;
  const clock = [3_600_000, 60_000, 1000].map((unit) => padded(whole(inDay, unit) % 60));
  return `${date}T${clock.join(':')}.${padded(inDay % 1000, 3)}Z`;
}

function whole(number: number, divisor: number): number {
  return Math.floor(number / divisor);
}

function padded(number: number, digits = 2): string {
  return String(number).padStart(digits, '0');
}
