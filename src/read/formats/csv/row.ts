const OPENING_QUOTE = / *"/y;

/**
 * Splits a row into cells. Returns `open` if a quoted cell has not ended, and `broken` if the
 * quotes are invalid. Unlike strict parsers, it accepts `"a", "b"` with a space, and the cell `"Hi"
 * she said`.
 */
export function splitRow(text: string, delimiter: string): string[] | 'open' | 'broken' {
  if (!text.includes('"')) return text.split(delimiter);
  const cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    OPENING_QUOTE.lastIndex = at;
    const isQuoted = OPENING_QUOTE.test(text);
    if (isQuoted) {
      const start = OPENING_QUOTE.lastIndex;
      const close = closingQuote(text, start);
      if (close < 0) return 'open';
      let end = close + 1;
      while (text[end] === ' ') end++;
      if (end === text.length || text[end] === delimiter) {
        cells.push(text.slice(start, close).replaceAll('""', '"'));
        at = end;
        continue;
      }
    }
    const next = text.indexOf(delimiter, at);
    const cell = text.slice(at, next < 0 ? text.length : next);
    if (cell.includes('\n') || (isQuoted && cell.split('"').length % 2 === 0)) return 'broken';
    cells.push(cell);
    at += cell.length;
  }
  return cells;
}

/** The first quote that is not doubled, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
