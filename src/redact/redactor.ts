import { digest } from '../base/digest.js';
import { isCauseKind, type Cause, type Ci, type StatusEvent } from '../event/event.js';
import { isSameJson, setOwn, toText, type Json, type JsonObject } from '../base/json.js';
import { truncateToLimit } from './cap.js';
import { JsonCleaner } from './json.js';
import type { IsPublicPath } from './paths.js';
import { createPrivateKeyFilter } from './private-key.js';
import { TextCleaner } from './text.js';

declare const redacted: unique symbol;
/** A redacted value. Only this module can make one, and outputs accept nothing else. */
export type Redacted<T> = T & { readonly [redacted]: true };
export type SafeEvent = Redacted<StatusEvent>;

export interface RedactorOptions {
  isPublicPath?: IsPublicPath;
  /** Called once for each distinct reason to withhold text. */
  onWithheld?: (reason: Redacted<string>) => void;
}

/**
 * These are never redacted: a user's pattern for account numbers could match a run id, and
 * different runs would then look like the same one.
 */
const PUBLIC_NUMBER_KEYS = ['line', 'runId', 'jobId', 'attempt', 'pullRequest'];
const FORMAT_KEYS = [
  ...PUBLIC_NUMBER_KEYS,
  'file',
  'repository',
  'sha',
  'branch',
  'event',
  'os',
  'workflow',
  'job',
  'matrix',
  'step',
];

/** Hides secrets and removes ANSI codes. Data that needs neither is returned as it is, not copied. */
export class Redactor {
  private readonly cleaner: TextCleaner;
  private readonly json: JsonCleaner;
  private readonly hideKeyLines = createPrivateKeyFilter();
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
    this.json = new JsonCleaner(this.cleaner);
  }

  /** Adds the values of `add-mask` commands, which are hidden from now on. */
  addSecrets(values: readonly string[]): void {
    for (const value of values) this.cleaner.addMask(value);
    this.json.clearCaches();
    this.lastCi = {};
  }

  /** How many times text was withheld because it could not be checked. */
  get withheldCount(): number {
    return this.cleaner.withheldCount;
  }

  get withholdsAll(): boolean {
    return this.cleaner.hasDroppedMask;
  }

  text(text: string): Redacted<string> {
    return this.cleaner.clean(text) as Redacted<string>;
  }

  /** Like `text`, but also truncates to the maximum length of a message. */
  notice(message: string): Redacted<string> {
    return truncateToLimit(this.text(message)) as Redacted<string>;
  }

  texts(texts: readonly string[]): Redacted<string>[] {
    this.cleaner.prefetchPatternMatches(texts);
    return texts.map((text) => this.text(text));
  }

  records(records: readonly JsonObject[]): Redacted<JsonObject>[] {
    this.cleaner.prefetchPatternMatches(records);
    return records.map((record) => {
      const { message } = record;
      const filtered = typeof message === 'string' ? this.hideKeyLines(message) : message;
      return this.json.object(
        filtered === message ? record : { ...record, message: filtered ?? '' },
      );
    }) as Redacted<JsonObject>[];
  }

  /**
   * `isCreatedHere` tells which events this process created. Their ids and keys are ours, so they
   * need no redaction. The others were read from a file and could hold anything.
   */
  events(events: readonly StatusEvent[], isCreatedHere?: (index: number) => boolean): SafeEvent[] {
    this.cleaner.prefetchPatternMatches(events);
    const safe: StatusEvent[] = [];
    for (let at = 0; at < events.length; at++) {
      const event = events[at] as StatusEvent;
      const message = truncateToLimit(this.cleaner.clean(this.hideKeyLines(event.message)));
      safe.push(
        isCreatedHere?.(at)
          ? this.knownFields(event, event.id, message)
          : this.storedEvent(event, message),
      );
    }
    return safe as SafeEvent[];
  }

  containsKnownSecret(text: string): boolean {
    return this.cleaner.containsKnownSecret(text);
  }

  /** Copies the fields of the event format. `id` and `message` must be redacted already. */
  private knownFields(event: StatusEvent, id: string, message: string): StatusEvent {
    const { type, data, task, source, causes, output, ci } = event;
    return {
      v: event.v,
      id,
      ts: event.ts,
      level: event.level,
      component: this.json.name(event.component),
      message,
      type: type && this.json.name(type),
      data: data && this.json.object(data),
      task: task && this.uniqueName(task),
      state: event.state,
      durationMs: event.durationMs,
      source: source && this.sourceOrCi(source),
      causes: causes?.map((cause) => this.cause(cause)),
      output: output && truncateToLimit(this.cleaner.clean(output)),
      test: event.test,
      unfinished: event.unfinished,
      ci: ci && this.context(ci),
    } satisfies Record<keyof StatusEvent, unknown>;
  }

  /** Redacts an event that was read from a file, keeping unknown keys and the key order. */
  private storedEvent(event: StatusEvent, message: string): StatusEvent {
    const fields = event as StatusEvent & JsonObject;
    const known = this.knownFields(event, this.uniqueName(event.id), message) as StatusEvent &
      JsonObject;
    let result = fields;
    for (const key in fields) {
      const value = fields[key];
      if (value === undefined || value === known[key]) continue;
      const safe = Object.hasOwn(known, key) ? known[key] : undefined;
      if (result === fields) result = { ...fields };
      if (safe !== undefined) result[key] = safe;
      else {
        // An unknown field, as a later release may add, is redacted like data, including its name.
        delete result[key];
        for (const [name, item] of Object.entries(this.json.object({ [key]: value }))) {
          setOwn(result, name, item);
        }
      }
    }
    return result;
  }

  /** Appends a hash to a redacted id or task name, so that two different ones stay different. */
  private uniqueName(name: string): string {
    const safe = this.cleaner.clean(name);
    return safe === name ? safe : `${safe}-${digest(name).slice(0, 6)}`;
  }

  /** Consecutive events with equal contexts share one object, which saves a report much memory. */
  private context(ci: Ci): Ci | undefined {
    const raw = ci as JsonObject;
    if (!isSameJson(this.lastCi.raw, raw)) {
      const safe = this.sourceOrCi(raw);
      this.lastCi = { raw, safe: isSameJson(safe, raw) ? raw : safe };
    }
    return this.lastCi.safe;
  }

  private cause({ text, source, kind, ...unknownFields }: Cause): Cause {
    return {
      text: truncateToLimit(this.cleaner.clean(text)),
      ...(source !== undefined && { source: this.sourceOrCi(source) }),
      // A kind that a later release adds is kept, as unknown fields are.
      ...(isCauseKind(kind) ? { kind } : kind !== undefined && this.json.object({ kind })),
      ...this.json.object(unknownFields),
    };
  }

  /** The keys that the event format defines are not redacted, so that the event stays valid. */
  private sourceOrCi<T extends object>(fields: T): T {
    const entries = Object.entries(fields as JsonObject).flatMap(
      ([key, value]): [string, Json][] => {
        if (
          value === undefined ||
          (PUBLIC_NUMBER_KEYS.includes(key) && /^\d+$/.test(toText(value)))
        ) {
          return [[key, value]];
        }
        return FORMAT_KEYS.includes(key)
          ? [[key, this.json.value(value)]]
          : Object.entries(this.json.object({ [key]: value }));
      },
    );
    return Object.fromEntries(entries) as T;
  }
}
