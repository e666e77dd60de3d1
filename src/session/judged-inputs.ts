import { reasonOf } from '../base/errors.js';
import type { Draft } from '../event/event.js';
import { judge, type Gap } from '../event/evidence.js';
import { createDrafter } from '../read/fields/drafts.js';
import { InputEvidence, type Stake } from '../read/input-evidence.js';
import type { Input } from '../read/input/input.js';
import type { Ending, Part } from '../read/reader.js';
import type { LogRecord } from '../read/record.js';
import type { SafeEvent } from '../redact/redactor.js';
import { createHeapKeeper } from '../system/heap.js';
import { OutOfMemory } from '../system/memory.js';
import type { DeferredErrors } from './deferred-errors.js';
import type { EventFactory } from './event-factory.js';
import { readParts, type InputOptions, type ReadUses } from './inputs.js';
import type { Uses } from './session.js';

export interface DraftPart {
  input: Input;
  records: LogRecord[];
  /** What each record means. */
  drafts: Draft[];
  ending?: Ending;
}

export interface Reading extends Omit<InputOptions, 'keepsJson'> {
  stake: Stake;
  factory: EventFactory;
  /** Gets the error of each input that could not be read. */
  errors: DeferredErrors;
  /** Whether the status will rest on anything besides these inputs. */
  hasOtherEvents: boolean;
  /** Picks the records that count, if not all do. */
  counts?: (record: LogRecord) => boolean;
  /** For a caller that holds on to events: frees some memory. Such a caller gets `OutOfMemory` thrown. */
  makeRoom?: () => boolean;
  /** Takes a batch, and returns the events of each part. Nothing ends the reading without a word. */
  take(parts: DraftPart[]): Promise<SafeEvent[][] | undefined>;
  /** Takes the event that keeps an input from passing. The user has been told of it already. */
  takeGap(draft: Draft): Promise<void>;
}

const WITHHELD = 'Some text was withheld, since it could not be checked for secrets.';

/**
 * Reads inputs for their levels. Every input is read, whatever becomes of the others, and each that
 * neither passed nor showed a failure gets an event that says why.
 */
export async function readAndJudge(
  session: ReadUses & Uses<'tell'>,
  inputs: readonly Input[],
  reading: Reading,
): Promise<void> {
  const { stake, factory, errors, counts, handOn, isStreamed, stop } = reading;
  const draftOf = createDrafter((warning) => session.tell('warning', warning));
  const keepHeapSmall = createHeapKeeper(session.host.v8Version, reading.makeRoom);
  const keepsJson = await factory.isJudgedByView();
  const gaps: { gap: Gap; isEmpty: boolean; isError: boolean }[] = [];
  const withheldBefore = session.redactor.withheldCount;
  let hasEvents = reading.hasOtherEvents;
  let evidence: InputEvidence | undefined;

  /** Returns false if the rest is not wanted. */
  async function take(parts: readonly Part[]): Promise<boolean> {
    const drafted = parts.map(({ input, records: all, ending }) => {
      // Taken out, since the readers hold on to the part while they make the next one.
      const records = counts ? all.splice(0).filter(counts) : all.splice(0);
      const drafts: Draft[] = [];
      for (const record of records) drafts.push(draftOf(record));
      return { input, records, drafts, ending };
    });
    // Taking them loads the views, which may give the levels.
    const events = await reading.take(drafted);
    if (!events) return false;
    for (const [part, { input, records, drafts, ending }] of drafted.entries()) {
      evidence ??= new InputEvidence(input.name, stake, (draft) => factory.hasLevelView(draft));
      for (let at = 0; at < records.length; at++) {
        evidence.see(records[at] as LogRecord, drafts[at] as Draft, events[part]?.[at]);
      }
      if (!ending) continue;
      const { gap } = judge(evidence.finish(ending));
      const isEmpty = evidence.isEmpty && !ending.error && !ending.stoppedBy;
      if (gap) gaps.push({ gap, isEmpty, isError: ending.error !== undefined });
      if (ending.error) errors.add(ending.error);
      hasEvents ||= !isEmpty;
      evidence = undefined;
    }
    return true;
  }

  try {
    for await (const parts of readParts(session, inputs, { handOn, isStreamed, stop, keepsJson })) {
      keepHeapSmall();
      if (!(await take(parts))) return;
    }
  } catch (error) {
    if (error instanceof OutOfMemory && reading.makeRoom) throw error;
    errors.add(error);
    gaps.push({ gap: { level: 'ERR', reason: reasonOf(error) }, isEmpty: false, isError: true });
  }
  // The text that was withheld may have been the one that showed a failure, as to a view's `level`.
  if (session.redactor.withheldCount > withheldBefore && stake.on !== 'nothing') {
    await reading.takeGap(eventOf({ level: 'WARN', reason: WITHHELD }));
  }
  // With no events at all the status is `empty`, which says more than a warning would.
  for (const { gap, isEmpty } of gaps) {
    if (hasEvents || !isEmpty) await reading.takeGap(eventOf(gap));
  }
  for (const { gap, isError } of gaps) if (!isError) session.tell('warning', gap.reason);
}

function eventOf({ level, reason, text }: Gap): Draft {
  return { level, component: 'status', type: 'unreadable', message: reason, output: text };
}
