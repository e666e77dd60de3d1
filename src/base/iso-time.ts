/** `toISOString` is slow, and neighbouring lines of a log are mostly in the same second. */
let cached = { second: NaN, text: '' };

/** Formats an epoch time as events store it, such as `2026-03-13T10:00:00.000Z`. */
export function isoTime(ms: number): string {
  const second = Math.floor(ms / 1000);
  if (second !== cached.second) {
    cached = { second, text: new Date(second * 1000).toISOString().slice(0, -'000Z'.length) };
  }
  return `${cached.text}${String(Math.floor(ms) - second * 1000).padStart(3, '0')}Z`;
}
