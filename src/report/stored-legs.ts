import { groupBy } from '../base/group.js';
import { stringifyJson } from '../base/json.js';
import { naturalKey } from '../base/words.js';
import type { Ci } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import { Leg, type EventOrigin } from './leg.js';

/** The same for every attempt of a leg. Two calls of a reusable workflow share it too. */
export function legKey({ runId, workflow, job, matrix = {} }: Ci): string {
  return stringifyJson([
    runId,
    workflow,
    job,
    Object.entries(matrix).sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
}

/** Sorts stored events into legs. A leg is one attempt of one job, or of one combination of its matrix. */
export class StoredLegs {
  /** What `toJSON(needs)` says of each job. */
  readonly needs: SafeEvent[] = [];
  private readonly legs = new Map<string, Leg>();
  private last?: { ci: Ci | undefined; leg: Leg };

  constructor(private keeps: 'all' | 'notable') {}

  add(event: SafeEvent, timing: EventOrigin): void {
    if (!this.last || this.last.ci !== event.ci) {
      this.last = { ci: event.ci, leg: this.find(event.ci ?? {}) };
    }
    this.last.leg.add(event, timing);
  }

  /** Frees the routine events. Returns whether they were being kept. */
  keepOnlyNotable(): boolean {
    if (this.keeps === 'notable') return false;
    this.keeps = 'notable';
    for (const leg of this.legs.values()) leg.keepOnlyNotable();
    return true;
  }

  /** Drops the legs, so that the memory of those which the report does not use can be freed. */
  clear(): void {
    this.legs.clear();
  }

  /** The legs of every attempt. */
  all(): Leg[] {
    return [...this.legs.values()];
  }

  private find(ci: Ci): Leg {
    const id = `${legKey(ci)} ${ci.attempt} ${ci.jobId}`;
    const leg = this.legs.get(id) ?? new Leg(ci, this.keeps);
    this.legs.set(id, leg);
    return leg;
  }
}

export interface Attempts {
  /** Each leg's latest attempt. */
  latest: Leg[];
  /** Failed legs of an earlier attempt that may or may not be the ones that were re-run. */
  doubtful: Leg[];
}

/**
 * Several legs of one attempt can share a key, as two calls of a reusable workflow do, and events do
 * not tell them apart. So a later attempt replaces them only if it ran as many legs with that key.
 */
export function splitAttempts(
  legs: readonly Leg[],
  hasPassedSince: (leg: Leg) => boolean,
): Attempts {
  const result: Attempts = { latest: [], doubtful: [] };
  for (const sameKey of groupBy(legs, (leg) => legKey(leg.ci)).values()) {
    const inOrder = sameKey.toSorted((a, b) => b.attempt - a.attempt);
    const attempts = [...groupBy(inOrder, (leg) => leg.attempt).values()];
    const legCount = Math.max(...attempts.map(({ length }) => length));
    const lastComplete = attempts.findIndex(({ length }) => length === legCount);
    const [newest = [], ...earlier] = attempts.slice(0, lastComplete + 1);
    const passed = earlier.flat().filter((leg) => !leg.failed);
    const failed = earlier.flat().filter((leg) => leg.failed && !hasPassedSince(leg));
    result.latest.push(
      ...newest,
      ...passed.slice(0, Math.max(0, legCount - newest.length - failed.length)),
    );
    result.doubtful.push(...failed);
  }
  return result;
}

export function sortByName(legs: readonly Leg[]): Leg[] {
  return legs
    .map((leg) => ({ leg, key: naturalKey(`${leg.name}\0${leg.ci.jobId}`) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ leg }) => leg);
}
