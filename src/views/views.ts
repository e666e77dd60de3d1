import type { Draft, StatusEvent } from '../event/event.js';
import { UserError } from '../base/errors.js';
import { isObject, type Json, type JsonObject } from '../base/json.js';
import { parseLevel } from '../event/level.js';
import type { Redacted, Redactor, SafeEvent } from '../redact/redactor.js';
import type { Table } from '../render/table/model.js';
import { withDeadline } from '../system/deadline.js';
import { arrange } from './build-table.js';
import type { Templates } from './templates.js';
import { recordOf, type View } from './view.js';

/** Templates get this long in all, and a little more for each record, so no file can stall a step. */
const BASE_MS = 3000;
const MS_PER_RECORD = 1;

export interface ViewUses {
  redactor: Redactor;
  now: number;
  warn: (message: string) => void;
}

export class Views {
  private budgetMs = BASE_MS;

  constructor(
    private readonly byType: ReadonlyMap<string, View>,
    private readonly templates: Templates,
    private readonly uses: ViewUses,
  ) {}

  get types(): string[] {
    return [...this.byType.keys()];
  }

  get(type: string | undefined): View | undefined {
    return type === undefined ? undefined : this.byType.get(type);
  }

  /** Gives each event the message and level of its view, where its draft stated none. */
  word(events: readonly SafeEvent[], drafts: readonly Draft[]): SafeEvent[] {
    const { redactor } = this.uses;
    const written = redactor.records(
      drafts.map(({ inferredFrom: from }, index): JsonObject =>
        from !== undefined && this.get(events[index]?.type)?.level ? { from } : {},
      ),
    );
    const worded = this.limited(events.length, () =>
      events.map((event, index) => this.wordOne(event, drafts[index] ?? {}, written[index]?.from)),
    );
    // A template can join two harmless fields into a secret.
    return worded.some((event, index) => event !== events[index])
      ? redactor.events(worded)
      : [...events];
  }

  table(view: View, records: readonly Redacted<JsonObject>[]): Table {
    const { redactor, now } = this.uses;
    return this.limited(records.length, () => arrange(view, records, redactor, now));
  }

  /** `written` is the line or the fields that the level was inferred from. */
  private wordOne(event: SafeEvent, draft: Draft, written: Json | undefined): StatusEvent {
    const view = this.get(event.type);
    if (!view || draft.v || (!view.message && !view.level)) return event;
    const record = recordOf(event);
    const isStated = draft.level !== undefined && draft.inferredFrom === undefined;
    const word = isStated ? undefined : view.level?.render(asWritten(record, written)).trim();
    const level = word ? parseLevel(word) : event.level;
    if (!level) {
      throw new UserError(
        `${view.level?.place}: gave "${word}", which is not a level. Use ok, info, skip, warn, err or debug.`,
      );
    }
    return {
      ...event,
      level,
      message: (!draft.message && view.message?.render(record).trim()) || event.message,
    };
  }

  private limited<T>(records: number, work: () => T): T {
    const start = performance.now();
    this.budgetMs += records * MS_PER_RECORD;
    try {
      return withDeadline(Math.max(1, this.budgetMs), work, () => {
        return new UserError(
          `${this.templates.current}: the templates took too long, and were stopped.`,
        );
      });
    } finally {
      this.budgetMs -= performance.now() - start;
      this.templates.comparisons.takeWarnings().forEach((warning) => this.uses.warn(warning));
    }
  }
}

/** A view that reads levels for itself needs the whole line, and the fields that gave ours. */
function asWritten(record: JsonObject, written: Json | undefined): JsonObject {
  if (typeof written === 'string') return { ...record, message: written };
  if (!isObject(written)) return record;
  return { ...written, ...record, ...(written.level !== undefined && { level: written.level }) };
}
