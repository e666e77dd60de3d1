import { UserError } from '../../base/errors.js';
import { objectOf, textOf, type JsonObject } from '../../base/json.js';
import { summaryRoom, writeSummary } from '../../github/summary.js';
import { MAX_DOCUMENT } from '../../read/record.js';
import type { Redacted } from '../../redact/redactor.js';
import { csv } from '../../render/csv.js';
import { inline } from '../../render/inert.js';
import { inertJsonArray } from '../../render/json.js';
import { textUpTo } from '../../render/chunks.js';
import { clip } from '../../render/clip.js';
import { documentOf, prose } from '../../render/markdown.js';
import { tableAsMarkdown } from '../../render/table/markdown.js';
import { tableAsText } from '../../render/table/text.js';
import { countRows, allRows, type Table } from '../../render/table/model.js';
import { plural } from '../../base/words.js';
import { suggest } from '../../base/suggest.js';
import { createHeapKeeper } from '../../system/heap.js';
import { arrange } from '../../views/build-table.js';
import { recordOf, type View } from '../../views/view.js';
import { openViews, type FactoryUses } from '../../session/event-factory.js';
import { printDocument, printInert, textStyle } from '../../session/publish.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import type { Command, Uses } from '../../session/session.js';
import { namedInputs, readInputs, type InputUses } from '../../session/inputs.js';

const MOST_RECORDS = 2_000_000;

type Records = Redacted<JsonObject>[];

export const show: Command = async (session) => {
  const { settings, redactor, host } = session;
  const errors = new DeferredErrors();
  const { records, lastField } = await collect(session);
  const viewed = await tableByView(session, records, lastField).catch((error: unknown) =>
    errors.add(error),
  );
  if (records.length === 0) session.tell('note', 'There are no records to show.');

  const table =
    viewed ?? arrange({ fields: settings.fields, lastField }, records, redactor, host.now());
  const title = settings.title && redactor.text(settings.title);
  if (settings.format === 'json') {
    printInert(host, inertJsonArray(viewed || settings.fields ? objectsOf(table) : records));
  } else if (records.length > 0) await print(session, table, title);
  if (settings.summary && records.length > 0) {
    errors.attempt(() => summarise(session, table, title));
  }
  errors.raise();
  return 0;
};

async function collect(
  session: InputUses & Uses<'redactor' | 'tell'>,
): Promise<{ records: Records; lastField?: string }> {
  const { type } = session.settings;
  const records: Records = [];
  const inputs = await namedInputs(session);
  refusePast(
    inputs.reduce((sum, { size = 0 }) => sum + size, 0),
    0,
  );
  let length = 0;
  let unreadable = 0;
  let lastField: string | undefined;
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
          const fields = recordOf(record.draft);
          // The reader joins a stack trace to the line of text above it. It must not vanish.
          const { output, v: isStored, test } = record.draft;
          if (output && !isStored && !test) fields[(lastField = 'output')] ??= output;
          batch.push(fields);
        }
      }
    }
    for (const record of session.redactor.records(batch)) records.push(record);
  }
  return { records, lastField };
}

/** The records are all held, to size the columns. */
function refusePast(bytes: number, records: number): void {
  if (bytes <= MAX_DOCUMENT && records <= MOST_RECORDS) return;
  const limit = bytes > MAX_DOCUMENT ? '256 MiB' : plural(MOST_RECORDS, 'record');
  throw new UserError(`The input is past the limit of ${limit} for show. Use log, which streams.`);
}

/** The records as the view of their type lays them out, if there is one. */
async function tableByView(
  session: FactoryUses & Uses<'given' | 'tell'>,
  records: Records,
  lastField: string | undefined,
): Promise<Table | undefined> {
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
  const chosen = fields?.length && session.given.fields ? narrowed(view, fields) : view;
  return views.table({ ...chosen, lastField }, records);
}

function narrowed(view: View, fields: readonly string[]): View {
  const columns = fields.map(
    (field) => view.columns?.find((column) => column.field === field) ?? { field },
  );
  return { ...view, columns, layout: view.layout === 'list' ? 'list' : 'table' };
}

function* objectsOf(table: Table): Generator<JsonObject> {
  const keys = table.columns.map(({ label }, at) => label || `column ${at + 1}`);
  for (const { cells } of allRows(table)) {
    yield objectOf(cells.map(({ text, value = text }, at) => [keys[at] ?? '', value]));
  }
}

function* textsOf(table: Table): Generator<string[]> {
  if (table.header) yield table.columns.map(({ label }) => label);
  for (const { cells } of allRows(table)) yield cells.map(({ text }) => text);
}

async function print(
  session: Uses<'settings' | 'host' | 'palette'>,
  table: Table,
  title: string | undefined,
): Promise<void> {
  const { format } = session.settings;
  if (format === 'markdown') return printDocument(session.host, asMarkdown(table, title));
  if (format === 'csv') return printDocument(session.host, csv(textsOf(table)));
  if (title) session.host.stdout.write(`${session.palette.bold(`== ${inline(title)}`)}\n`);
  printInert(session.host, tableAsText(table, await textStyle(session)));
}

function* asMarkdown(
  table: Table,
  title: string | undefined,
  rows?: number,
  longest?: number,
): Generator<string> {
  if (title) yield `### ${prose(clip(title, 200))}\n\n`;
  yield* tableAsMarkdown(table, rows, longest);
}

function summarise(session: Uses<'host' | 'tell'>, table: Table, title: string | undefined): void {
  const room = summaryRoom(session.host.env);
  if (room === undefined) return;
  for (let rows = Math.min(countRows(table), 20_000); ; rows = Math.floor(rows * 0.7)) {
    const markdown = documentOf([textUpTo(asMarkdown(table, title, rows, 2000), room).trimEnd()]);
    if (Buffer.byteLength(markdown) <= room) return writeSummary(session.host.env, markdown);
    if (rows === 0) return session.tell('warning', 'The job summary of this step is full.');
  }
}
