import { digest } from '../event/digest.js';
import type { StatusEvent } from '../event/event.js';
import { isSameJson, setOwn, textOf, type Json, type JsonObject } from '../event/json.js';
import { cap } from './cap.js';
import { FieldCleaner } from './fields.js';
import { createKeyFollower } from './private-key.js';
import { TextCleaner } from './text.js';

declare const redacted: unique symbol;
/** Only this module makes such a value, and the outputs accept no other. */
export type Redacted<T> = T & { readonly [redacted]: true };
export type SafeEvent = Redacted<StatusEvent>;

/** Public numbers. Hidden by a pattern for account numbers, they would make a run look like another. */
const COUNTERS = ['line', 'runId', 'jobId', 'attempt'];
const NAMES = [...COUNTERS, 'file', 'repository', 'sha', 'workflow', 'job', 'matrix', 'step'];

/** Hides secrets and removes ANSI codes. What needs neither is returned as it is, not copied. */
export class Redactor {
  private readonly cleaner: TextCleaner;
  private readonly fields: FieldCleaner;
  private readonly followKey = createKeyFollower();
  private lastCi: { raw?: Json; safe?: Json } = {};

  constructor(secrets: readonly string[], patterns: readonly RegExp[] = []) {
    this.cleaner = new TextCleaner(secrets, patterns);
    this.fields = new FieldCleaner(this.cleaner);
  }

  text(text: string): Redacted<string> {
    return this.cleaner.guarded(() => this.cleaner.clean(text)) as Redacted<string>;
  }

  /** Like `text`, but never throws: a message that cannot be checked gives way to the reason. */
  fault(message: string): Redacted<string> {
    try {
      return cap(this.text(message)) as Redacted<string>;
    } catch (error) {
      return (error as Error).message as Redacted<string>;
    }
  }

  texts(texts: readonly string[]): Redacted<string>[] {
    return this.cleaner.guarded(() =>
      texts.map((text) => this.cleaner.clean(text)),
    ) as Redacted<string>[];
  }

  records(records: readonly JsonObject[]): Redacted<JsonObject>[] {
    return this.cleaner.guarded(() =>
      records.map((record) => {
        const { message } = record;
        const followed = typeof message === 'string' ? this.followKey(message) : message;
        return this.fields.object(
          followed === message ? record : { ...record, message: followed ?? '' },
        );
      }),
    ) as Redacted<JsonObject>[];
  }

  /** `isOwnId` picks out the ids that were made here, and so hold nothing of the input. */
  events(events: readonly StatusEvent[], isOwnId?: (index: number) => boolean): SafeEvent[] {
    return this.cleaner.guarded(() =>
      events.map((event, index) => this.event(event, isOwnId?.(index))),
    ) as SafeEvent[];
  }

  holdsValue(text: string): boolean {
    return this.cleaner.holdsValue(text);
  }

  private event(event: StatusEvent, ownId = false): StatusEvent {
    const fields = event as StatusEvent & JsonObject;
    let result = fields;
    for (const key in fields) {
      const value = fields[key];
      if (value === undefined || (ownId && key === 'id')) continue;
      const safe = this.part(key, value);
      if (safe === value) continue;
      if (result === fields) result = { ...fields };
      if (safe !== undefined) result[key] = safe;
      else {
        // A field that a later release added is treated like data, its name included.
        delete result[key];
        for (const [name, item] of Object.entries(this.fields.object({ [key]: value }))) {
          setOwn(result, name, item);
        }
      }
    }
    return result;
  }

  /** Nothing for a key that is no part of the format. */
  private part(key: string, value: Json): Json | undefined {
    switch (key) {
      case 'v':
      case 'ts':
      case 'level':
      case 'state':
      case 'durationMs':
        return value;
      case 'id':
      case 'task': {
        // Two names that differ only in a secret must stay two names.
        const safe = this.cleaner.clean(value as string);
        return safe === value ? safe : `${safe}-${digest(value as string).slice(0, 6)}`;
      }
      case 'message':
        return cap(this.cleaner.cleanRecurring(this.followKey(value as string)));
      case 'output':
        return cap(this.cleaner.clean(value as string));
      case 'component':
      case 'type':
        return this.cleaner.cleanRecurring(value as string);
      case 'data':
        return this.fields.object(value as JsonObject);
      case 'source':
        return this.structure(value as JsonObject);
      case 'ci':
        // Neighbouring events share one context, which spares a report most of its memory.
        if (!isSameJson(this.lastCi.raw, value)) {
          this.lastCi = { raw: value, safe: this.structure(value as JsonObject) };
        }
        return this.lastCi.safe;
      default:
        return undefined;
    }
  }

  /** Redacts `source` or `ci`, whose own keys have to stay for the event to be valid. */
  private structure(fields: JsonObject): JsonObject {
    const entries = Object.entries(fields).flatMap(([key, value]): [string, Json][] => {
      if (value === undefined || (COUNTERS.includes(key) && /^\d+$/.test(textOf(value)))) {
        return [[key, value]];
      }
      return NAMES.includes(key)
        ? [[key, this.fields.value(value)]]
        : Object.entries(this.fields.object({ [key]: value }));
    });
    return Object.fromEntries(entries);
  }
}
