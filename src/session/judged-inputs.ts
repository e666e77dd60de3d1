import { describeError } from '../base/errors.js';
import type { Draft } from '../event/event.js';
import { judge, type Gap } from '../event/evidence.js';
import { createDraftReader } from '../read/fields/drafts.js';
import { InputEvidence, type LevelUse } from '../read/input-evidence.js';
import type { Input } from '../read/input/input.js';
import type { Ending, Part } from '../read/reader.js';
import type { LogRecord } from '../read/record.js';
import type { SafeEvent } from '../redact/redactor.js';
import { createMemoryCheck } from '../system/heap.js';
import { OutOfMemory } from '../system/memory.js';
import type { DeferredErrors } from './deferred-errors.js';
import type { EventFactory } from './event-factory.js';
import { readParts, type InputOptions, type ReadUses } from './inputs.js';
import type { Uses } from './session.js';

export interface DraftPart {
  input: Input;
  records: LogRecord[];
  /** The draft for each record. */
  drafts: Draft[];
  ending?: Ending;
}

export interface JudgeOptions extends Omit<InputOptions, 'keepsJson'> {
  stake: LevelUse;
  factory: EventFactory;
  /** Receives the error of each input that could not be read. */
  errors: DeferredErrors;
  /** Whether there are events from anywhere other than these inputs. */
  hasOtherEvents: boolean;
  /** Selects the records to use. By default, all are used. */
  isIncluded?: (record: LogRecord) => boolean;
  /**
   * Frees some memory, for a caller that keeps events. If set, `OutOfMemory` is thrown to the
   * caller.
   */
  makeRoom?: () => boolean;
  /**
   * Handles a batch, and returns the events of each part. Returning undefined stops reading
   * silently.
   */
  onBatch(parts: DraftPart[]): Promise<SafeEvent[][] | undefined>;
  /**
   * Handles an event that keeps an input from passing. The user is told separately, so do not print
   * it.
   */
  onGap(draft: Draft): Promise<void>;
}

const WITHHELD = 'Some text was withheld, since it could not be checked for secrets.';

/**
 * Reads inputs whose levels decide a status. Every input is read even if others fail. An input that
 * neither passed nor showed a failure gets an event that says why.
 */
export async function readAndJudge(
  session: ReadUses & Uses<'tell'>,
  inputs: readonly Input[],
  options: JudgeOptions,
): Promise<void> {
  const { stake, factory, errors, isIncluded, forwardMasks, isStreamed, stop } = options;
  const toDraft = createDraftReader((warning) => session.tell('warning', warning));
  const keepHeapSmall = createMemoryCheck(session.host.v8Version, options.makeRoom);
  const keepsJson = await factory.typeHasLevelView();
  const gaps: { gap: Gap; isEmpty: boolean; isError: boolean }[] = [];
  const withheldBefore = session.redactor.withheldCount;
  let hasEvents = options.hasOtherEvents;
  let evidence: InputEvidence | undefined;

  /** Returns false if the caller wants to stop reading. */
  async function take(parts: readonly Part[]): Promise<boolean> {
    const drafted = parts.map(({ input, records: all, ending }) => {
      // Empty the part, because the generators keep a reference to it while they read the next one.
      const records = isIncluded ? all.splice(0).filter(isIncluded) : all.splice(0);
      const drafts: Draft[] = [];
      for (const record of records) drafts.push(toDraft(record));
      return { input, records, drafts, ending };
    });
    // This must come first: it loads the views, which may decide the levels.
    const events = await options.onBatch(drafted);
    if (!events) return false;
    for (const [part, { input, records, drafts, ending }] of drafted.entries()) {
      evidence ??= new InputEvidence(input.name, stake, (draft) => factory.hasLevelView(draft));
      for (let at = 0; at < records.length; at++) {
        evidence.addRecord(records[at] as LogRecord, drafts[at] as Draft, events[part]?.[at]);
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
    for await (const parts of readParts(session, inputs, {
      forwardMasks,
      isStreamed,
      stop,
      keepsJson,
    })) {
      keepHeapSmall();
      if (!(await take(parts))) return;
    }
  } catch (error) {
    if (error instanceof OutOfMemory && options.makeRoom) throw error;
    errors.add(error);
    gaps.push({
      gap: { level: 'ERR', reason: describeError(error) },
      isEmpty: false,
      isError: true,
    });
  }
  // Withheld text might have shown a failure, for example to a view's `level`.
  if (session.redactor.withheldCount > withheldBefore && stake.on !== 'nothing') {
    await options.onGap(gapToDraft({ level: 'WARN', reason: WITHHELD }));
  }
  // If there are no events at all, add none: the status `empty` is more informative than a warning.
  for (const { gap, isEmpty } of gaps) {
    if (hasEvents || !isEmpty) await options.onGap(gapToDraft(gap));
  }
  for (const { gap, isError } of gaps) if (!isError) session.tell('warning', gap.reason);
}

function gapToDraft({ level, reason, text }: Gap): Draft {
  return { level, component: 'status', type: 'unreadable', message: reason, output: text };
}
