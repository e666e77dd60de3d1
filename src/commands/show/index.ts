import { UserError } from '../../base/errors.js';
import { objectOf, textOf, type JsonObject } from '../../base/json.js';
import { summaryRoom, writeSummary } from '../../github/summary.js';
import { MAX_DOCUMENT } from '../../read/record.js';
import type { Redacted } from '../../redact/redactor.js';
import { csv } from '../../render/csv.js';
import { inline } from '../../render/inert.js';
import { inertJson } from '../../render/json.js';
import { clip } from '../../render/clip.js';
import { documentOf, prose, type Markdown } from '../../render/markdown.js';
import { tableAsMarkdown } from '../../render/table/markdown.js';
import { tableAsText } from '../../render/table/text.js';
import { rowsOf, type Table } from '../../render/table/model.js';
import { plural } from '../../base/words.js';
import { suggest } from '../../base/suggest.js';
import { createHeapKeeper } from '../../system/heap.js';
import { arrange, sliced } from '../../views/arrange.js';
import { recordOf, type View } from '../../views/view.js';
import { openViews, type FactoryUses } from '../../session/event-factory.js';
import { printDocument, textStyle } from '../../session/publish.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import type { Command, Uses } from '../../session/session.js';
import { namedInputs, readInputs, type InputUses } from '../../session/inputs.js';

const MOST_RECORDS = 2_000_000;

type Records = Redacted<JsonObject>[];

/** A view, and what lays records out by it. */
interface Layout {
  view: View;
  table(view: View, records: Records): Table;
}

export const show: Command = async (session) => {
  const { settings, redactor, host } = session;
  const errors = new DeferredErrors();
  const records = await collect(session);
  const viewed = await viewFor(session, records).catch((error: unknown) => errors.add(error));
  const plain: Layout = {
    view: { fields: settings.fields },
    table: (view, some) => arrange(view, some, redactor, host.now()),
  };
  if (records.length === 0) session.tell('note', 'There are no records to show.');

  if (settings.format === 'csv' && !settings.summary) {
    // A view may yet break, so its text is held until it is whole.
    const whole = viewed ? errors.attempt(() => [...csv(csvRows(viewed, records))]) : undefined;
    printDocument(host, whole ?? csv(csvRows(plain, records)));
  } else {
    const through = viewed ? errors.attempt(() => viewed.table(viewed.view, records)) : undefined;
    const table = through ?? plain.table(plain.view, records);
    const title = settings.title && redactor.text(settings.title);
    if (settings.format === 'json') {
      host.stdout.write(inertJson(through || settings.fields ? objectsOf(table) : records));
    } else if (records.length > 0) await print(session, table, title);
    if (settings.summary && records.length > 0) {
      errors.attempt(() => summarise(session, table, title));
    }
  }
  errors.raise();
  return 0;
};

async function collect(session: InputUses & Uses<'redactor' | 'tell'>): Promise<Records> {
  const { type } = session.settings;
  const records: Records = [];
  const inputs = await namedInputs(session);
  refusePast(
    inputs.reduce((sum, { size = 0 }) => sum + size, 0),
    0,
  );
  let length = 0;
  let unreadable = 0;
  const keepHeapSmall = createHeapKeeper(session.host.v8Version);
  for await (const parts of readInputs(session, inputs, { keepsJson: true })) {
    keepHeapSmall();
    const batch: JsonObject[] = [];
    for (const part of parts) {
      refusePast((length += part.length), records.length);
      for (const record of part.records) {
        if (record.kind === 'fields') batch.push(record.fields);
        else if (record.kind === 'unreadable') {
          const { message, output } = record.draft;
          session.tell(
            ++unreadable <= 10 ? 'warning' : 'note',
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
  throw new UserError(`The input is past the limit of ${limit} for show. Use log, which streams.`);
}

/** The view of the records' type, if there is one. */
async function viewFor(
  session: FactoryUses & Uses<'given' | 'tell'>,
  records: Records,
): Promise<Layout | undefined> {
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
  return {
    view: fields?.length && session.given.fields ? narrowed(view, fields) : view,
    table: views.table.bind(views),
  };
}

function narrowed(view: View, fields: readonly string[]): View {
  const columns = fields.map(
    (field) => view.columns?.find((column) => column.field === field) ?? { field },
  );
  return { ...view, columns, layout: view.layout === 'list' ? 'list' : 'table' };
}

function objectsOf(table: Table): JsonObject[] {
  return rowsOf(table).map(({ cells }) =>
    objectOf(
      cells.map(({ text, value = text }, at) => [
        table.columns[at]?.label || `column ${at + 1}`,
        value,
      ]),
    ),
  );
}

function* csvRows(layout: Layout, records: Records): Generator<string[]> {
  const { view, slices } = sliced(layout.view, records);
  for (const [index, slice] of slices.entries()) {
    yield* textsOf(layout.table(index === 0 ? view : { ...view, header: false }, slice));
  }
}

function textsOf(table: Table): string[][] {
  const rows = rowsOf(table).map(({ cells }) => cells.map(({ text }) => text));
  return table.header ? [table.columns.map(({ label }) => label), ...rows] : rows;
}

async function print(
  session: Uses<'settings' | 'host' | 'palette'>,
  table: Table,
  title: string | undefined,
): Promise<void> {
  const { format } = session.settings;
  if (format === 'markdown') return printDocument(session.host, [asMarkdown(table, title)]);
  if (format === 'csv') return printDocument(session.host, csv(textsOf(table)));
  const heading = title ? `${session.palette.bold(`== ${inline(title)}`)}\n` : '';
  session.host.stdout.write(heading + tableAsText(table, await textStyle(session)));
}

function asMarkdown(
  table: Table,
  title: string | undefined,
  rows?: number,
  longest?: number,
): Markdown {
  return documentOf([
    title ? `### ${prose(clip(title, 200))}` : '',
    ...tableAsMarkdown(table, rows, longest),
  ]);
}

function summarise(session: Uses<'host' | 'tell'>, table: Table, title: string | undefined): void {
  const room = summaryRoom(session.host.env);
  if (room === undefined) return;
  for (let rows = Math.min(rowsOf(table).length, 20_000); ; rows = Math.floor(rows * 0.7)) {
    const markdown = asMarkdown(table, title, rows, 2000);
    if (Buffer.byteLength(markdown) <= room) return writeSummary(session.host.env, markdown);
    if (rows === 0) return session.tell('warning', 'The job summary of this step is full.');
  }
}
