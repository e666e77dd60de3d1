export const REDACTED = '***';
/** Replaces text that could not be checked. */
export const WITHHELD = '[withheld]';

/** A range of a text. `end` is exclusive. */
export type Span = [start: number, end: number];

/** Adds the spans of the secrets in `text` to `spans`. */
export type Finder = (text: string, spans: Span[]) => void;

/** Replaces each group of overlapping or adjacent spans with one mark. */
export function hide(text: string, spans: Span[], unchecked: readonly Span[] = []): string {
  const uncheckedStarts = new Set(unchecked.map(([start]) => start));
  let result = '';
  let shown = -1;
  for (const [start, end] of spans.concat(unchecked).sort((a, b) => a[0] - b[0])) {
    if (start === end) continue;
    const mark = uncheckedStarts.has(start) ? WITHHELD : REDACTED;
    if (start > shown) result += text.slice(Math.max(shown, 0), start) + mark;
    shown = Math.max(shown, end);
  }
  return result + text.slice(Math.max(shown, 0));
}
