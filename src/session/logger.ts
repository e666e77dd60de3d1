import { stringifyJson } from '../base/json.js';
import type { Defaults, Draft } from '../event/event.js';
import { emptyCounts, statusOf } from '../event/tally.js';
import { Annotations } from '../github/annotations.js';
import { inActions } from '../github/context.js';
import type { SafeEvent } from '../redact/redactor.js';
import { EventFactory } from './event-factory.js';
import { Printer } from './printer.js';
import { DeferredErrors } from './deferred-errors.js';
import type { Session } from './session.js';
import { Store } from './store.js';
import { fileOutputs } from './targets.js';

/** A logger needs the whole session except for the raw request. */
type LoggerUses = Omit<Session, 'given' | 'operands'>;

export interface LoggerOptions {
  defaults: Omit<Defaults, 'ci'>;
  /** Whether an event's `output` is printed under its line. */
  withOutput: boolean;
}

/** Stores and prints a step's events, and sets its annotations and outputs at the end. */
export class Logger {
  readonly counts = emptyCounts();
  /** Errors are deferred, so that a failure to store does not prevent printing, or the reverse. */
  readonly errors = new DeferredErrors();
  readonly file: Store;
  readonly factory: EventFactory;
  private readonly printer: Printer;
  private readonly annotations: Annotations;
  private last?: SafeEvent;

  constructor(
    private readonly session: LoggerUses,
    { defaults, withOutput }: LoggerOptions,
  ) {
    this.file = new Store(session);
    this.factory = new EventFactory(session, this.errors, { ...defaults, ci: session.ci });
    this.printer = new Printer(session, {
      fields: this.factory.fields,
      withOutput,
    });
    this.annotations = new Annotations(session.settings.annotations);
  }

  async log(drafts: readonly Draft[]): Promise<void> {
    await this.print(await this.store(drafts));
  }

  async store(drafts: readonly Draft[]): Promise<SafeEvent[]> {
    return this.append(await this.count(drafts));
  }

  /**
   * Stores and counts an event without a line or an annotation, when the user is told separately.
   */
  async storeSilently(draft: Draft): Promise<void> {
    for (const { level } of this.append(await this.factory.create([draft]))) this.counts[level]++;
  }

  private append(events: SafeEvent[]): SafeEvent[] {
    this.file.add(events);
    return events;
  }

  /**
   * Counts and annotates events without storing them, as for those read from the events file
   * itself.
   */
  async count(drafts: readonly Draft[]): Promise<SafeEvent[]> {
    const events = await this.factory.create(drafts);
    for (const event of events) {
      this.counts[event.level]++;
      this.annotations.add(event);
    }
    this.last = events.at(-1) ?? this.last;
    return events;
  }

  async print(events: readonly SafeEvent[], stop?: AbortSignal): Promise<void> {
    await this.printer.print(events, stop).catch((error: unknown) => this.errors.add(error));
  }

  async close(): Promise<void> {
    const { host, frontend } = this.session;
    this.file.close(this.errors);
    if (inActions(host.env)) for (const item of this.annotations.list()) frontend.annotate(item);
    if (frontend.kind === 'command') return;
    const outputs = {
      line: this.last ? await this.printer.plainLine(this.last) : '',
      status: statusOf(this.counts),
      counts: stringifyJson(this.counts),
      ...fileOutputs(this.session.ci, this.file.target),
    };
    this.errors.attempt(() => frontend.setOutputs(outputs));
  }
}
