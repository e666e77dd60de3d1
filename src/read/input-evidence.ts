import { stringifyJson } from '../base/json.js';
import type { Draft } from '../event/event.js';
import type { Evidence, Gap } from '../event/evidence.js';
import type { SafeEvent } from '../redact/redactor.js';
import { CLEAR_SIGN, FAILED_TEST, FAINT_SIGN, LATE_HEADER, MAYBE_CRASH } from './failure-signs.js';
import { prefixOf } from './formats/prefix.js';
import type { Ending } from './reader.js';
import type { LogRecord } from './record.js';

/** What depends on the levels of an input. */
export type Stake =
  /** A verdict, named as in "so … cannot see a failure". The input has to show that it passed. */
  | { on: 'verdict'; name: string }
  /** Its events are kept for a later verdict. Plain text may be just that, but not a failure. */
  | { on: 'events' }
  /** It is only printed, or the user has said what a record without a level is. */
  | { on: 'nothing' };

/** Those that one of our own status lines has under it. */
const OWN_LINES = /^ {8,}\|.*$/gm;
const WAY_OUT = "A view's `level` can say what such records mean.";

/** How plainly a text speaks of a failure that no level counts. */
type Sign = 'clear' | 'faint';

/** Gathers what one input shows of whether it passed. */
export class InputEvidence {
  private levelled = 0;
  private plain = 0;
  private hasFailed = false;
  private hasRecords = false;
  private unknown?: string;
  /** A word under a key such as `status`, which counts as a level if its neighbours' did. */
  private maybeUnknown?: string;
  /** For the first sign of each kind, the event that it was found in. A title has none. */
  private readonly signs: Partial<Record<Sign, { event?: SafeEvent }>> = {};

  constructor(
    private readonly name: string,
    private readonly stake: Stake,
    private readonly hasLevelView: (draft: Draft) => boolean,
  ) {}

  get isEmpty(): boolean {
    return !this.hasRecords;
  }

  /** `draft` is what the record was taken to mean. Only its `event` is ever quoted, since that is redacted. */
  see(record: LogRecord, draft: Draft, event: SafeEvent | undefined): void {
    const { level, unknownLevel, continues } = draft;
    this.hasRecords = true;
    if (unknownLevel && !this.hasLevelView(draft)) {
      const place = record.kind === 'fields' ? `${this.name}:${record.line}` : this.name;
      this[unknownLevel.sure ? 'unknown' : 'maybeUnknown'] ??= `${place}: ${unknownLevel.text}`;
    }
    if (level === 'ERR') this.hasFailed = true;
    if (this.stake.on === 'nothing' || record.kind === 'unreadable') return;
    if (!continues) this[level || this.hasLevelView(draft) ? 'levelled' : 'plain']++;
    // Our own events and the results of tests say all that there is to say.
    if (this.hasFailed || this.signs.clear || draft.v || draft.usualComponent) return;
    const sign = this.hasLevelView(draft) ? undefined : this.signIn(record, draft);
    if (sign) this.signs[sign] ??= { event };
  }

  finish(ending: Ending): Evidence {
    for (const title of ending.titles) {
      const sign = this.signInText(title);
      if (sign) this.signs[sign] ??= {};
    }
    const outcome = this.outcome(ending);
    return { end: this.end(ending), outcome };
  }

  private signIn(record: LogRecord, draft: Draft): Sign | undefined {
    const { message = '', output, continues } = draft;
    const level = continues ? continues.level : draft.level;
    if (!level) {
      const fields = record.kind === 'fields' && stringifyJson(record.fields);
      return this.signInText([message, output, fields].filter(Boolean).join('\n'));
    }
    // A line's level is sure only of that line, and not of those that we have put under it.
    const under = record.kind === 'draft' ? output : undefined;
    if (level === 'WARN') return under && MAYBE_CRASH.test(under) ? 'faint' : undefined;
    if (FAILED_TEST.test(message)) return 'clear';
    return under ? this.signInText(under.replace(OWN_LINES, '')) : undefined;
  }

  private signInText(text: string): Sign | undefined {
    if (CLEAR_SIGN.test(text) || LATE_HEADER.test(text)) return 'clear';
    return !this.signs.faint && FAINT_SIGN.test(text) ? 'faint' : undefined;
  }

  private end({ error, stoppedBy, unterminated }: Ending): Evidence['end'] {
    const { name, stake } = this;
    if (error) return { level: 'ERR', reason: error.message };
    if (stoppedBy) return warning(`${name} was not read to its end, since ${stoppedBy}.`);
    const last = unterminated?.kind === 'draft' ? unterminated.draft : undefined;
    const lacksLevel = last && !last.level && !isSentence(last.message ?? '');
    const isTorn = lacksLevel && !this.hasLevelView(last) && !this.hasFailed;
    if (!isTorn || stake.on !== 'verdict' || this.levelled === 0) return 'reached';
    return warning(`${name}: the last line has no level and no line break, so it may be cut off.`);
  }

  private outcome({ found }: Ending): Evidence['outcome'] {
    const { name, stake, levelled, plain } = this;
    const doubt = (reason: string, text?: string): Gap => ({
      ...warning(`${reason} ${WAY_OUT}`),
      text,
    });
    const isVerdict = stake.on === 'verdict';
    const unknown = this.unknown ?? (isVerdict && levelled > 0 ? this.maybeUnknown : undefined);
    if (unknown) {
      return doubt(`${unknown} is not a level that is known here, so it counts as no failure.`);
    }
    if (this.hasFailed) return 'failed';
    if (stake.on === 'nothing') return 'passed';

    const judge = stake.on === 'verdict' ? stake.name : 'the status';
    if (isVerdict && !this.hasRecords && found.size === 0) {
      return warning(`${name} holds no records, so nothing in it is known to have passed.`);
    }
    if (isVerdict && plain > 0 && levelled === 0) {
      return doubt(`${name}: no record has a level, so ${judge} cannot see a failure in it.`);
    }
    // One stray `warning:` does not make the output of a build a log.
    if (isVerdict && plain > 9 * levelled) {
      return doubt(`${name}: hardly any record has a level, so ${judge} may miss a failure in it.`);
    }
    // Tests that passed print such words all the time, and their results outweigh them.
    const sign = this.signs.clear ?? (isVerdict && !found.has('results') && this.signs.faint);
    if (!sign) return 'passed';
    return doubt(
      `${name}: a line without a level of its own speaks of a failure, which ${judge} does not count.`,
      [sign.event?.message, sign.event?.output].filter(Boolean).join('\n') || undefined,
    );
  }
}

/** Such a line has got past the place where its level would stand. In fields, it may be the last. */
function isSentence(text: string): boolean {
  return /[a-z]{2} [a-z]{2}/.test(text.slice(prefixOf(text).length)) && !/[{=]/.test(text);
}

function warning(reason: string): Gap {
  return { level: 'WARN', reason };
}
