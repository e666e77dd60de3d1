/** `2026-03-13T19:00:00.435979+09:00`, which most logs have on every line. */
const ISO =
  /^(\d{4}[-/]\d\d[-/]\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:)[0-5]\d(?:[.,]\d{3,9})?(Z|[+-]\d\d:\d\d|)/;
const SECONDS_AT = 17;
const FRACTION_AT = 20;

/** Reads such a time at the start of a text. Most are in the minute and the zone of the one before. */
export class IsoReader {
  /** Where the last time that was read ends. */
  end = 0;
  private upToSeconds = '';
  private zone = '';
  private minute = NaN;

  /** In milliseconds. NaN unless a space or the end of the text follows. */
  read(text: string): number {
    // Quicker than `startsWith`, which V8 does a character at a time.
    const known = text.indexOf(this.upToSeconds) === 0 ? this.inMinute(text) : NaN;
    return Number.isNaN(known) && this.learn(text) ? this.inMinute(text) : known;
  }

  private learn(text: string): boolean {
    const match = ISO.exec(text);
    if (!match) return false;
    const [, head = '', zone = ''] = match;
    const day = midnight(pair(head, 0) * 100 + pair(head, 2), pair(head, 5), pair(head, 8)) ?? NaN;
    const east = zone.length > 1 ? pair(zone, 1) * 60 + pair(zone, 4) : 0;
    const minutes = pair(head, 11) * 60 + pair(head, 14) + (zone.startsWith('-') ? east : -east);
    this.upToSeconds = head;
    this.zone = zone;
    this.minute = day + minutes * 60_000;
    return true;
  }

  private inMinute(text: string): number {
    const tens = digitAt(text, SECONDS_AT);
    const ones = digitAt(text, SECONDS_AT + 1);
    if (tens < 0 || tens > 5 || ones < 0) return NaN;
    let at = FRACTION_AT - 1;
    let ms = 0;
    if (at < text.length && (text[at] === '.' || text[at] === ',')) {
      for (let digit; (digit = digitAt(text, ++at)) >= 0;) {
        if (at < FRACTION_AT + 3) ms = ms * 10 + digit;
      }
      if (at < FRACTION_AT + 3 || at > FRACTION_AT + 9) return NaN;
    }
    if (this.zone !== '' && text.indexOf(this.zone, at) !== at) return NaN;
    this.end = at + this.zone.length;
    if (this.end < text.length && text[this.end] !== ' ') return NaN;
    return this.minute + (tens * 10 + ones) * 1000 + ms;
  }
}

/** Or -1. */
function digitAt(text: string, at: number): number {
  const digit = at < text.length ? text.charCodeAt(at) - 48 : -1;
  return digit >= 0 && digit <= 9 ? digit : -1;
}

/** The number that two digits spell. */
export function pair(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

let lastDay: { date: number; start?: number } = { date: 0 };

/** The start of a day, if there is such a day. */
export function midnight(year: number, month: number, day: number): number | undefined {
  const date = (year * 100 + month) * 100 + day;
  if (date !== lastDay.date) {
    const start = Date.UTC(year, month - 1, day);
    const isDay = month >= 1 && month <= 12 && day >= 1 && start < Date.UTC(year, month, 1);
    lastDay = { date, start: isDay && year >= 1000 && year <= 9998 ? start : undefined };
  }
  return lastDay.start;
}
