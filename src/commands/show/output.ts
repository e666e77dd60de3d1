import { orderedObject, type JsonObject } from '../../base/json.js';
import { summaryRoom, writeSummary } from '../../github/summary.js';
import { textUpTo } from '../../render/chunks.js';
import { clip } from '../../render/clip.js';
import { csv } from '../../render/csv.js';
import { escapeInline } from '../../render/inert.js';
import { inertJsonArray } from '../../render/json.js';
import { joinBlocks, prose } from '../../render/markdown.js';
import { tableAsMarkdown } from '../../render/table/markdown.js';
import { allRows, countRows, type Table } from '../../render/table/model.js';
import { tableAsText } from '../../render/table/text.js';
import { printDocument, printInert, textStyle } from '../../session/publish.js';
import type { Uses } from '../../session/session.js';
import type { Records } from './records.js';

const MAX_TITLE_LENGTH = 200;
const MAX_SUMMARY_ROWS = 20_000;
const MAX_SUMMARY_CELL_LENGTH = 2000;

/** Records are printed as they are, and a table as one object for each row. */
export function printJson({ host }: Uses<'host'>, data: Table | Records): void {
  printInert(host, inertJsonArray(Array.isArray(data) ? data : jsonRows(data)));
}

export async function printTable(
  session: Uses<'settings' | 'host' | 'palette'>,
  table: Table,
  title: string | undefined,
): Promise<void> {
  const { format } = session.settings;
  if (format === 'markdown') return printDocument(session.host, titledMarkdown(table, title));
  if (format === 'csv') return printDocument(session.host, csv(csvRows(table)));
  if (title) session.host.stdout.write(`${session.palette.bold(`== ${escapeInline(title)}`)}\n`);
  printInert(session.host, tableAsText(table, await textStyle(session)));
}

/** Tries fewer and fewer rows until the table fits in what is left of the job summary. */
export function writeTableToSummary(
  session: Uses<'host' | 'tell'>,
  table: Table,
  title: string | undefined,
): void {
  const room = summaryRoom(session.host.env);
  if (room === undefined) return;
  for (let rows = Math.min(countRows(table), MAX_SUMMARY_ROWS); ; rows = Math.floor(rows * 0.7)) {
    const pieces = titledMarkdown(table, title, rows, MAX_SUMMARY_CELL_LENGTH);
    const markdown = joinBlocks([textUpTo(pieces, room).trimEnd()]);
    if (Buffer.byteLength(markdown) <= room) return writeSummary(session.host.env, markdown);
    if (rows === 0) return session.tell('warning', 'The job summary of this step is full.');
  }
}

function* jsonRows(table: Table): Generator<JsonObject> {
  const keys = table.columns.map(({ label }, index) => label || `column ${index + 1}`);
  for (const { cells } of allRows(table)) {
    yield orderedObject(cells.map(({ text, value = text }, index) => [keys[index] ?? '', value]));
  }
}

function* csvRows(table: Table): Generator<string[]> {
  if (table.header) yield table.columns.map(({ label }) => label);
  for (const { cells } of allRows(table)) yield cells.map(({ text }) => text);
}

function* titledMarkdown(
  table: Table,
  title: string | undefined,
  maxRows?: number,
  maxCellLength?: number,
): Generator<string> {
  if (title) yield `### ${prose(clip(title, MAX_TITLE_LENGTH))}\n\n`;
  yield* tableAsMarkdown(table, maxRows, maxCellLength);
}
