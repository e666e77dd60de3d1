import { digest } from '../event/digest.js';
import type { StatusEvent } from '../event/event.js';
import { Failure } from '../event/failure.js';
import {
  ExactNumber,
  isSameJson,
  setOwn,
  textOf,
  type Json,
  type JsonObject,
} from '../event/json.js';
import { withDeadline } from '../system/deadline.js';
import { hasAnsi, spansWithoutAnsi, stripAnsi } from './ansi.js';
import { cap } from './cap.js';
import { isSecretName, isHarmless } from './names.js';
import { createKeyFollower } from './private-key.js';
import { findShapes } from './shapes.js';
import { MARK, hide, type Finder, type Span } from './span.js';
import { valueFinder } from './values.js';

declare const redacted: unique symbol;
/** Only this module makes such a value, and the outputs accept no other. */
export type Redacted<T> = T & { readonly [redacted]: true };
export type SafeEvent = Redacted<StatusEvent>;

interface Key {
  shown: string;
  secret: boolean;
  /** The last value under this key that needed no change. */
  harmless: string | undefined;
}

/** Public numbers. Hidden by a pattern for account numbers, they would make a run look like another. */
const COUNTERS = ['line', 'runId', 'jobId', 'attempt'];
const NAMES = [...COUNTERS, 'file', 'repository', 'sha', 'workflow', 'job', 'matrix', 'step'];

const PATTERN_DEADLINE_MS = 3000;
const KEYS_REMEMBERED = 4096;

/** Hides secrets and removes ANSI codes. What needs neither is returned as it is, not copied. */
export class Redactor {
  private readonly findValues: Finder;
  private readonly numbersMatter: boolean;
  private readonly followKey = createKeyFollower();
  private readonly keys = new Map<string, Key>();
  private lastCi: { raw?: Json; safe?: Json } = {};
  private runningPattern = 0;
  private overdue?: Failure;

  constructor(
    secrets: readonly string[],
    private readonly patterns: readonly RegExp[] = [],
  ) {
    this.findValues = valueFinder(secrets);
    this.numbersMatter =
      patterns.length > 0 || secrets.some((text) => /^\s*[\d.-]+\s*$/m.test(text));
  }

  text(text: string): Redacted<string> {
    return this.guarded(() => this.clean(text)) as Redacted<string>;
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
    return this.guarded(() => texts.map((text) => this.clean(text))) as Redacted<string>[];
  }

  records(records: readonly JsonObject[]): Redacted<JsonObject>[] {
    return this.guarded(() =>
      records.map((record) => {
        const { message } = record;
        const followed = typeof message === 'string' ? this.followKey(message) : message;
        return this.object(followed === message ? record : { ...record, message: followed ?? '' });
      }),
    ) as Redacted<JsonObject>[];
  }

  events(events: readonly StatusEvent[]): SafeEvent[] {
    return this.guarded(() => events.map((event) => this.event(event))) as SafeEvent[];
  }

  /** Whether the text holds one of the secret values, as opposed to something shaped like one. */
  holdsValue(text: string): boolean {
    const spans: Span[] = [];
    this.findValues(text, spans);
    return spans.length > 0;
  }

  private guarded<T>(work: () => T): T {
    if (this.patterns.length === 0) return work();
    if (this.overdue) throw this.overdue;
    return withDeadline(PATTERN_DEADLINE_MS, work, () => {
      return (this.overdue = new Failure(
        `redact-patterns: pattern ${this.runningPattern + 1} was still running after ` +
          `${PATTERN_DEADLINE_MS / 1000} seconds, so the text was withheld. ` +
          'Avoid nested repeats such as (a+)+.',
      ));
    });
  }

  private event(event: StatusEvent): StatusEvent {
    const fields = event as StatusEvent & JsonObject;
    let result = fields;
    for (const key in fields) {
      const value = fields[key];
      if (value === undefined) continue;
      const safe = this.part(key, value);
      if (safe === value) continue;
      if (result === fields) result = { ...fields };
      if (safe !== undefined) result[key] = safe;
      else {
        // A field that a later release added is treated like data, its name included.
        delete result[key];
        for (const [name, item] of Object.entries(this.object({ [key]: value }))) {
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
        const safe = this.clean(value as string);
        return safe === value ? safe : `${safe}-${digest(value as string).slice(0, 6)}`;
      }
      case 'message':
        return cap(this.clean(this.followKey(value as string)));
      case 'output':
        return cap(this.clean(value as string));
      case 'component':
      case 'type':
        return this.clean(value as string);
      case 'data':
        return this.object(value as JsonObject);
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
        ? [[key, this.value(value)]]
        : Object.entries(this.object({ [key]: value }));
    });
    return Object.fromEntries(entries);
  }

  private value(value: Json): Json {
    if (typeof value === 'string') return this.clean(value);
    if (typeof value === 'number' || value instanceof ExactNumber) {
      if (!this.numbersMatter) return value;
      const safe = this.clean(value.toString());
      return safe === value.toString() ? value : safe;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) return this.object(value);
    const items = value.map((item) => this.value(item));
    return items.some((item, index) => item !== value[index]) ? items : value;
  }

  private object(fields: JsonObject): JsonObject {
    let copy: JsonObject | undefined;
    for (const key in fields) {
      const value = fields[key] as Json;
      const known = this.key(key);
      const { shown, secret } = known;
      // A log repeats most of its values on every line.
      const safe =
        value === known.harmless
          ? value
          : secret && !isHarmless(textOf(value))
            ? MARK
            : this.value(value);
      if (safe === value && typeof value === 'string' && value.length <= 256) {
        known.harmless = value;
      }
      if (!copy && safe === value && shown === key) continue;
      copy ??= entriesBefore(fields, key);
      let name = shown;
      for (let n = 2; Object.hasOwn(copy, name); n++) name = `${shown} (${n})`;
      setOwn(copy, name, safe);
    }
    return copy ?? fields;
  }

  private key(key: string): Key {
    let known = this.keys.get(key);
    if (!known) {
      known = { shown: this.clean(key), secret: isSecretName(stripAnsi(key)), harmless: undefined };
      if (this.keys.size >= KEYS_REMEMBERED) this.keys.clear();
      if (key.length <= 256) this.keys.set(key, known);
    }
    return known;
  }

  private clean(text: string): string {
    const spans = this.find(text);
    if (!hasAnsi(text)) return spans.length > 0 ? hide(text, spans) : text;
    // Codes can split a secret, and a broken code can swallow its first letter: search both ways.
    const plain = stripAnsi(text);
    return hide(plain, [...this.find(plain), ...spansWithoutAnsi(text, spans)]);
  }

  private find(text: string): Span[] {
    const spans: Span[] = [];
    this.findValues(text, spans);
    findShapes(text, spans);
    for (let index = 0; index < this.patterns.length; index++) {
      this.runningPattern = index;
      for (const match of text.matchAll(this.patterns[index] as RegExp)) {
        spans.push([match.index, match.index + match[0].length]);
      }
    }
    return spans;
  }
}

function entriesBefore(fields: JsonObject, stop: string): JsonObject {
  const entries = Object.entries(fields);
  return Object.fromEntries(entries.slice(0, Object.keys(fields).indexOf(stop)));
}
