import type { Draft, StatusEvent } from '../event/event.js';
import { Failure } from '../event/failure.js';
import type { JsonObject } from '../event/json.js';
import { parseLevel } from '../event/level.js';
import type { Redacted, Redactor, SafeEvent } from '../redact/redactor.js';
import type { Sheet } from '../render/sheet.js';
import { withDeadline } from '../system/deadline.js';
import { arrange } from './arrange.js';
import type { Templates } from './templates.js';
import { recordOf, type View } from './view.js';

/** Templates get this long in all, and a little more for each record, so no file can stall a step. */
const BASE_MS = 3000;
const MS_PER_RECORD = 1;

export class Views {
  private budgetMs = BASE_MS;

  constructor(
    private readonly byType: ReadonlyMap<string, View>,
    private readonly templates: Templates,
    private readonly redactor: Redactor,
    private readonly now: number,
  ) {}

  get types(): string[] {
    return [...this.byType.keys()];
  }

  get(type: string | undefined): View | undefined {
    return type === undefined ? undefined : this.byType.get(type);
  }

  /** Gives each event the message and level of its view, where its draft had none. */
  word(events: readonly SafeEvent[], drafts: readonly Draft[]): SafeEvent[] {
    const worded = this.limited(events.length, () =>
      events.map((event, index) => this.wordOne(event, drafts[index] ?? {})),
    );
    // A template can join two harmless fields into a secret.
    return worded.some((event, index) => event !== events[index])
      ? this.redactor.events(worded)
      : [...events];
  }

  sheet(view: View, records: readonly Redacted<JsonObject>[]): Sheet {
    return this.limited(records.length, () => arrange(view, records, this.redactor, this.now));
  }

  private wordOne(event: SafeEvent, draft: Draft): StatusEvent {
    const view = this.get(event.type);
    if (!view || draft.v || (!view.message && !view.level)) return event;
    const record = recordOf(event);
    const word = draft.level ? undefined : view.level?.render(record).trim();
    const level = word ? parseLevel(word) : event.level;
    if (!level) {
      throw new Failure(
        `${view.level?.place}: gave "${word}", which is not a level. Use ok, info, skip, warn, err or debug.`,
      );
    }
    return {
      ...event,
      level,
      message: event.message || (view.message?.render(record).trim() ?? ''),
    };
  }

  private limited<T>(records: number, work: () => T): T {
    const start = performance.now();
    this.budgetMs += records * MS_PER_RECORD;
    try {
      return withDeadline(Math.max(1, this.budgetMs), work, () => {
        return new Failure(
          `${this.templates.current}: the templates took too long, and were stopped.`,
        );
      });
    } finally {
      this.budgetMs -= performance.now() - start;
    }
  }
}
