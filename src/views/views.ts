import type { Draft, StatusEvent } from '../event/event.js';
import { UserError } from '../base/errors.js';
import { isObject, type Json, type JsonObject } from '../base/json.js';
import { parseLevel } from '../event/level.js';
import type { Redacted, Redactor, SafeEvent } from '../redact/redactor.js';
import type { Table } from '../render/table/model.js';
import { withDeadline } from '../system/deadline.js';
import { buildTable } from './build-table.js';
import type { Templates } from './templates.js';
import { eventToRecord, type View } from './view.js';

/** All templates share this much time, plus a little for each record, so none can stall a step. */
const BASE_BUDGET_MS = 3000;
const BUDGET_MS_PER_RECORD = 1;

export interface ViewContext {
  redactor: Redactor;
  now: number;
  warn: (message: string) => void;
}

export class Views {
  private budgetMs = BASE_BUDGET_MS;

  constructor(
    private readonly byType: ReadonlyMap<string, View>,
    private readonly templates: Templates,
    private readonly context: ViewContext,
  ) {}

  get types(): string[] {
    return [...this.byType.keys()];
  }

  get(type: string | undefined): View | undefined {
    return type === undefined ? undefined : this.byType.get(type);
  }

  /** Gives each event the message and level of its view, unless the input stated them. */
  applyToEvents(events: readonly SafeEvent[], drafts: readonly Draft[]): SafeEvent[] {
    const { redactor } = this.context;
    const levelSources = redactor.records(
      drafts.map(({ inferredFrom: from }, index): JsonObject =>
        from !== undefined && this.get(events[index]?.type)?.level ? { from } : {},
      ),
    );
    const applied = this.withTimeBudget(events.length, () =>
      events.map((event, index) =>
        this.applyTo(event, drafts[index] ?? {}, levelSources[index]?.from),
      ),
    );
    // A template can join two harmless fields into a secret.
    return applied.some((event, index) => event !== events[index])
      ? redactor.events(applied)
      : [...events];
  }

  table(view: View, records: readonly Redacted<JsonObject>[]): Table {
    const { redactor, now } = this.context;
    return this.withTimeBudget(records.length, () => buildTable(view, records, redactor, now));
  }

  /** `levelSource` is the line or the fields that the level was inferred from. */
  private applyTo(event: SafeEvent, draft: Draft, levelSource: Json | undefined): StatusEvent {
    const view = this.get(event.type);
    if (!view || draft.v || (!view.message && !view.level)) return event;
    const record = eventToRecord(event);
    const isStated = draft.level !== undefined && draft.inferredFrom === undefined;
    const levelText = isStated
      ? undefined
      : view.level?.render(withLevelSource(record, levelSource)).trim();
    const level = levelText ? parseLevel(levelText) : event.level;
    if (!level) {
      throw new UserError(
        `${view.level?.location}: gave "${levelText}", which is not a level. Use ok, info, skip, warn, err or debug.`,
      );
    }
    return {
      ...event,
      level,
      message: (!draft.message && view.message?.render(record).trim()) || event.message,
    };
  }

  private withTimeBudget<T>(records: number, work: () => T): T {
    const start = performance.now();
    this.budgetMs += records * BUDGET_MS_PER_RECORD;
    try {
      return withDeadline(Math.max(1, this.budgetMs), work, () => {
        return new UserError(
          `${this.templates.currentLocation}: the templates took too long, and were stopped.`,
        );
      });
    } finally {
      this.budgetMs -= performance.now() - start;
      this.templates.comparisons.takeWarnings().forEach((warning) => this.context.warn(warning));
    }
  }
}

/** A view's `level` template must see the original line or fields, from before we inferred a level. */
function withLevelSource(record: JsonObject, levelSource: Json | undefined): JsonObject {
  if (typeof levelSource === 'string') return { ...record, message: levelSource };
  if (!isObject(levelSource)) return record;
  return {
    ...levelSource,
    ...record,
    ...(levelSource.level !== undefined && { level: levelSource.level }),
  };
}
