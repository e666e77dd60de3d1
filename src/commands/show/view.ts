import { toText } from '../../base/json.js';
import { suggest } from '../../base/suggest.js';
import type { Table } from '../../render/table/model.js';
import { openViews, type FactoryUses } from '../../session/event-factory.js';
import type { Uses } from '../../session/session.js';
import type { View } from '../../views/view.js';
import type { Records } from './records.js';

/** Uses the view for the `type` setting, or else for the type that all records share, if any. */
export async function buildViewTable(
  session: FactoryUses & Uses<'given' | 'tell'>,
  records: Records,
  lastField: string | undefined,
): Promise<Table | undefined> {
  const { type: givenType, fields } = session.settings;
  const firstType = records[0]?.type;
  const sharedType = records.every(({ type }) => type === firstType) ? toText(firstType) : '';
  if (!givenType && !sharedType) return undefined;
  const views = await openViews(session);
  const view = views?.get(givenType ?? sharedType);
  if (!views || !view) {
    if (givenType) {
      const hint = suggest(givenType, views?.types ?? []);
      session.tell('warning', `There is no view for the type "${givenType}".${hint}`);
    }
    return undefined;
  }
  const chosen = fields?.length && session.given.fields ? withOnlyFields(view, fields) : view;
  return views.table({ ...chosen, lastField }, records);
}

/** A field that the view has a column for keeps that column's label and format. */
function withOnlyFields(view: View, fields: readonly string[]): View {
  const columns = fields.map(
    (field) => view.columns?.find((column) => column.field === field) ?? { field },
  );
  return { ...view, columns, layout: view.layout === 'list' ? 'list' : 'table' };
}
