import type { JsonObject } from '../../base/json.js';
import { RANK } from '../../event/level.js';
import type { Redacted, Redactor } from '../../redact/redactor.js';
import type { Entry, Leg } from '../../report/leg.js';
import { sortByName } from '../../report/stored-legs.js';
import { buildReport, type Report, type ViewTable } from '../../report/model.js';
import { buildWithinMemory } from '../../report/memory-limit.js';
import { selectLegs } from '../../report/select-legs.js';
import { isGiven } from '../../settings/parse.js';
import { checkMemory } from '../../system/memory.js';
import { eventToRecord } from '../../views/view.js';
import type { Views } from '../../views/views.js';
import type { DeferredErrors } from '../deferred-errors.js';
import { EventFactory } from '../event-factory.js';
import type { Session } from '../session.js';
import { exportsEvents, type Exports } from './exports.js';
import { readEvents } from './read-events.js';
import type { RunRecord } from './read-run.js';

const RECORDS_PER_MEMORY_CHECK = 1000;

/** Reads the stored events, and builds the report from them and from what is known of the run. */
export async function composeReport(
  session: Session,
  record: RunRecord,
  exports: Exports,
  errors: DeferredErrors,
): Promise<Report> {
  const { settings, redactor, ci, host } = session;
  const { run, jobs, evidence } = record;
  const factory = new EventFactory(session, errors, {
    level: 'INFO',
    component: settings.component,
    isComponentGiven: isGiven(session.given.component),
    type: settings.type,
  });
  const { stored, ranOutOfMemory } = await readEvents(session, record, {
    factory,
    exports,
    errors,
  });

  const facts = {
    ci,
    jobStatus: settings['job-status'],
    actionStatus: settings['action-status'],
    run,
    jobs,
    now: host.now(),
  };
  const counted = selectLegs(stored, facts, redactor);
  const replacedLegs = exports.targets.some(exportsEvents)
    ? stored.all().filter((leg) => !counted.legs.includes(leg))
    : [];
  stored.clear();
  const { views, fields } = factory;
  const { report, error } = buildWithinMemory(counted, ranOutOfMemory, () =>
    buildReport(counted, {
      run,
      isRunRead: evidence === undefined || evidence.end === 'reached',
      title: redactor.text(settings.title ?? run.workflow ?? 'Status'),
      tables: views ? buildTables(redactor, views, sortByName(counted.legs), errors) : [],
      replacedLegs,
      fields,
      minRank: RANK[settings['log-level']],
    }),
  );
  if (error) errors.add(error);
  return report;
}

/** One table for each type of event that has a view. */
function buildTables(
  redactor: Redactor,
  views: Views,
  legs: readonly Leg[],
  errors: DeferredErrors,
): ViewTable[] {
  const entries = legs.flatMap((leg) => leg.entries);
  return views.types.flatMap((type) => {
    const view = views.get(type);
    const ofType = entries.filter(({ event }) => event.type === type);
    if (!view || ofType.length === 0) return [];
    const table = errors.attempt(() => views.table(view, toRecords(redactor, ofType)));
    return table ? [{ type, table }] : [];
  });
}

function toRecords(redactor: Redactor, entries: readonly Entry[]): Redacted<JsonObject>[] {
  const records: Redacted<JsonObject>[] = [];
  for (let at = 0; at < entries.length; at += RECORDS_PER_MEMORY_CHECK) {
    checkMemory();
    const batch = entries.slice(at, at + RECORDS_PER_MEMORY_CHECK);
    records.push(...redactor.records(batch.map(({ event }) => eventToRecord(event))));
  }
  return records;
}
