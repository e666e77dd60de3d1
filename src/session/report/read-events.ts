// Finds the files that a report is made from, and sorts their events into legs.
import { existsSync } from 'node:fs';
import { UserError } from '../../base/errors.js';
import type { Draft } from '../../event/event.js';
import { judge } from '../../event/evidence.js';
import { failedInput, withoutDuplicates, type Input } from '../../read/input/input.js';
import { findAnyFiles } from '../../read/input/paths.js';
import type { LogRecord } from '../../read/record.js';
import type { SafeEvent } from '../../redact/redactor.js';
import { StableIds, isMadeByReport } from '../../report/stable-ids.js';
import { StoredLegs } from '../../report/stored-legs.js';
import { OutOfMemory } from '../../system/memory.js';
import { EVENTS_FOLDER } from '../../workspace/events-file.js';
import { checkWrite, type Target } from '../../workspace/guard.js';
import type { DeferredErrors } from '../deferred-errors.js';
import type { EventFactory } from '../event-factory.js';
import { findInputs } from '../inputs.js';
import { readAndJudge, type DraftPart } from '../judged-inputs.js';
import type { Session } from '../session.js';
import { Store } from '../store.js';
import type { Exports } from './exports.js';
import type { RunRecord } from './read-run.js';

/** The formats that list every event, by their name or as the extension of a file. */
const LISTS_EVERY_EVENT = /(?:^|\.)(?:csv|html|jsonl)$/i;

/** If memory runs out, the events that were read until then are returned. */
export async function readEvents(
  session: Session,
  { run, jobs, evidence }: RunRecord,
  { factory, exports, errors }: { factory: EventFactory; exports: Exports; errors: DeferredErrors },
): Promise<{ stored: StoredLegs; ranOutOfMemory: boolean }> {
  const { settings, ci, redactor } = session;
  const formats = [settings.format, ...(settings.export ?? [])];
  const stored = new StoredLegs(
    formats.some((name) => LISTS_EVERY_EVENT.test(name)) ? 'all' : 'notable',
  );

  const ids = new StableIds();
  const origins = new Map<Input, string | undefined>();
  /** Whether an event that is made from an input may also be found in an export. */
  let mayRepeat = true;

  async function add({ input, records, drafts }: DraftPart): Promise<SafeEvent[]> {
    if (!origins.has(input)) {
      origins.set(input, input.version && redactor.text(`${input.name} ${input.version}`));
    }
    const origin = origins.get(input);
    if (origin) for (const draft of drafts) draft.id ??= ids.next(origin);
    const events = await factory.create(drafts);
    const isReplaced = exports.replaces(input);
    for (const [at, event] of events.entries()) {
      const { v, ts } = drafts[at] as Draft;
      if (records[at]?.kind === 'job') stored.needs.push(event);
      // What an earlier report made for this export is made anew, from what is known now.
      else if (!isReplaced || !isMadeByReport(event.id)) {
        stored.add(event, { hasOwnTime: ts !== undefined, isNew: !v && !mayRepeat });
      }
    }
    return events;
  }

  /** Adds an event that says what could not be read. */
  async function addNotice(draft: Draft): Promise<void> {
    const id = draft.id ?? ids.next(redactor.text(`${run.id} ${draft.message}`));
    for (const event of await factory.create([{ ...draft, id }])) {
      stored.add(event, { hasOwnTime: draft.ts !== undefined });
    }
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
  if (loss && !hasNamedFiles) await addNotice(loss);

  const inputs = await findInputs(session);
  if (!hasNamedFiles) inputs.unshift(...(await findDefaultInputs(session.root, store.target)));
  mayRepeat = inputs.length > 1;
  let ranOutOfMemory = false;
  await readAndJudge(session, exports.protect(inputs), {
    stake: { on: 'verdict', name: 'the report' },
    factory,
    errors,
    isIncluded: belongsToRun,
    hasOtherEvents: jobs.length + stored.all().length > 0,
    async onBatch(parts) {
      const events: SafeEvent[][] = [];
      for (const part of parts) events.push(await add(part));
      return events;
    },
    onGap: addNotice,
    makeRoom: () => stored.keepOnlyNotable(),
  }).catch((error: unknown) => {
    if (!(error instanceof OutOfMemory)) throw error;
    ranOutOfMemory = true;
  });

  // With no events at all the status is `empty`, which says more than a warning would.
  const hasEvents = jobs.length + stored.all().length + stored.needs.length > 0;
  if (runGap && (hasEvents || runGap.level === 'ERR')) {
    await addNotice({ level: runGap.level, component: 'status', message: runGap.reason });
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
