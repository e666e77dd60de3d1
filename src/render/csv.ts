import Papa from 'papaparse';
import { splitLines, visible } from './inert.js';

/** What a spreadsheet would run. A signed number is only a number. */
const FORMULA = /^(?![+-]\d+(?:\.\d+)?$)\s*[=+\-@＝＋－＠]/;
const LENGTH_AT_ONCE = 64 * 1024;

/** CSV in pieces, so that a large one is never held whole. */
export function* csv(rows: Iterable<readonly string[]>): Generator<string> {
  let held: string[][] = [];
  let length = 0;
  // Joining flattens the text, which as a chain of its cells would take ten times the memory.
  const flush = (): string =>
    [Papa.unparse(held, { newline: '\n', escapeFormulae: FORMULA }), ''].join('\n');
  for (const row of rows) {
    held.push(row.map(printable));
    length += row.reduce((sum, cell) => sum + cell.length + 1, 1);
    if (length < LENGTH_AT_ONCE) continue;
    yield flush();
    held = [];
    length = 0;
  }
  if (held.length > 0) yield flush();
}

function printable(cell: string): string {
  return /[\r\n]/.test(cell) ? splitLines(cell).map(visible).join('\n') : visible(cell);
}
