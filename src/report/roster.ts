import { createStamper, type Ci, type Draft, type StatusEvent } from '../event/event.js';
import type { Redactor, SafeEvent } from '../redact/redactor.js';
import type { Background } from './background.js';
import { Leg, type Entry } from './leg.js';

/** A job, or a step of it, that took much longer than in the base branch's run. */
export interface Slower {
  leg: Leg;
  step?: { name: string; number: number };
  durationMs: number;
  baselineMs: number;
  branch: string;
}

/** The legs that count for a report. Its checks add an event for each failure that no event tells. */
export class Roster {
  readonly legs: Leg[] = [];
  /** Sentences that qualify the grid. */
  readonly notes: string[] = [];
  readonly rerun: Entry[] = [];
  readonly slower: Slower[] = [];
  private readonly stamp: (draft: Draft) => StatusEvent;
  private unnamed?: Leg;

  constructor(
    private readonly redactor: Redactor,
    now: number,
  ) {
    this.stamp = createStamper({ level: 'ERR', component: 'job' }, () => now);
  }

  /** For what belongs to no one leg. */
  get nowhere(): Leg {
    return (this.unnamed ??= this.legs.find((leg) => leg.name === '') ?? new Leg({}));
  }

  /** An ERR, unless the draft says otherwise. */
  eventOf(draft: Draft, ci?: Ci): SafeEvent {
    return this.redactor.events([{ ...this.stamp(draft), ci }])[0] as SafeEvent;
  }

  add(leg: Leg, draft: Draft, background?: Background): void {
    if (!this.legs.includes(leg)) this.legs.push(leg);
    leg.add(this.eventOf(draft), { dated: draft.ts !== undefined }, background);
  }
}
