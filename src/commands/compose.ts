import { existsSync } from 'node:fs';
import { messagesOf } from '../event/failure.js';
import { RANK } from '../event/level.js';
import type { Run } from '../github/run.js';
import { createDrafter } from '../read/drafts.js';
import { findAnyFiles } from '../read/paths.js';
import { readRecords } from '../read/reader.js';
import type { LogRecord } from '../read/record.js';
import { withoutRepeats, type Source } from '../read/source.js';
import { Ledger } from '../report/ledger.js';
import type { Leg } from '../report/leg.js';
import { buildReport, type Report, type Table } from '../report/model.js';
import { settle } from '../report/verdict.js';
import { createHeapKeeper } from '../system/heap.js';
import { recordOf } from '../views/view.js';
import type { Views } from '../views/views.js';
import { EVENTS_FOLDER } from '../workspace/events-file.js';
import { Intake } from '../session/intake.js';
import type { Faults } from '../session/faults.js';
import type { Session } from '../session/session.js';
import { namedSources } from '../session/sources.js';
import { locateEventsFile, warnIfVanished } from '../session/store.js';

/** Reads the events of a run into its report. `exports` are files that it is about to be written to. */
export async function compose(
  session: Session,
  run: Run,
  faults: Faults,
  exports: string[],
): Promise<Report> {
  const { settings, redactor, ci, host } = session;
  const { component, type } = settings;
  const intake = new Intake(session, faults, { level: 'INFO', component, type });
  const draftOf = createDrafter((warning) => session.tell('warning', warning));
  const listsAll = settings.format === 'csv' || exports.some((file) => /\.csv$/i.test(file));
  const ledger = new Ledger(listsAll ? 'all' : 'telling');

  // A reused runner keeps the files of other runs. Files that the user named are all meant.
  const named = Boolean(settings.from) || session.operands.length > 0;
  const runs = [undefined, run.id, ci?.runId];
  const counts = (record: LogRecord): boolean =>
    named || !run.id || record.kind === 'fields' || runs.includes(record.draft.ci?.runId);

  async function admit(records: readonly LogRecord[]): Promise<void> {
    const drafts = records.map(draftOf);
    for (const [at, event] of (await intake.admit(drafts)).entries()) {
      if (records[at]?.kind === 'job') ledger.jobs.push(event);
      else ledger.add(event, drafts[at]?.ts !== undefined);
    }
  }

  /** What cannot be read may hold a failure, so it is one. The rest is still reported. */
  async function unreadable(error: unknown): Promise<void> {
    faults.add(error);
    const message = messagesOf(error).join('\n');
    await admit([{ kind: 'problem', draft: { level: 'ERR', component: 'status', message } }]);
  }

  const keepHeapSmall = createHeapKeeper(host.v8Version);
  const sources = namedSources(session);
  try {
    if (!named) sources.unshift(...defaultSources(session, exports));
  } catch (error) {
    await unreadable(error);
  }
  for (const source of sources) {
    try {
      for await (const parts of readRecords([source])) {
        keepHeapSmall();
        await admit(parts.flatMap(({ records }) => records).filter(counts));
      }
    } catch (error) {
      await unreadable(error);
    }
  }

  const outside = {
    ci,
    jobStatus: settings['job-status'],
    conclusion: run.conclusion,
    now: host.now(),
  };
  const legs = settle(ledger, outside, (event) => redactor.events([event]));
  return buildReport(legs, {
    run,
    title: redactor.text(settings.title ?? run.workflow ?? 'Status'),
    tables: intake.views ? tablesOf(session, intake.views, legs, faults) : [],
    fields: intake.fields,
    leastRank: RANK[settings['log-level']],
  });
}

/** The job's own file and the downloaded ones, but no report that was exported among them. */
function defaultSources(session: Session, exports: readonly string[]): Source[] {
  const { root } = session;
  const file = locateEventsFile(session);
  if (file) warnIfVanished(session, file);
  const own = file && existsSync(file.real) ? findAnyFiles(root, root, file.relative) : [];
  const others = findAnyFiles(root, root, EVENTS_FOLDER).filter(
    ({ name }) => !name.endsWith('.md') && !exports.includes(name),
  );
  return withoutRepeats([...own, ...others]);
}

function tablesOf(
  { redactor }: Session,
  views: Views,
  legs: readonly Leg[],
  faults: Faults,
): Table[] {
  const entries = legs.flatMap((leg) => leg.entries);
  return views.types.flatMap((type) => {
    const view = views.get(type);
    const records = entries
      .filter(({ event }) => event.type === type)
      .map(({ event }) => recordOf(event));
    if (!view || records.length === 0) return [];
    const sheet = faults.attempt(() => views.sheet(view, redactor.records(records)));
    return sheet ? [{ type, sheet }] : [];
  });
}
