import { existsSync } from 'node:fs';
import { messagesOf } from '../../base/errors.js';
import type { JsonObject } from '../../base/json.js';
import type { Draft } from '../../event/event.js';
import { RANK } from '../../event/level.js';
import { createDrafter } from '../../read/fields/drafts.js';
import { findAnyFiles } from '../../read/input/paths.js';
import type { LogRecord } from '../../read/record.js';
import { withoutRepeats, type Input } from '../../read/input/input.js';
import type { Redacted, Redactor } from '../../redact/redactor.js';
import { Legs, byName } from '../../report/legs.js';
import type { Entry, Leg } from '../../report/leg.js';
import { buildReport, type Report, type ViewTable } from '../../report/model.js';
import { buildWithinMemory } from '../../report/shrink.js';
import { rosterOf } from '../../report/verdict.js';
import { createHeapKeeper } from '../../system/heap.js';
import { OutOfMemory, checkMemory } from '../../system/memory.js';
import { recordOf } from '../../views/view.js';
import type { Views } from '../../views/views.js';
import { EVENTS_FOLDER } from '../../workspace/events-file.js';
import { EventFactory } from '../../session/event-factory.js';
import type { DeferredErrors } from '../../session/deferred-errors.js';
import { LevelGuard } from '../../session/level-guard.js';
import type { Session, Uses } from '../../session/session.js';
import { namedInputs, readInputs } from '../../session/inputs.js';
import { isGiven } from '../../settings/parse.js';
import { locateEventsFile, warnIfVanished, type PathUses } from '../../session/store.js';
import type { RunRecord } from './from-run/index.js';

/** Reads the events of a run into its report. `exports` are files that it is about to be written to. */
export async function compose(
  session: Session,
  { run, jobs, error: runError }: RunRecord,
  errors: DeferredErrors,
  exports: string[],
): Promise<Report> {
  const { settings, redactor, ci, host } = session;
  const { component, type } = settings;
  const factory = new EventFactory(session, errors, {
    level: 'INFO',
    component,
    isComponentGiven: isGiven(session.given.component),
    type,
  });
  const draftOf = createDrafter((warning) => session.tell('warning', warning));
  const listsAll = [settings.format, ...exports].some((name) =>
    /(?:^|\.)(?:csv|html)$/i.test(name),
  );
  const gathered = new Legs(listsAll ? 'all' : 'telling');

  // A reused runner keeps the files of other runs. Files that the user named are all meant.
  const named = Boolean(settings.from) || session.operands.length > 0;
  const runs = [undefined, run.id, ci?.runId];
  const counts = (record: LogRecord): boolean =>
    named || !run.id || record.kind === 'fields' || runs.includes(record.draft.ci?.runId);

  async function take(records: readonly LogRecord[]): Promise<Draft[]> {
    const drafts = records.map(draftOf);
    for (const [at, event] of (await factory.create(drafts)).entries()) {
      if (records[at]?.kind === 'job') gathered.needs.push(event);
      else gathered.add(event, { dated: drafts[at]?.ts !== undefined, isNew: !drafts[at]?.v });
    }
    return drafts;
  }

  /** What cannot be read may hold a failure, so it is one. The rest is still reported. */
  async function unreadable(error: unknown): Promise<void> {
    errors.add(error);
    const message = messagesOf(error).join('\n');
    await take([{ kind: 'unreadable', draft: { level: 'ERR', component: 'status', message } }]);
  }

  if (runError) await unreadable(runError);
  const keepsJson = await factory.isJudgedByView();
  const keepHeapSmall = createHeapKeeper(host.v8Version, () => gathered.keepTelling());
  let isCut = false;
  const guard = new LevelGuard('the report', (draft) => factory.hasLevelView(draft));
  const inputs = await namedInputs(session);
  try {
    if (!named) inputs.unshift(...(await defaultInputs(session, exports)));
  } catch (error) {
    await unreadable(error);
  }
  for (const input of inputs) {
    try {
      for await (const parts of readInputs(session, [input], { keepsJson })) {
        keepHeapSmall();
        const records = parts.flatMap((part) => part.records).filter(counts);
        guard.see(input, records, await take(records));
      }
    } catch (error) {
      isCut = error instanceof OutOfMemory;
      if (isCut) break;
      await unreadable(error);
    }
  }
  // Those who read the report do not see the log, so it has the warning too.
  for (const message of guard.warnings()) {
    session.tell('warning', message);
    await take([
      {
        kind: 'unreadable',
        draft: { level: 'WARN', component: 'status', type: 'unreadable', message },
      },
    ]);
  }

  const facts = {
    ci,
    jobStatus: settings['job-status'],
    actionStatus: settings['action-status'],
    conclusion: run.conclusion,
    jobs,
    now: host.now(),
  };
  const roster = rosterOf(gathered, facts, redactor);
  gathered.clear();
  const { report, error } = buildWithinMemory(roster, isCut, () =>
    buildReport(roster, {
      run,
      title: redactor.text(settings.title ?? run.workflow ?? 'Status'),
      tables: factory.views ? tablesOf(redactor, factory.views, byName(roster.legs), errors) : [],
      fields: factory.fields,
      leastRank: RANK[settings['log-level']],
    }),
  );
  if (error) errors.add(error);
  return report;
}

/** The job's own file and the downloaded ones, but no report that was exported among them. */
async function defaultInputs(
  session: PathUses & Uses<'tell'>,
  exports: readonly string[],
): Promise<Input[]> {
  const { root } = session;
  const file = locateEventsFile(session);
  if (file) warnIfVanished(session, file);
  const own = file && existsSync(file.real) ? await findAnyFiles(root, root, file.relative) : [];
  const others = (await findAnyFiles(root, root, EVENTS_FOLDER)).filter(
    ({ name }) => !/\.(?:md|html)$/i.test(name) && !exports.includes(name),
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
