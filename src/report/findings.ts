import { digest } from '../base/digest.js';
import type { Cause } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import { checkMemory } from '../system/memory.js';
import { keyOfCause } from '../triage/cause-key.js';
import type { Entry, Leg } from './leg.js';

/** One thing that happened, however often and on however many legs. */
export interface Finding {
  /** The first time that it did. */
  event: SafeEvent;
  count: number;
  /** The first time on each leg. */
  legs: Map<Leg, Entry>;
  /** The likeliest first, each with the legs that have it. */
  causes: Map<string, { cause: Cause; legs: Set<Leg> }>;
  /** The different sets of fields that it came with. */
  details: Set<string>;
  /** Its different outputs, by their gist. */
  outputs: Map<string, { text: string; leg: Leg }>;
  /** The value of the matrix that it goes with. `step` if that is known only of the step. */
  onlyOn?: { value: string; of: 'cause' | 'step' };
}

const MOST_VARIANTS = 5;
const MOST_CAUSES = 10;

/** What an output says apart from numbers, such as times. */
export function gistOf(output: string): string {
  return output.replace(/[\d.]+/g, '');
}

export function gather(
  entries: Iterable<Entry>,
  detailOf: (event: SafeEvent) => string,
): Finding[] {
  const byKey = new Map<string, Finding>();
  for (const entry of entries) {
    checkMemory();
    const { event, leg } = entry;
    let keys = keysOf(entry, detailOf);
    const lookUp = (): Finding | undefined => keys.map((key) => byKey.get(key)).find(Boolean);
    // Two commands of one leg stay two entries, also when their cause is the same.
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
    extend(finding, entry, detailOf);
  }
  return [...new Set(byKey.values())];
}

/** An entry belongs to the finding with any of its keys. */
function keysOf({ event, unread, note }: Entry, detailOf: (event: SafeEvent) => string): string[] {
  const { level, component, message, source, test, causes = [] } = event;
  const kind = [level, component, unread, note].join('\0');
  const what = message || detailOf(event);
  const own = causes.map((cause) => `${keyOfCause(cause)}\0${cause.source?.line}`);
  if (own.length === 0 || test || level !== 'ERR') {
    return [[kind, what, source?.file, source?.line, own[0]].join('\0')];
  }
  // Tests that run side by side fail in any order.
  return [`${kind}\0${own[0]}`, `${kind}\0${own.toSorted().join('\0')}`];
}

function extend(finding: Finding, entry: Entry, detailOf: (event: SafeEvent) => string): void {
  const { event, leg } = entry;
  const { legs, causes, details, outputs } = finding;
  finding.count++;
  if (!legs.has(leg)) legs.set(leg, entry);
  for (const cause of event.causes ?? []) {
    const key = `${keyOfCause(cause)}\0${cause.source?.line}`;
    if (!causes.has(key) && causes.size < MOST_CAUSES) causes.set(key, { cause, legs: new Set() });
    causes.get(key)?.legs.add(leg);
  }
  const detail = details.size < MOST_VARIANTS && detailOf(event);
  if (detail) details.add(detail);
  if (!event.output || outputs.size >= MOST_VARIANTS) return;
  // A digest, since the gist is as large as the output.
  const gist = digest(gistOf(event.output));
  if (!outputs.has(gist)) outputs.set(gist, { text: event.output, leg });
}
