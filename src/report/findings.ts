import { numberOf } from '../event/json.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { Entry, Leg } from './leg.js';

/** One thing that happened, however often and on however many legs. */
export interface Finding {
  /** The first time that it did. */
  event: SafeEvent;
  count: number;
  legs: Set<Leg>;
  /** The different sets of fields that it came with. */
  details: Set<string>;
  /** Its different outputs, by what they say apart from numbers such as times. */
  outputs: Map<string, { text: string; leg: Leg }>;
}

const MOST_VARIANTS = 5;

export function gather(
  entries: Iterable<Entry>,
  detailOf: (event: SafeEvent) => string,
): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { event, leg } of entries) {
    const { level, component, message, source, output } = event;
    const key = [level, component, message || detailOf(event), source?.file, source?.line].join(
      '\0',
    );
    let finding = findings.get(key);
    if (!finding) {
      findings.set(
        key,
        (finding = { event, count: 0, legs: new Set(), details: new Set(), outputs: new Map() }),
      );
    }
    finding.count++;
    finding.legs.add(leg);
    const detail = finding.details.size < MOST_VARIANTS && detailOf(event);
    if (detail) finding.details.add(detail);
    if (!output || finding.outputs.size >= MOST_VARIANTS) continue;
    const gist = output.replace(/[\d.]+/g, '');
    if (!finding.outputs.has(gist)) finding.outputs.set(gist, { text: output, leg });
  }
  return [...findings.values()];
}

/**
 * Splits off the commands that passed only after a retry. Each takes the place of its warnings,
 * and the output of its last failed attempt. Attempts of a command that failed keep no output,
 * since the failure shows it.
 */
export function splitRetries(entries: readonly Entry[]): { warnings: Entry[]; retried: Entry[] } {
  const keyOf = ({ event, leg }: Entry): string => `${leg.name}\0${event.task}`;
  const ends = new Map(
    entries
      .filter(({ event }) => event.state === 'done' && (numberOf(event.data?.attempts) ?? 0) > 1)
      .map((entry) => [keyOf(entry), entry]),
  );
  const warnings: Entry[] = [];
  for (const entry of entries) {
    if (entry.event.level !== 'WARN') continue;
    const end = ends.get(keyOf(entry));
    if (!end) warnings.push(entry);
    else if (end.event.level !== 'OK') {
      warnings.push({ ...entry, event: { ...entry.event, output: undefined } });
    } else ends.set(keyOf(entry), { ...end, event: { ...end.event, output: entry.event.output } });
  }
  return { warnings, retried: [...ends.values()].filter(({ event }) => event.level === 'OK') };
}
