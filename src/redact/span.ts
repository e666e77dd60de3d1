export const MARK = '***';
/** Stands for text that could not be checked. */
export const WITHHELD = '[withheld]';

/** A stretch of text: its start, and the index after its end. */
export type Span = [start: number, end: number];

/** Adds to `spans` whatever it finds to hide in `text`. */
export type Finder = (text: string, spans: Span[]) => void;

/** Puts one mark in place of each run of spans that overlap or touch. */
export function hide(text: string, spans: Span[], unchecked: readonly Span[] = []): string {
  const uncheckedStarts = new Set(unchecked.map(([start]) => start));
  let result = '';
  let shown = -1;
  for (const [start, end] of spans.concat(unchecked).sort((a, b) => a[0] - b[0])) {
    if (start === end) continue;
    const mark = uncheckedStarts.has(start) ? WITHHELD : MARK;
    if (start > shown) result += text.slice(Math.max(shown, 0), start) + mark;
    shown = Math.max(shown, end);
  }
  return result + text.slice(Math.max(shown, 0));
}
