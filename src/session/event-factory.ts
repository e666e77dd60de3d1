import { existsSync } from 'node:fs';
import path from 'node:path';
import { createEventBuilder, type Defaults, type Draft, type StatusEvent } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { Views } from '../views/views.js';
import { resolvePath } from '../workspace/rules.js';
import type { DeferredErrors } from './deferred-errors.js';
import type { Uses } from './session.js';

export type FactoryUses = Uses<'settings' | 'root' | 'redactor' | 'host' | 'tell'>;

const DEFAULT_VIEWS_FILE = '.github/status-views.yml';

/** Loads the views file. If there is none, the code for views is not loaded either. */
export async function openViews({
  settings,
  root,
  redactor,
  host,
  tell,
}: FactoryUses): Promise<Views | undefined> {
  const file = settings.views ?? DEFAULT_VIEWS_FILE;
  if (!settings.views && !existsSync(resolvePath(path, root, file))) return undefined;
  return (await import('../views/load.js')).loadViews(root, file, {
    redactor,
    now: host.now(),
    warn: (message) => tell('warning', message),
  });
}

/**
 * Stored events and causes already have resolved paths, and an `unreadable` event names an input.
 */
function hasUnresolvedSource({ v, source, likelySources, causes, type }: Draft): boolean {
  return Boolean(source ?? likelySources) && !v && !causes && type !== 'unreadable';
}

/**
 * Turns drafts into events that are safe to publish: complete, redacted and formatted by their
 * view.
 */
export class EventFactory {
  views?: Views;
  private hasLoadedViews = false;
  private resolveSource?: (draft: Draft) => Draft;
  private readonly stamp: (draft: Draft) => StatusEvent;

  constructor(
    private readonly session: FactoryUses,
    private readonly errors: DeferredErrors,
    private readonly defaults: Defaults,
  ) {
    this.stamp = createEventBuilder(defaults, () => session.host.now());
  }

  async create(drafts: readonly Draft[]): Promise<SafeEvent[]> {
    const resolved = drafts.some(hasUnresolvedSource) ? await this.resolveSources(drafts) : drafts;
    // Not `map`: V8 changes its result's array kind once it is optimised, which deoptimises later
    // loops.
    const stamped: StatusEvent[] = [];
    for (const draft of resolved) stamped.push(this.stamp(draft));
    const events = this.session.redactor.events(stamped, (at) => !drafts[at]?.v);
    let isTyped = false;
    for (let at = 0; at < events.length; at++) {
      const event = events[at] as SafeEvent;
      const derived = drafts[at]?.derive?.(event);
      if (derived) events[at] = { ...event, ...derived };
      isTyped ||= event.type !== undefined;
    }
    if (!isTyped) return events;
    await this.loadViewsOnce();
    try {
      return this.views?.applyToEvents(events, drafts) ?? events;
    } catch (error) {
      // A broken view fails the step, but the events are still logged without it.
      this.errors.add(error);
      this.views = undefined;
      return events;
    }
  }

  /** Whether the `type` setting names a view that decides each record's level. */
  async typeHasLevelView(): Promise<boolean> {
    if (this.defaults.type !== undefined) await this.loadViewsOnce();
    return this.hasLevelView({});
  }

  private async loadViewsOnce(): Promise<void> {
    if (this.hasLoadedViews) return;
    this.hasLoadedViews = true;
    this.views = await openViews(this.session).catch(
      (error: unknown) => void this.errors.add(error),
    );
  }

  private async resolveSources(drafts: readonly Draft[]): Promise<Draft[]> {
    const resolveSource = (this.resolveSource ??= (
      await import('./sources.js')
    ).createSourceResolver(this.session));
    return drafts.map((draft) => (hasUnresolvedSource(draft) ? resolveSource(draft) : draft));
  }

  /** Whether a view decides the level of this draft. Call `create` first, which loads the views. */
  hasLevelView({ type }: Draft): boolean {
    return this.views?.get(type ?? this.defaults.type)?.level !== undefined;
  }

  /** The data fields to print: those the user named, else those of the event's view. */
  readonly fields = (event: SafeEvent): readonly string[] | undefined =>
    this.session.settings.fields ?? this.views?.get(event.type)?.fields;
}
