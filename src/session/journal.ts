import type { Defaults, Draft } from '../event/event.js';
import { noCounts, statusOf } from '../event/tally.js';
import { Annotations } from '../github/annotations.js';
import { inActions } from '../github/context.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { WorkspacePath } from '../workspace/guard.js';
import { Intake } from './intake.js';
import { Printer } from './printer.js';
import { Faults } from './faults.js';
import type { Session } from './session.js';
import { fileOutputs, locateEventsFile, openStore } from './store.js';

/** Takes a step's events: stores them, prints them, and at the end sums them up. */
export class Journal {
  readonly counts = noCounts();
  /** A fault in storing never keeps a line from being printed, nor the other way round. */
  readonly faults = new Faults();
  readonly file: WorkspacePath | undefined;
  private store?: (events: readonly SafeEvent[]) => void;
  private readonly intake: Intake;
  private readonly printer: Printer;
  private readonly annotations: Annotations;
  private last?: SafeEvent;

  constructor(
    private readonly session: Session,
    defaults: Omit<Defaults, 'ci'>,
    output: 'print output' | 'omit output',
  ) {
    this.file = this.faults.attempt(() => locateEventsFile(session));
    this.store = this.file && openStore(session, this.file);
    this.intake = new Intake(session, this.faults, { ...defaults, ci: session.ci });
    this.printer = new Printer(session, {
      fields: this.intake.fields,
      withOutput: output === 'print output',
    });
    this.annotations = new Annotations(session.settings.annotations);
  }

  async write(drafts: readonly Draft[]): Promise<void> {
    await this.show(await this.keep(drafts));
  }

  /** Stores the events, unless they were read from the events file itself. */
  async keep(drafts: readonly Draft[], stored = false): Promise<SafeEvent[]> {
    const events = await this.intake.admit(drafts);
    try {
      if (!stored && events.length > 0) this.store?.(events);
    } catch (error) {
      this.faults.add(error);
      this.store = undefined;
    }
    for (const event of events) {
      this.counts[event.level]++;
      this.annotations.add(event);
    }
    this.last = events.at(-1) ?? this.last;
    return events;
  }

  async show(events: readonly SafeEvent[]): Promise<void> {
    await this.printer.print(events).catch((error: unknown) => this.faults.add(error));
  }

  async close(): Promise<void> {
    const { host, surface } = this.session;
    if (inActions(host.env)) for (const item of this.annotations.list()) surface.annotate(item);
    if (surface.kind === 'command') return;
    surface.setOutputs({
      line: this.last ? await this.printer.plainLine(this.last) : '',
      status: statusOf(this.counts),
      counts: JSON.stringify(this.counts),
      ...fileOutputs(this.session, this.file),
    });
  }
}
