import type { Ci } from '../event/event.js';
import { stringifyJson, textOf } from '../event/json.js';
import type { SafeEvent } from '../redact/redactor.js';

/** One attempt of one job, or of one leg of a matrix. */
export interface Leg {
  /** Such as `test (24, ubuntu)`. Empty for events from outside any job. */
  name: string;
  ci: Ci;
  entries: Entry[];
}

export interface Entry {
  event: SafeEvent;
  leg: Leg;
  /** Whether the event's time is its own, and not merely the time of reading. */
  dated: boolean;
}

/** The same for every attempt of a leg. */
export function legKey({ runId, workflow, job, matrix = {} }: Ci): string {
  return stringifyJson([
    runId,
    workflow,
    job,
    Object.entries(matrix).sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
}

export function legOf(ci: Ci): Leg {
  const values = Object.values(ci.matrix ?? {})
    .map(textOf)
    .filter(Boolean);
  return {
    name: [ci.job, values.length > 0 && `(${values.join(', ')})`].filter(Boolean).join(' '),
    ci,
    entries: [],
  };
}

/** Sorts events into legs, each event once. */
export class Ledger {
  /** What `toJSON(needs)` says of each job. */
  readonly jobs: SafeEvent[] = [];
  private readonly legs = new Map<string, { key: string; leg: Leg; seen: Set<string> }>();
  private last?: { ci: Ci | undefined; leg: Leg; seen: Set<string> };

  addJob(event: SafeEvent): void {
    this.jobs.push(event);
  }

  add(event: SafeEvent, dated: boolean): void {
    if (!this.last || this.last.ci !== event.ci)
      this.last = { ...this.find(event.ci ?? {}), ci: event.ci };
    const { leg, seen } = this.last;
    // With the level, so that an event that borrows another's id cannot hide a failure.
    const { size } = seen;
    if (seen.add(event.level === 'ERR' ? `!${event.id}` : event.id).size > size)
      leg.entries.push({ event, leg, dated });
  }

  /** Each leg's latest attempt, in the order of their names. */
  latest(): Leg[] {
    const byKey = new Map<string, Leg[]>();
    const attempts = [...this.legs.values()].sort((a, b) => attemptOf(a.leg) - attemptOf(b.leg));
    for (const { key, leg } of attempts) {
      // Two calls of a reusable workflow share a key. A re-run replaces one of them: a failed one first.
      const standing = byKey.get(key) ?? [];
      const earlier = standing.filter((other) => attemptOf(other) < attemptOf(leg));
      const replaced = earlier.find(hasFailed) ?? earlier[0];
      byKey.set(key, [...standing.filter((other) => other !== replaced), leg]);
    }
    const order = (leg: Leg): string =>
      `${leg.name}\0${leg.ci.jobId}`.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
    return [...byKey.values()]
      .flat()
      .sort((a, b) => (order(a) < order(b) ? -1 : Number(order(a) > order(b))));
  }

  private find(ci: Ci): { leg: Leg; seen: Set<string> } {
    const key = legKey(ci);
    const id = `${key} ${ci.attempt} ${ci.jobId}`;
    const found = this.legs.get(id) ?? { key, leg: legOf(ci), seen: new Set<string>() };
    this.legs.set(id, found);
    return found;
  }
}

export function attemptOf(leg: Leg): number {
  return leg.ci.attempt ?? 1;
}

export function hasFailed(leg: Leg): boolean {
  return leg.entries.some(({ event }) => event.level === 'ERR');
}
