// Groups events that say the same thing, so that a report shows it once.
import { digest } from '../base/digest.js';
import { MAX_CAUSES, type Cause } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import { checkMemory } from '../system/memory.js';
import { keyOfCause } from '../cause/key.js';
import type { Entry, Leg } from './leg.js';

/** One item of a report: a failure or a warning, however often it happened and on however many legs. */
export interface Finding {
  /** Its first event. */
  event: SafeEvent;
  count: number;
  /** Its first event on each leg. */
  legs: Map<Leg, Entry>;
  /** The likeliest first, each with the legs that have it. */
  causes: Map<string, { cause: Cause; legs: Set<Leg> }>;
  /** The different sets of fields that it came with. */
  details: Set<string>;
  /** Its outputs, by a digest. Two that differ only in their numbers count as one. */
  outputs: Map<string, { text: string; leg: Leg }>;
  /**
   * Set if it happens with one value of the matrix and no other. With `of: 'step'`, some logs were not
   * read, so all that we know is that the step fails with that value.
   */
  onlyOn?: { value: string; of: 'cause' | 'step' };
}

const MAX_VARIANTS = 5;

/** For comparing two outputs, whose times and counts differ from run to run. */
export function withoutNumbers(output: string): string {
  return output.replace(/[\d.]+/g, '');
}

export function groupIntoFindings(
  entries: Iterable<Entry>,
  detailOf: (event: SafeEvent) => string,
): Finding[] {
  const byKey = new Map<string, Finding>();
  for (const entry of entries) {
    checkMemory();
    const { event, leg } = entry;
    let keys = groupKeys(entry, detailOf);
    const lookUp = (): Finding | undefined => keys.map((key) => byKey.get(key)).find(Boolean);
    // Two different commands of one leg stay two findings, even if they have the same cause.
    if (
      event.causes &&
      (lookUp()?.legs.get(leg)?.event.message ?? event.message) !== event.message
    ) {
      keys = keys.map((key) => `${key}\0${event.message}`);
    }
    const finding = lookUp() ?? {
      event,
      count: 0,
      legs: new Map(),
      causes: new Map(),
      details: new Set(),
      outputs: new Map(),
    };
    if (finding.count === 0) for (const key of keys) byKey.set(key, finding);
    addToFinding(finding, entry, detailOf);
  }
  return [...new Set(byKey.values())];
}

/** An entry belongs to a finding if they share any of these keys. */
function groupKeys(
  { event, unread, note }: Entry,
  detailOf: (event: SafeEvent) => string,
): string[] {
  const { level, component, message, source, test, causes = [] } = event;
  const kind = [level, component, unread, note].join('\0');
  const what = message || detailOf(event);
  const own = causes.map(keyWithLine);
  if (own.length === 0 || test || level !== 'ERR') {
    return [[kind, what, source?.file, source?.line, own[0]].join('\0')];
  }
  // The first cause, or all causes in any order: tests that run in parallel do not fail in a fixed order.
  return [`${kind}\0${own[0]}`, `${kind}\0${own.toSorted().join('\0')}`];
}

function keyWithLine(cause: Cause): string {
  return `${keyOfCause(cause)}\0${cause.source?.line}`;
}

function addToFinding(
  finding: Finding,
  entry: Entry,
  detailOf: (event: SafeEvent) => string,
): void {
  const { event, leg } = entry;
  const { legs, causes, details, outputs } = finding;
  finding.count++;
  if (!legs.has(leg)) legs.set(leg, entry);
  for (const cause of event.causes ?? []) {
    const key = keyWithLine(cause);
    if (!causes.has(key) && causes.size < MAX_CAUSES) causes.set(key, { cause, legs: new Set() });
    causes.get(key)?.legs.add(leg);
  }
  const detail = details.size < MAX_VARIANTS && detailOf(event);
  if (detail) details.add(detail);
  if (!event.output || outputs.size >= MAX_VARIANTS) return;
  const key = digest(withoutNumbers(event.output));
  if (!outputs.has(key)) outputs.set(key, { text: event.output, leg });
}
