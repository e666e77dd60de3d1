import { stringifyJson } from '../base/json.js';
import { createEventBuilder, type Ci, type Draft, type StatusEvent } from '../event/event.js';
import type { Redactor, SafeEvent } from '../redact/redactor.js';
import type { Slowdown } from '../triage/compare.js';
import type { EventContext } from './event-context.js';
import { Leg, type Entry } from './leg.js';
import { StableIds } from './stable-ids.js';
import { legKey } from './stored-legs.js';

export interface Slower extends Slowdown {
  leg: Leg;
}

/** The legs that count for a report. Its checks add an event for each failure that no stored event shows. */
export class CountedLegs {
  readonly legs: Leg[] = [];
  /** Sentences on what the grid cannot show. */
  readonly notes: string[] = [];
  readonly rerun: Entry[] = [];
  readonly slower: Slower[] = [];
  private readonly stamp: (draft: Draft) => StatusEvent;
  private readonly ids = new StableIds();
  private unnamed?: Leg;

  constructor(
    private readonly redactor: Redactor,
    now: number,
    private readonly runId?: string,
  ) {
    this.stamp = createEventBuilder({ level: 'ERR', component: 'job' }, () => now);
  }

  /** The leg for events that belong to no job. */
  get noJob(): Leg {
    return (this.unnamed ??= this.legs.find((leg) => leg.name === '') ?? new Leg({}));
  }

  /** The level is ERR, unless the draft gives another. */
  createEvent(draft: Draft, ci?: Ci): SafeEvent {
    return this.redactor.events([{ ...this.stamp(draft), ci }])[0] as SafeEvent;
  }

  add(leg: Leg, draft: Draft, context?: EventContext): void {
    if (!this.legs.includes(leg)) this.legs.push(leg);
    const event = this.createEvent(draft, leg.name === '' ? undefined : leg.ci);
    const { level, component, message, ci } = event;
    const place = ci && [ci.attempt, ci.jobId ?? legKey(ci)];
    const id = this.ids.next(stringifyJson([this.runId, place, level, component, message]));
    leg.add({ ...event, id }, { hasOwnTime: draft.ts !== undefined }, context);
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
