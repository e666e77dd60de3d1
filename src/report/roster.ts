import { createStamper, type Ci, type Draft, type StatusEvent } from '../event/event.js';
import type { Redactor, SafeEvent } from '../redact/redactor.js';
import type { Slowdown } from '../triage/compare.js';
import type { Background } from './background.js';
import { Leg, type Entry } from './leg.js';

export interface Slower extends Slowdown {
  leg: Leg;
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

  /** Adds an error for each task of the leg that started and never finished. */
  checkTasksEnded(leg: Leg): void {
    const inState = (state: string): SafeEvent[] =>
      leg.entries.filter(({ event }) => event.state === state).map(({ event }) => event);
    const done = new Set(inState('done').map(({ task }) => task));
    for (const { component, message, task } of inState('running')) {
      if (done.has(task)) continue;
      const name = message.replace(/ running$/, '');
      this.add(leg, { component, message: `${name} started and never finished`, unfinished: true });
    }
  }
}
