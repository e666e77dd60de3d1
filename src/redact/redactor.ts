import { digest } from '../base/digest.js';
import type { Cause, Ci, StatusEvent } from '../event/event.js';
import { isSameJson, setOwn, textOf, type Json, type JsonObject } from '../base/json.js';
import { cap } from './cap.js';
import { FieldCleaner } from './json.js';
import type { IsPublicPath } from './paths.js';
import { createKeyFollower } from './private-key.js';
import { TextCleaner } from './text.js';

declare const redacted: unique symbol;
/** Only this module makes such a value, and the outputs accept no other. */
export type Redacted<T> = T & { readonly [redacted]: true };
export type SafeEvent = Redacted<StatusEvent>;

export interface RedactorOptions {
  isPublicPath?: IsPublicPath;
  /** Hears each reason for withholding text, once. */
  onWithheld?: (reason: Redacted<string>) => void;
}

/** Public numbers. Hidden by a pattern for account numbers, they would make a run look like another. */
const COUNTERS = ['line', 'runId', 'jobId', 'attempt'];
const NAMES = [...COUNTERS, 'file', 'repository', 'sha', 'workflow', 'job', 'matrix', 'step'];

/** Hides secrets and removes ANSI codes. Data that needs neither is returned as it is, not copied. */
export class Redactor {
  private readonly cleaner: TextCleaner;
  private readonly fields: FieldCleaner;
  private readonly followKey = createKeyFollower();
  private lastCi: { raw?: JsonObject; safe?: Ci } = {};

  constructor(
    secrets: readonly string[],
    patterns: readonly RegExp[] = [],
    { isPublicPath, onWithheld }: RedactorOptions = {},
  ) {
    this.cleaner = new TextCleaner(secrets, patterns, {
      isPublicPath,
      onWithheld: (reason) => onWithheld?.(reason as Redacted<string>),
    });
    this.fields = new FieldCleaner(this.cleaner);
  }

  /** Takes in the values of `add-mask` commands, which are hidden from here on. */
  addSecrets(values: readonly string[]): void {
    for (const value of values) this.cleaner.addMask(value);
    this.fields.forget();
    this.lastCi = {};
  }

  /** How many times text has been withheld, since it could not be checked. */
  get withheldCount(): number {
    return this.cleaner.withheldCount;
  }

  get withholdsAll(): boolean {
    return this.cleaner.hasMissedMask;
  }

  text(text: string): Redacted<string> {
    return this.cleaner.clean(text) as Redacted<string>;
  }

  /** Like `text`, and cut to the length that a message may have. */
  notice(message: string): Redacted<string> {
    return cap(this.text(message)) as Redacted<string>;
  }

  texts(texts: readonly string[]): Redacted<string>[] {
    this.cleaner.lookAhead(texts);
    return texts.map((text) => this.text(text));
  }

  records(records: readonly JsonObject[]): Redacted<JsonObject>[] {
    this.cleaner.lookAhead(records);
    return records.map((record) => {
      const { message } = record;
      const followed = typeof message === 'string' ? this.followKey(message) : message;
      return this.fields.object(
        followed === message ? record : { ...record, message: followed ?? '' },
      );
    }) as Redacted<JsonObject>[];
  }

  /** `isOwn` picks out the events that were made here: their ids and keys hold nothing of the input. */
  events(events: readonly StatusEvent[], isOwn?: (index: number) => boolean): SafeEvent[] {
    this.cleaner.lookAhead(events);
    const safe: StatusEvent[] = [];
    for (let at = 0; at < events.length; at++) {
      const event = events[at] as StatusEvent;
      const message = cap(this.cleaner.clean(this.followKey(event.message)));
      safe.push(isOwn?.(at) ? this.parts(event, event.id, message) : this.stored(event, message));
    }
    return safe as SafeEvent[];
  }

  holdsValue(text: string): boolean {
    return this.cleaner.holdsValue(text);
  }

  /** Every part of the format, and nothing else. `id` and `message` are safe already. */
  private parts(event: StatusEvent, id: string, message: string): StatusEvent {
    const { type, data, task, source, causes, output, ci } = event;
    return {
      v: event.v,
      id,
      ts: event.ts,
      level: event.level,
      component: this.fields.name(event.component),
      message,
      type: type && this.fields.name(type),
      data: data && this.fields.object(data),
      task: task && this.name(task),
      state: event.state,
      durationMs: event.durationMs,
      source: source && this.structure(source),
      causes: causes?.map((cause) => this.cause(cause)),
      output: output && cap(this.cleaner.clean(output)),
      test: event.test,
      unfinished: event.unfinished,
      ci: ci && this.context(ci),
    } satisfies Record<keyof StatusEvent, unknown>;
  }

  /** An event from anywhere, whose keys keep their order. */
  private stored(event: StatusEvent, message: string): StatusEvent {
    const fields = event as StatusEvent & JsonObject;
    const parts = this.parts(event, this.name(event.id), message) as StatusEvent & JsonObject;
    let result = fields;
    for (const key in fields) {
      const value = fields[key];
      if (value === undefined) continue;
      const safe = Object.hasOwn(parts, key) ? parts[key] : undefined;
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

  /** Two names that differ only in a secret must stay two names. */
  private name(name: string): string {
    const safe = this.cleaner.clean(name);
    return safe === name ? safe : `${safe}-${digest(name).slice(0, 6)}`;
  }

  /** Neighbouring events share one context, which spares a report most of its memory. */
  private context(ci: Ci): Ci | undefined {
    const raw = ci as JsonObject;
    if (!isSameJson(this.lastCi.raw, raw)) {
      const safe = this.structure(raw);
      this.lastCi = { raw, safe: isSameJson(safe, raw) ? raw : safe };
    }
    return this.lastCi.safe;
  }

  private cause({ text, source, ...later }: Cause): Cause {
    return {
      text: cap(this.cleaner.clean(text)),
      ...(source !== undefined && { source: this.structure(source) }),
      ...this.fields.object(later),
    };
  }

  /** Redacts `source` or `ci`, whose own keys have to stay for the event to be valid. */
  private structure<T extends object>(fields: T): T {
    const entries = Object.entries(fields as JsonObject).flatMap(
      ([key, value]): [string, Json][] => {
        if (value === undefined || (COUNTERS.includes(key) && /^\d+$/.test(textOf(value)))) {
          return [[key, value]];
        }
        return NAMES.includes(key)
          ? [[key, this.fields.value(value)]]
          : Object.entries(this.fields.object({ [key]: value }));
      },
    );
    return Object.fromEntries(entries) as T;
  }
}
