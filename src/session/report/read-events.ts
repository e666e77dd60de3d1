// Finds the files that a report is made from, and sorts their events into legs.
import { existsSync } from 'node:fs';
import { UserError } from '../../base/errors.js';
import type { Draft } from '../../event/event.js';
import { judge } from '../../event/evidence.js';
import { failedInput, withoutDuplicates, type Input } from '../../read/input/input.js';
import { findAnyFiles } from '../../read/input/paths.js';
import type { LogRecord } from '../../read/record.js';
import type { SafeEvent } from '../../redact/redactor.js';
import { StoredLegs } from '../../report/stored-legs.js';
import { OutOfMemory } from '../../system/memory.js';
import { EVENTS_FOLDER } from '../../workspace/events-file.js';
import { checkWrite, type Target } from '../../workspace/guard.js';
import type { DeferredErrors } from '../deferred-errors.js';
import type { EventFactory } from '../event-factory.js';
import { findInputs } from '../inputs.js';
import { readAndJudge } from '../judged-inputs.js';
import type { Session } from '../session.js';
import { Store } from '../store.js';
import type { Exports } from './exports.js';
import type { RunRecord } from './read-run.js';

/** The formats that list every event, by their name or as the extension of a file. */
const LISTS_EVERY_EVENT = /(?:^|\.)(?:csv|html)$/i;

/** If memory runs out, the events that were read until then are returned. */
export async function readEvents(
  session: Session,
  { run, jobs, evidence }: RunRecord,
  { factory, exports, errors }: { factory: EventFactory; exports: Exports; errors: DeferredErrors },
): Promise<{ stored: StoredLegs; ranOutOfMemory: boolean }> {
  const { settings, ci } = session;
  const formats = [settings.format, ...(settings.export ?? [])];
  const stored = new StoredLegs(
    formats.some((name) => LISTS_EVERY_EVENT.test(name)) ? 'all' : 'notable',
  );

  async function add(
    drafts: readonly Draft[],
    records?: readonly LogRecord[],
  ): Promise<SafeEvent[]> {
    const events = await factory.create(drafts);
    for (const [at, event] of events.entries()) {
      if (records?.[at]?.kind === 'job') stored.needs.push(event);
      else stored.add(event, { hasOwnTime: drafts[at]?.ts !== undefined, isNew: !drafts[at]?.v });
    }
    return events;
  }

  // A runner that is reused keeps the files of other runs, so their events are left out.
  // That does not apply to files that the user named.
  const hasNamedFiles = Boolean(settings.from) || session.operands.length > 0;
  const ownRunIds = [undefined, run.id, ci?.runId];
  const belongsToRun = (record: LogRecord): boolean =>
    hasNamedFiles ||
    !run.id ||
    record.kind === 'fields' ||
    ownRunIds.includes(record.draft.ci?.runId);

  const runGap = evidence && judge(evidence).gap;
  if (runGap?.level === 'ERR') errors.add(new UserError(runGap.reason));
  else if (runGap) session.tell('warning', runGap.reason);

  const store = new Store(session);
  const loss = store.checkForLoss((file) => !hasNamedFiles && file.startsWith(`${EVENTS_FOLDER}/`));
  store.close(errors);
  // The event about a loss must count even if it could not be stored. If it was stored, it is read
  // again below, and its id keeps it from counting twice.
  if (loss && !hasNamedFiles) await add([loss]);

  const inputs = await findInputs(session);
  if (!hasNamedFiles) inputs.unshift(...(await findDefaultInputs(session.root, store.target)));
  let ranOutOfMemory = false;
  await readAndJudge(session, exports.protect(inputs), {
    stake: { on: 'verdict', name: 'the report' },
    factory,
    errors,
    isIncluded: belongsToRun,
    hasOtherEvents: jobs.length + stored.all().length > 0,
    async onBatch(parts) {
      const events: SafeEvent[][] = [];
      for (const { records, drafts } of parts) events.push(await add(drafts, records));
      return events;
    },
    onGap: async (draft) => void (await add([draft])),
    makeRoom: () => stored.keepOnlyNotable(),
  }).catch((error: unknown) => {
    if (!(error instanceof OutOfMemory)) throw error;
    ranOutOfMemory = true;
  });

  // With no events at all the status is `empty`, which says more than a warning would.
  const hasEvents = jobs.length + stored.all().length + stored.needs.length > 0;
  if (runGap && (hasEvents || runGap.level === 'ERR')) {
    await add([{ level: runGap.level, component: 'status', message: runGap.reason }]);
  }
  return { stored, ranOutOfMemory };
}

/** The job's own events file, and all files in the events folder except exported HTML and Markdown. */
async function findDefaultInputs(root: string, eventsFile: Target | undefined): Promise<Input[]> {
  let own: Input[] = [];
  try {
    const file = eventsFile && checkWrite(eventsFile);
    if (file && existsSync(file.real)) own = await findAnyFiles(root, root, file.relative);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    own = [failedInput('events-file', error)];
  }
  const others = (await findAnyFiles(root, root, EVENTS_FOLDER)).filter(
    ({ name }) => !/\.(?:md|html)$/i.test(name),
  );
  return withoutDuplicates([...own, ...others]);
}
