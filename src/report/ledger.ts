import type { Ci } from '../event/event.js';
import { stringifyJson } from '../event/json.js';
import type { SafeEvent } from '../redact/redactor.js';
import { naturalKey } from '../render/words.js';
import { Leg } from './leg.js';

/** The same for every attempt of a leg. */
export function legKey({ runId, workflow, job, matrix = {} }: Ci): string {
  return stringifyJson([
    runId,
    workflow,
    job,
    Object.entries(matrix).sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
}

/** Sorts events into legs. */
export class Ledger {
  /** What `toJSON(needs)` says of each job. */
  readonly jobs: SafeEvent[] = [];
  private readonly legs = new Map<string, Leg>();
  private last?: { ci: Ci | undefined; leg: Leg };

  constructor(private readonly keeps: 'all' | 'telling') {}

  add(event: SafeEvent, dated: boolean): void {
    if (!this.last || this.last.ci !== event.ci) {
      this.last = { ci: event.ci, leg: this.find(event.ci ?? {}) };
    }
    this.last.leg.add(event, dated);
  }

  /** Each leg's latest attempt, in the order of their names. */
  latest(): Leg[] {
    const byKey = new Map<string, Leg[]>();
    for (const leg of [...this.legs.values()].sort((a, b) => a.attempt - b.attempt)) {
      // Two calls of a reusable workflow share a key. A re-run replaces one of them: a failed one first.
      const standing = byKey.get(legKey(leg.ci)) ?? [];
      const earlier = standing.filter((other) => other.attempt < leg.attempt);
      const replaced = earlier.find((other) => other.failed) ?? earlier[0];
      byKey.set(legKey(leg.ci), [...standing.filter((other) => other !== replaced), leg]);
    }
    const order = (leg: Leg): string => naturalKey(`${leg.name}\0${leg.ci.jobId}`);
    return [...byKey.values()]
      .flat()
      .sort((a, b) => (order(a) < order(b) ? -1 : Number(order(a) > order(b))));
  }

  private find(ci: Ci): Leg {
    const id = `${legKey(ci)} ${ci.attempt} ${ci.jobId}`;
    const leg = this.legs.get(id) ?? new Leg(ci, this.keeps);
    this.legs.set(id, leg);
    return leg;
  }
}
