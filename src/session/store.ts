import { statSync, type Stats } from 'node:fs';
import path from 'node:path';
import { digest } from '../base/digest.js';
import { createEventBuilder } from '../event/event.js';
import type { SafeEvent } from '../redact/redactor.js';
import {
  EVENTS_FOLDER,
  appendEvents,
  containsText,
  gitignoreEventsFolder,
} from '../workspace/events-file.js';
import { tryLocate, type Location, type Target } from '../workspace/guard.js';
import { resolvePath, namesBelow, whyPathIsRefused } from '../workspace/rules.js';
import type { DeferredErrors } from './deferred-errors.js';
import { JobMemory, REMEMBERED_LEVELS, quoteId, type RememberedEvent } from './job-memory.js';
import type { Uses } from './session.js';
import { eventsTarget, type PathUses } from './targets.js';

export type StoreUses = PathUses & Uses<'tell' | 'redactor'>;

/**
 * How many events are queued while the file cannot be written. After that, the same number of
 * errors and warnings are still accepted.
 */
const MAX_QUEUED = 50_000;
const ADVICE = 'A checkout wipes the workspace: run actions/checkout before the first status step.';

/**
 * The job's events file, which may be deleted or become unwritable at any time. Failed writes are
 * retried, and if a stored error or warning disappears, a new event reports that.
 */
export class Store {
  readonly target: Target | undefined;
  /** The path relative to the workspace, or undefined if writing there is not allowed. */
  private readonly name: string | undefined;
  private readonly memory: JobMemory;
  private readonly queue: (readonly SafeEvent[])[] = [];
  private queuedCount = 0;
  private hasChecked = false;
  /** The file as we last saw it. */
  private lastStats?: Stats;
  private lastWarning?: string;
  private error?: unknown;
  /** The write error that made the queue overflow. It is reported even if later writes succeed. */
  private overflowError?: unknown;

  constructor(private readonly session: StoreUses) {
    this.target = eventsTarget(session);
    this.name = this.target && relativeName(this.target);
    this.memory = new JobMemory(session.host.env);
  }

  /** Where the file is at this moment. */
  locate(): Location | undefined {
    return this.target && tryLocate(this.target);
  }

  add(events: readonly SafeEvent[]): void {
    if (!this.target || events.length === 0) return;
    if (!this.hasChecked || this.compare().isReplaced) this.checkForLoss();
    this.write(events);
    // Do this after writing, or a parallel step could fail to find the event and report it as lost.
    if (this.name) this.memory.remember(this.name, events);
  }

  /**
   * Checks whether events have disappeared from this file or another in its folder, and returns an
   * event that reports it. `isWatched` selects more files to check.
   */
  checkForLoss(isWatched?: (file: string) => boolean): SafeEvent | undefined {
    const { name, memory } = this;
    const { now, isReplaced } = this.compare();
    this.hasChecked = true;
    this.lastStats = now;

    memory.refresh();
    const isInSameFolder = (other: string): boolean =>
      name !== undefined && path.posix.dirname(other) === path.posix.dirname(name);
    const lost = memory
      .list()
      .filter((each) => (isInSameFolder(each.file) || isWatched?.(each.file)) && this.isLost(each));
    const worst = lost.find(({ level }) => level === 'ERR') ?? lost[0];
    if (!worst) {
      const isGone = name && (isReplaced || (memory.wasWritten(name) && !now?.size));
      if (isGone && this.locate()) this.warn(`${eventsAreGone(name)}.`);
      return undefined;
    }
    const event = this.createLossEvent(worst);
    this.warn(event.message);
    if (name) {
      this.write([event]);
      memory.replace(lost, name, event);
    }
    return event;
  }

  /** Retries pending writes, and adds the reason to `errors` if any event is still not stored. */
  close(errors: DeferredErrors): void {
    if (this.hasChecked && this.compare().isChanged) this.checkForLoss();
    if (this.error) this.write([]);
    const error = this.error ?? this.overflowError;
    if (!error) return;
    errors.add(error);
    // There may still be room for the events that decide the verdict.
    const events = this.queue.splice(0).flat();
    for (const level of REMEMBERED_LEVELS) {
      for (const event of events.filter((each) => each.level === level)) {
        this.write([event]);
        if (this.queue.length > 0) return;
      }
    }
  }

  /**
   * Compares the file with its last known state. One that only grew is changed but not replaced.
   */
  private compare(): { now?: Stats; isChanged: boolean; isReplaced: boolean } {
    const { lastStats } = this;
    const file = this.locate();
    const now = file && statSync(file.real, { throwIfNoEntry: false });
    const isReplaced = Boolean(
      lastStats?.size && (now?.ino !== lastStats.ino || now.size < lastStats.size),
    );
    return {
      now,
      isReplaced,
      isChanged: isReplaced || (now?.size ?? 0) !== (lastStats?.size ?? 0),
    };
  }

  private write(events: readonly SafeEvent[]): void {
    const { target, name, queue } = this;
    if (!target) return;
    this.enqueue(events);
    try {
      for (let batch = queue[0]; batch; batch = queue[0]) {
        this.lastStats = appendEvents(target, batch);
        this.queuedCount -= batch.length;
        queue.shift();
      }
      if (name) this.memory.noteWritten(name);
      if (this.locate()?.relative.startsWith(`${EVENTS_FOLDER}/`)) {
        gitignoreEventsFolder(target.root);
      }
      this.error = undefined;
    } catch (error) {
      this.error = error;
    }
  }

  private enqueue(events: readonly SafeEvent[]): void {
    let kept = events;
    if (this.queuedCount > MAX_QUEUED && this.queue.length > 0) {
      const hasRoom = this.queuedCount < 2 * MAX_QUEUED;
      kept = events.filter(({ level }) => hasRoom && (level === 'ERR' || level === 'WARN'));
      if (kept.length < events.length) this.overflowError ??= this.error;
    }
    if (kept.length === 0) return;
    this.queue.push(kept);
    this.queuedCount += kept.length;
  }

  private warn(loss: string): void {
    if (loss !== this.lastWarning) this.session.tell('warning', `${loss} ${ADVICE}`);
    this.lastWarning = loss;
  }

  private isLost({ file, quotedId }: RememberedEvent): boolean {
    const isQueued = this.queue.flat().some((event) => quoteId(event) === quotedId);
    return (
      !isQueued && !containsText({ root: this.session.root, givenPath: `./${file}` }, quotedId)
    );
  }

  private createLossEvent({ file, level, quotedId }: RememberedEvent): SafeEvent {
    const { ci, host, redactor } = this.session;
    const stamp = createEventBuilder({ level, component: 'status', ci }, () => host.now());
    const what = level === 'ERR' ? 'an error' : 'a warning';
    const message = `${eventsAreGone(file)}, and one of them was ${what}. The job's log still has it.`;
    // Parallel steps that notice the same loss give it the same id, and a report counts it once.
    const event = { ...stamp({ message }), id: `lost-${digest(quotedId)}` };
    return redactor.events([event], () => true)[0] as SafeEvent;
  }
}

function eventsAreGone(file: string): string {
  return `The events that earlier steps stored in "${file}" are gone`;
}

function relativeName(target: Target): string | undefined {
  const names = namesBelow(path, target.root, resolvePath(path, target.root, target.givenPath));
  return names && !whyPathIsRefused(names) ? names.join('/') : tryLocate(target)?.relative;
}
