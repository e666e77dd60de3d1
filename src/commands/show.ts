import { Failure } from '../event/failure.js';
import { textOf, type JsonObject } from '../event/json.js';
import { summaryRoom, writeSummary } from '../github/summary.js';
import { readRecords } from '../read/reader.js';
import { MAX_DOCUMENT } from '../read/record.js';
import type { Redacted } from '../redact/redactor.js';
import { csv } from '../render/csv.js';
import { inline } from '../render/inert.js';
import { inertJson } from '../render/json.js';
import { clip, documentOf, prose, type Markdown } from '../render/markdown.js';
import { sheetAsMarkdown } from '../render/sheet-markdown.js';
import { sheetAsText } from '../render/sheet-text.js';
import { rowsOf, type Sheet } from '../render/sheet.js';
import { plural } from '../render/words.js';
import { suggest } from '../settings/suggest.js';
import { arrange } from '../views/arrange.js';
import { recordOf, type View } from '../views/view.js';
import { openViews } from '../session/intake.js';
import { printDocument, textStyle } from '../session/publish.js';
import { Faults } from '../session/faults.js';
import type { Command, Session } from '../session/session.js';
import { namedSources } from '../session/sources.js';

const MOST_RECORDS = 2_000_000;

type Records = Redacted<JsonObject>[];

export const show: Command = async (session) => {
  const { settings, redactor, host } = session;
  const faults = new Faults();
  const records = await collect(session);
  const viewed = await throughView(session, records).catch((error: unknown) => faults.add(error));
  const sheet = viewed ?? arrange({ fields: settings.fields }, records, redactor, host.now());
  const title = settings.title && redactor.text(settings.title);

  if (records.length === 0) session.tell('note', 'There are no records to show.');
  if (settings.format === 'json') {
    host.stdout.write(inertJson(viewed || settings.fields ? objectsOf(sheet) : records));
  } else if (records.length > 0) await print(session, sheet, title);
  if (settings.summary && records.length > 0) {
    faults.attempt(() => summarise(session, sheet, title));
  }
  faults.raise();
  return 0;
};

async function collect(session: Session): Promise<Records> {
  const { type } = session.settings;
  const records: Records = [];
  const sources = namedSources(session);
  refusePast(
    sources.reduce((sum, { size = 0 }) => sum + size, 0),
    0,
  );
  let length = 0;
  let problems = 0;
  for await (const parts of readRecords(sources)) {
    const batch: JsonObject[] = [];
    for (const part of parts) {
      refusePast((length += part.length), records.length);
      for (const record of part.records) {
        if (record.kind === 'fields') batch.push(record.fields);
        else if (record.kind === 'problem') {
          const { message, output } = record.draft;
          session.tell(
            ++problems <= 10 ? 'warning' : 'note',
            [message, output].filter(Boolean).join('\n'),
          );
        }
        // Stored events know their type, so those of another are not what was asked for.
        else if (!record.draft.v || !type || record.draft.type === type) {
          batch.push(recordOf(record.draft));
        }
      }
    }
    for (const record of session.redactor.records(batch)) records.push(record);
  }
  return records;
}

/** A table is held whole, to size its columns. */
function refusePast(bytes: number, records: number): void {
  if (bytes <= MAX_DOCUMENT && records <= MOST_RECORDS) return;
  const limit = bytes > MAX_DOCUMENT ? '256 MiB' : plural(MOST_RECORDS, 'record');
  throw new Failure(`The input is past the limit of ${limit} for show. Use log, which streams.`);
}

/** The records as the view of their type has them, if there is one. */
async function throughView(session: Session, records: Records): Promise<Sheet | undefined> {
  const { type: given, fields } = session.settings;
  const shared = records.every(({ type }) => type === records[0]?.type)
    ? textOf(records[0]?.type)
    : '';
  if (!given && !shared) return undefined;
  const views = await openViews(session);
  const view = views?.get(given ?? shared);
  if (!views || !view) {
    if (given) {
      session.tell(
        'warning',
        `There is no view for the type "${given}".${suggest(given, views?.types ?? [])}`,
      );
    }
    return undefined;
  }
  return views.sheet(
    fields?.length && session.given.fields ? narrowed(view, fields) : view,
    records,
  );
}

function narrowed(view: View, fields: readonly string[]): View {
  const columns = fields.map(
    (field) => view.columns?.find((column) => column.field === field) ?? { field },
  );
  return { ...view, columns, layout: view.layout === 'list' ? 'list' : 'table' };
}

function objectsOf(sheet: Sheet): JsonObject[] {
  return rowsOf(sheet).map(({ cells }) =>
    Object.fromEntries(
      cells.map(({ text, value = text }, at) => [
        sheet.columns[at]?.label || `column ${at + 1}`,
        value,
      ]),
    ),
  );
}

async function print(session: Session, sheet: Sheet, title: string | undefined): Promise<void> {
  const { format } = session.settings;
  if (format === 'markdown') return printDocument(session, [asMarkdown(sheet, title)]);
  if (format === 'csv') {
    const rows = rowsOf(sheet).map(({ cells }) => cells.map(({ text }) => text));
    return printDocument(
      session,
      csv(sheet.header ? [sheet.columns.map(({ label }) => label), ...rows] : rows),
    );
  }
  const heading = title ? `${session.palette.bold(`== ${inline(title)}`)}\n` : '';
  session.host.stdout.write(heading + sheetAsText(sheet, await textStyle(session)));
}

function asMarkdown(
  sheet: Sheet,
  title: string | undefined,
  rows?: number,
  longest?: number,
): Markdown {
  return documentOf([
    title ? `### ${prose(clip(title, 200))}` : '',
    ...sheetAsMarkdown(sheet, rows, longest),
  ]);
}

function summarise(session: Session, sheet: Sheet, title: string | undefined): void {
  const room = summaryRoom(session.host.env);
  if (room === undefined) return;
  for (let rows = Math.min(rowsOf(sheet).length, 20_000); ; rows = Math.floor(rows * 0.7)) {
    const markdown = asMarkdown(sheet, title, rows, 2000);
    if (Buffer.byteLength(markdown) <= room) return writeSummary(session.host.env, markdown);
    if (rows === 0) return session.tell('warning', 'The job summary of this step is full.');
  }
}
