import { DeferredErrors } from '../../session/deferred-errors.js';
import type { Command } from '../../session/session.js';
import { buildTable } from '../../views/build-table.js';
import { printJson, printTable, writeTableToSummary } from './output.js';
import { readRecords } from './records.js';
import { buildViewTable } from './view.js';

export const show: Command = async (session) => {
  const { settings, redactor, host } = session;
  const errors = new DeferredErrors();
  const { records, lastField } = await readRecords(session);
  // If the view is broken, the records are still shown without it, and the command fails afterwards.
  const viewTable = await buildViewTable(session, records, lastField).catch((error: unknown) =>
    errors.add(error),
  );
  if (records.length === 0) session.tell('note', 'There are no records to show.');

  const table =
    viewTable ?? buildTable({ fields: settings.fields, lastField }, records, redactor, host.now());
  const title = settings.title && redactor.text(settings.title);
  const hasChosenColumns = Boolean(viewTable ?? settings.fields);
  if (settings.format === 'json') printJson(session, hasChosenColumns ? table : records);
  else if (records.length > 0) await printTable(session, table, title);
  if (settings.summary && records.length > 0) {
    errors.attempt(() => writeTableToSummary(session, table, title));
  }
  errors.throwIfAny();
  return 0;
};
