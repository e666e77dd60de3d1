// What every format says of a finding. The texts are plain: a format escapes them.
import { formatCount } from '../base/words.js';
import type { Cause } from '../event/event.js';
import { splitLines } from '../render/inert.js';
import type { Comparison, FailedAttempt } from './event-context.js';
import type { Entry } from './leg.js';
import type { Finding } from './findings.js';
import { failureKey } from './retries.js';

export interface Remark {
  text: string;
  url?: string;
  strong?: boolean;
}

export interface ShownCause extends Cause {
  /** The legs that have it, if not all do. */
  only?: string;
}

const MAX_NAMED = 3;

/** The likeliest first. A test's name goes before its assertion. */
export function causesOf({ event, causes, legs }: Finding): ShownCause[] {
  return [...causes.values()].map(({ cause, legs: own }, index) => {
    const isFirst = index === 0;
    const named = isFirst && event.test && !cause.text.startsWith(event.message);
    return {
      text: named ? `${event.message} — ${cause.text}` : cause.text,
      source: cause.source ?? (isFirst ? event.source : undefined),
      kind: cause.kind,
      only:
        own.size < legs.size
          ? listSome(
              [...own].map(({ name }) => name),
              MAX_NAMED,
            )
          : undefined,
    };
  });
}

/** The first line of the message, unless that is the name of a test, which is shown with its cause. */
export function titleOf({ event, causes }: Finding): string {
  return event.test && causes.size > 0
    ? 'Test failed'
    : (splitLines(event.message.trim())[0] ?? '');
}

export function listSome(names: readonly string[], max: number): string {
  const extra = names.length - max;
  return names.slice(0, max).join(', ') + (extra > 0 ? ` and ${formatCount(extra)} more` : '');
}

/** The entries that belong to a job. */
export function namedLegs({ legs }: Finding): Entry[] {
  return [...legs.values()].filter(({ leg }) => leg.name !== '');
}

/** A failure is new if it is new on any leg. */
export function comparisonOf({ legs }: Finding): Comparison | undefined {
  const all = [...legs.values()].flatMap(({ baseline }) => baseline ?? []);
  return all.find(({ kind }) => kind === 'new') ?? all[0];
}

export function remarksOf(finding: Finding): Remark[] {
  const { event, onlyOn } = finding;
  const comparison = comparisonOf(finding);
  const remarks: Remark[] = [];
  if (comparison?.kind === 'new') remarks.push({ text: 'new', strong: true });
  else if (comparison) {
    remarks.push({ text: `also fails on ${comparison.branch}`, url: comparison.url });
  }
  if (event.test === 'flaky') remarks.push({ text: 'passed on a rerun' });
  if (onlyOn) {
    const subject = onlyOn.of === 'step' ? 'this step fails ' : '';
    remarks.push({ text: `${subject}only on ${onlyOn.value}`, strong: true });
  }
  return remarks;
}

export function notesOf({ legs }: Finding): string[] {
  const [{ unread, note } = {}] = legs.values();
  const logs = legs.size > 1 ? 'Their logs were' : 'Its log was';
  return [
    ...(unread ? [`${logs} not read, so the cause is unknown.`] : []),
    ...(note ? [note] : []),
  ];
}

/** The attempts, on any leg, that failed in another way than the finding says. */
export function otherAttemptsOf({ legs }: Finding): FailedAttempt[] {
  const all = [...legs.values()].flatMap(({ attempts = [] }) => attempts);
  const distinct = new Map(all.toReversed().map((each) => [failureKey(each.event), each]));
  return [...distinct.values()].sort((a, b) => a.number - b.number).slice(0, MAX_NAMED);
}
