import { existsSync } from 'node:fs';
import { UserError } from '../../base/errors.js';
import type { JsonObject } from '../../base/json.js';
import type { Draft } from '../../event/event.js';
import { judge } from '../../event/evidence.js';
import { RANK } from '../../event/level.js';
import { findAnyFiles } from '../../read/input/paths.js';
import type { LogRecord } from '../../read/record.js';
import { failedInput, withoutRepeats, type Input } from '../../read/input/input.js';
import type { Redacted, Redactor, SafeEvent } from '../../redact/redactor.js';
import { Legs, byName } from '../../report/legs.js';
import type { Entry, Leg } from '../../report/leg.js';
import { buildReport, type Report, type ViewTable } from '../../report/model.js';
import { buildWithinMemory } from '../../report/shrink.js';
import { rosterOf } from '../../report/verdict.js';
import { OutOfMemory, checkMemory } from '../../system/memory.js';
import { recordOf } from '../../views/view.js';
import type { Views } from '../../views/views.js';
import { EVENTS_FOLDER } from '../../workspace/events-file.js';
import { EventFactory } from '../event-factory.js';
import type { DeferredErrors } from '../deferred-errors.js';
import { readAndJudge } from '../judged-inputs.js';
import type { Session } from '../session.js';
import { findInputs } from '../inputs.js';
import { isGiven } from '../../settings/parse.js';
import { Store } from '../store.js';
import { checkWrite, type Target } from '../../workspace/guard.js';
import type { Exports } from './exports.js';
import type { RunRecord } from './read-run.js';

/** Reads the events of a run into its report. */
export async function compose(
  session: Session,
  { run, jobs, evidence }: RunRecord,
  errors: DeferredErrors,
  exports: Exports,
): Promise<Report> {
  const { settings, redactor, ci, host } = session;
  const { component, type } = settings;
  const factory = new EventFactory(session, errors, {
    level: 'INFO',
    component,
    isComponentGiven: isGiven(session.given.component),
    type,
  });
  const listsAll = [settings.format, ...(settings.export ?? [])].some((name) =>
    /(?:^|\.)(?:csv|html)$/i.test(name),
  );
  const gathered = new Legs(listsAll ? 'all' : 'telling');

  // A reused runner keeps the files of other runs. Files that the user named are all meant.
  const named = Boolean(settings.from) || session.operands.length > 0;
  const runs = [undefined, run.id, ci?.runId];
  const counts = (record: LogRecord): boolean =>
    named || !run.id || record.kind === 'fields' || runs.includes(record.draft.ci?.runId);

  async function add(
    drafts: readonly Draft[],
    records: readonly LogRecord[] = [],
  ): Promise<SafeEvent[]> {
    const events = await factory.create(drafts);
    for (const [at, event] of events.entries()) {
      if (records[at]?.kind === 'job') gathered.needs.push(event);
      else gathered.add(event, { dated: drafts[at]?.ts !== undefined, isNew: !drafts[at]?.v });
    }
    return events;
  }

  const { gap } = evidence ? judge(evidence) : {};
  if (gap?.level === 'ERR') errors.add(new UserError(gap.reason));
  else if (gap) session.tell('warning', gap.reason);

  const store = new Store(session);
  const loss = store.checkForLoss((file) => !named && file.startsWith(`${EVENTS_FOLDER}/`));
  store.close(errors);
  // It counts even if it could not be stored. If it was, its id keeps it from counting twice.
  if (loss && !named) await add([loss]);

  const found = await findInputs(session);
  if (!named) found.unshift(...(await defaultInputs(session.root, store.target)));
  const inputs = exports.protect(found);
  let isCut = false;
  await readAndJudge(session, inputs, {
    stake: { on: 'verdict', name: 'the report' },
    factory,
    errors,
    counts,
    hasOtherEvents: jobs.length + gathered.all().length > 0,
    async take(parts) {
      const events: SafeEvent[][] = [];
      for (const { records, drafts } of parts) events.push(await add(drafts, records));
      return events;
    },
    takeGap: async (draft) => void (await add([draft])),
    makeRoom: () => gathered.keepTelling(),
  }).catch((error: unknown) => {
    if (!(error instanceof OutOfMemory)) throw error;
    isCut = true;
  });
  // With no events at all the status is `empty`, which says more than a warning would.
  const hasEvents = jobs.length + gathered.all().length + gathered.needs.length > 0;
  if (gap && (hasEvents || gap.level === 'ERR')) {
    await add([{ level: gap.level, component: 'status', message: gap.reason }]);
  }

  const facts = {
    ci,
    jobStatus: settings['job-status'],
    actionStatus: settings['action-status'],
    run,
    jobs,
    now: host.now(),
  };
  const roster = rosterOf(gathered, facts, redactor);
  gathered.clear();
  const { report, error } = buildWithinMemory(roster, isCut, () =>
    buildReport(roster, {
      run,
      isRunRead: evidence === undefined || evidence.end === 'reached',
      title: redactor.text(settings.title ?? run.workflow ?? 'Status'),
      tables: factory.views ? tablesOf(redactor, factory.views, byName(roster.legs), errors) : [],
      fields: factory.fields,
      leastRank: RANK[settings['log-level']],
    }),
  );
  if (error) errors.add(error);
  return report;
}

/** The job's own file and the downloaded ones, but no page or Markdown among them. */
async function defaultInputs(root: string, events: Target | undefined): Promise<Input[]> {
  let own: Input[] = [];
  try {
    const file = events && checkWrite(events);
    if (file && existsSync(file.real)) own = await findAnyFiles(root, root, file.relative);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    own = [failedInput('events-file', error)];
  }
  const others = (await findAnyFiles(root, root, EVENTS_FOLDER)).filter(
    ({ name }) => !/\.(?:md|html)$/i.test(name),
  );
  return withoutRepeats([...own, ...others]);
}

function tablesOf(
  redactor: Redactor,
  views: Views,
  legs: readonly Leg[],
  errors: DeferredErrors,
): ViewTable[] {
  const entries = legs.flatMap((leg) => leg.entries);
  return views.types.flatMap((type) => {
    const view = views.get(type);
    const typed = entries.filter(({ event }) => event.type === type);
    if (!view || typed.length === 0) return [];
    const table = errors.attempt(() => views.table(view, recordsOf(redactor, typed)));
    return table ? [{ type, table }] : [];
  });
}

function recordsOf(redactor: Redactor, entries: readonly Entry[]): Redacted<JsonObject>[] {
  const records: Redacted<JsonObject>[] = [];
  for (let at = 0; at < entries.length; at += 1000) {
    checkMemory();
    records.push(
      ...redactor.records(entries.slice(at, at + 1000).map(({ event }) => recordOf(event))),
    );
  }
  return records;
}
