import Papa from 'papaparse';
import { visibleLines } from './visible-lines.js';

/** A cell that a spreadsheet would run as a formula. A number with a sign is harmless. */
const FORMULA = /^(?![+-]\d+(?:\.\d+)?$)\s*[=+\-@＝＋－＠]/;
const BATCH_LENGTH = 64 * 1024;

/** Yields CSV a batch of rows at a time, so that a large document is never in memory whole. */
export function* csv(rows: Iterable<readonly string[]>): Generator<string> {
  let batch: string[][] = [];
  let batchLength = 0;
  for (const row of rows) {
    batch.push(row.map(visibleLines));
    batchLength += row.reduce((sum, cell) => sum + cell.length + 1, 1);
    if (batchLength < BATCH_LENGTH) continue;
    yield formatBatch(batch);
    batch = [];
    batchLength = 0;
  }
  if (batch.length > 0) yield formatBatch(batch);
}

function formatBatch(rows: string[][]): string {
  // `join` makes one flat string. With `+`, V8 would keep a chain of all the cells, which takes ten
  // times the memory.
  return [Papa.unparse(rows, { newline: '\n', escapeFormulae: FORMULA }), ''].join('\n');
}
