import { existsSync } from 'node:fs';
import path from 'node:path';
import { createStamper, type Defaults, type Draft, type StatusEvent } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { Views } from '../views/views.js';
import { absolute } from '../workspace/rules.js';
import type { Faults } from './faults.js';
import type { Session } from './session.js';

const DEFAULT_VIEWS_FILE = '.github/status-views.yml';

/** The views, if there is a file of them. Nothing is loaded when there is none. */
export async function openViews({
  settings,
  root,
  redactor,
  host,
}: Session): Promise<Views | undefined> {
  const file = settings.views ?? DEFAULT_VIEWS_FILE;
  if (!settings.views && !existsSync(absolute(path, root, file))) return undefined;
  return (await import('../views/load.js')).loadViews(root, file, redactor, host.now());
}

/** Turns drafts into events that may be published: whole, redacted, and worded by their view. */
export class Intake {
  views?: Views;
  private lookedForViews = false;
  private readonly stamp: (draft: Draft) => StatusEvent;

  constructor(
    private readonly session: Session,
    private readonly faults: Faults,
    defaults: Defaults,
  ) {
    this.stamp = createStamper(defaults, () => session.host.now());
  }

  async admit(drafts: readonly Draft[]): Promise<SafeEvent[]> {
    const events = this.session.redactor.events(drafts.map(this.stamp), (at) => !drafts[at]?.v);
    if (!events.some((event) => event.type !== undefined)) return events;
    try {
      if (!this.lookedForViews) {
        this.lookedForViews = true;
        this.views = await openViews(this.session);
      }
      return this.views?.word(events, drafts) ?? events;
    } catch (error) {
      // A broken view fails the step, but the events go on as they are.
      this.faults.add(error);
      this.views = undefined;
      return events;
    }
  }

  /** The data fields to print: those the user named, else those of the event's view. */
  readonly fields = (event: SafeEvent): readonly string[] | undefined =>
    this.session.settings.fields ?? this.views?.get(event.type)?.fields;
}
