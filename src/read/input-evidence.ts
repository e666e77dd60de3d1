// Decides whether one input shows that it passed. Having no ERR record is not enough: the input may
// be cut off, lack levels, or mention a failure in text that has no level.
import { stringifyJson } from '../base/json.js';
import type { Draft } from '../event/event.js';
import type { Evidence, Gap } from '../event/evidence.js';
import type { SafeEvent } from '../redact/redactor.js';
import { CLEAR_SIGN, FAILED_TEST, FAINT_SIGN, LATE_HEADER, MAYBE_CRASH } from './failure-signs.js';
import { findPrefix } from './formats/prefix.js';
import type { Ending } from './reader.js';
import type { LogRecord } from './record.js';

/** What the levels of an input are used for. This decides how strictly the input is checked. */
export type LevelUse =
  /** The input must show that it passed. `name` completes "so … cannot see a failure". */
  | { on: 'verdict'; name: string }
  /** Its events are stored for a later verdict. Plain text passes unless it shows a failure. */
  | { on: 'events' }
  /** It is only printed, or the user has given the level for records that have none. */
  | { on: 'nothing' };

/** The output under one of our own status lines. That line's level already accounts for it. */
const STATUS_LINE_OUTPUT = /^ {8,}\|.*$/gm;
const VIEW_ADVICE = "A view's `level` can say what such records mean.";
/** With more plain records than this for each that has a level, the input is not treated as a log. */
const MAX_PLAIN_PER_LEVELLED = 9;

/** How strongly a text without a level suggests a failure. */
type Sign = 'clear' | 'faint';

export class InputEvidence {
  private levelledCount = 0;
  private plainCount = 0;
  private hasFailed = false;
  private hasRecords = false;
  /** The place and the text of the first level that was not understood. */
  private unknownLevel?: string;
  /** The same, under a key such as `status`. It counts only if other records have levels. */
  private possibleUnknownLevel?: string;
  /** The first sign of each strength, with its event. A sign in the title of a table has no event. */
  private readonly signs: Partial<Record<Sign, { event?: SafeEvent }>> = {};

  constructor(
    private readonly name: string,
    private readonly use: LevelUse,
    private readonly hasLevelView: (draft: Draft) => boolean,
  ) {}

  get isEmpty(): boolean {
    return !this.hasRecords;
  }

  /** Warnings quote only the `event`, because the `record` and its `draft` are not redacted. */
  addRecord(record: LogRecord, draft: Draft, event: SafeEvent | undefined): void {
    const { level, unknownLevel, continues } = draft;
    this.hasRecords = true;
    if (unknownLevel && !this.hasLevelView(draft)) {
      const place = record.kind === 'fields' ? `${this.name}:${record.line}` : this.name;
      if (unknownLevel.isLevelKey) this.unknownLevel ??= `${place}: ${unknownLevel.text}`;
      else this.possibleUnknownLevel ??= `${place}: ${unknownLevel.text}`;
    }
    if (level === 'ERR') this.hasFailed = true;
    if (this.use.on === 'nothing' || record.kind === 'unreadable') return;
    if (!continues) {
      if (level || this.hasLevelView(draft)) this.levelledCount++;
      else this.plainCount++;
    }
    // Stored events, tests and findings state their outcome, so their text is not searched.
    const statesOutcome = draft.v || draft.defaultComponent;
    if (this.hasFailed || this.signs.clear || statesOutcome || this.hasLevelView(draft)) return;
    const sign = this.findSignInRecord(record, draft);
    if (sign) this.signs[sign] ??= { event };
  }

  finish(ending: Ending): Evidence {
    for (const title of ending.titles) {
      const sign = this.findSignInText(title);
      if (sign) this.signs[sign] ??= {};
    }
    return { end: this.endEvidence(ending), outcome: this.outcomeEvidence(ending) };
  }

  private findSignInRecord(record: LogRecord, draft: Draft): Sign | undefined {
    const { message = '', output, continues } = draft;
    const level = continues ? continues.level : draft.level;
    if (!level) {
      const fields = record.kind === 'fields' && stringifyJson(record.fields);
      return this.findSignInText([message, output, fields].filter(Boolean).join('\n'));
    }
    // A level covers only its own line. The lines that were attached below it may be a crash.
    const attached = record.kind === 'draft' ? output : undefined;
    if (level === 'WARN') return attached && MAYBE_CRASH.test(attached) ? 'faint' : undefined;
    if (FAILED_TEST.test(message)) return 'clear';
    return attached ? this.findSignInText(attached.replace(STATUS_LINE_OUTPUT, '')) : undefined;
  }

  private findSignInText(text: string): Sign | undefined {
    if (CLEAR_SIGN.test(text) || LATE_HEADER.test(text)) return 'clear';
    return !this.signs.faint && FAINT_SIGN.test(text) ? 'faint' : undefined;
  }

  private endEvidence({ error, stoppedBy, unterminated }: Ending): Evidence['end'] {
    const { name, use } = this;
    if (error) return { level: 'ERR', reason: error.message };
    if (stoppedBy) return warning(`${name} was not read to its end, since ${stoppedBy}.`);
    const last = unterminated?.kind === 'draft' ? unterminated.draft : undefined;
    const lacksLevel = last && !last.level && !isSentence(last.message ?? '');
    const mayBeCutOff = lacksLevel && !this.hasLevelView(last) && !this.hasFailed;
    if (!mayBeCutOff || use.on !== 'verdict' || this.levelledCount === 0) return 'reached';
    return warning(`${name}: the last line has no level and no line break, so it may be cut off.`);
  }

  private outcomeEvidence({ found }: Ending): Evidence['outcome'] {
    const { name, use, levelledCount, plainCount } = this;
    const isVerdict = use.on === 'verdict';
    const unknown =
      this.unknownLevel ?? (isVerdict && levelledCount > 0 ? this.possibleUnknownLevel : undefined);
    if (unknown) {
      return levelWarning(
        `${unknown} is not a level that is known here, so it counts as no failure.`,
      );
    }
    if (this.hasFailed) return 'failed';
    if (use.on === 'nothing') return 'passed';

    const verdict = isVerdict ? use.name : 'the status';
    if (isVerdict && !this.hasRecords && found.size === 0) {
      return warning(`${name} holds no records, so nothing in it is known to have passed.`);
    }
    if (isVerdict && plainCount > 0 && levelledCount === 0) {
      return levelWarning(
        `${name}: no record has a level, so ${verdict} cannot see a failure in it.`,
      );
    }
    // One stray `warning:` does not make the output of a build a log.
    if (isVerdict && plainCount > MAX_PLAIN_PER_LEVELLED * levelledCount) {
      return levelWarning(
        `${name}: hardly any record has a level, so ${verdict} may miss a failure in it.`,
      );
    }
    // Passing tests often print words such as "error", so a faint sign is ignored next to results.
    const sign = this.signs.clear ?? (isVerdict && !found.has('results') && this.signs.faint);
    if (!sign) return 'passed';
    return levelWarning(
      `${name}: a line without a level of its own speaks of a failure, which ${verdict} does not count.`,
      [sign.event?.message, sign.event?.output].filter(Boolean).join('\n') || undefined,
    );
  }
}

/**
 * A level comes before the words of a message, so a line that has words was not cut off before its
 * level. That does not hold for JSON or `key=value` fields, where the level may come last.
 */
function isSentence(text: string): boolean {
  return /[a-z]{2} [a-z]{2}/.test(text.slice(findPrefix(text).length)) && !/[{=]/.test(text);
}

function warning(reason: string): Gap {
  return { level: 'WARN', reason };
}

/** A warning that the user can resolve by giving the records a level. */
function levelWarning(reason: string, text?: string): Gap {
  return { ...warning(`${reason} ${VIEW_ADVICE}`), text };
}
