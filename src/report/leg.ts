import { scalarTexts } from '../base/json.js';
import { isQuietTest, type Ci, type TestOutcome } from '../event/event.js';
import { LEVELS, RANK, type Level } from '../event/level.js';
import { emptyCounts } from '../event/tally.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { JobResult } from '../triage/jobs.js';
import type { Identity } from '../triage/matrix.js';
import type { EventContext } from './event-context.js';
import { Longest } from './longest.js';

export interface Entry extends EventContext {
  event: SafeEvent;
  leg: Leg;
}

export interface TimedEntry extends Entry {
  durationMs: number;
  /** Undefined if the event has no time of its own, only the time at which it was read. */
  start?: number;
}

export interface EventOrigin {
  /** Whether the event has a time of its own, and not only the time at which it was read. */
  hasOwnTime: boolean;
  /** Whether its id was made just now, so that it cannot be a duplicate. */
  isNew?: boolean;
}

/** How GitHub says that a leg ended. `unknown` is a leg of a failed job, and may be the one that failed. */
export type LegResult = JobResult | 'unknown';

export type TestCounts = Record<TestOutcome, number>;

/** No CI task takes longer. Such a duration is ignored, since it would flatten every other bar. */
const MAX_DURATION_MS = 30 * 86_400_000;
const MAX_ROUTINE_EVENTS = 200;

export function noTests(): TestCounts {
  return { passed: 0, failed: 0, skipped: 0, flaky: 0 };
}

export function worseLevel(level: Level | undefined, other: Level): Level {
  return level && LEVELS.indexOf(level) > LEVELS.indexOf(other) ? level : other;
}

export function identityOf({ job, matrix = {} }: Ci): Identity {
  const leaves = scalarTexts(matrix).filter(Boolean);
  const values = Object.entries(matrix).map(([axis, value]): [string, string] => {
    const text = scalarTexts(value).join(', ');
    return [axis, /^(?:[\d.x]*|true|false)$/.test(text) ? `${axis} ${text}`.trim() : text];
  });
  return {
    name: [job, leaves.length > 0 && `(${leaves.join(', ')})`].filter(Boolean).join(' '),
    matrixKey: job ?? '',
    values: new Map(values),
  };
}

/** One attempt of one job, or of one leg of a matrix. It counts every event, and keeps the notable ones. */
export class Leg {
  identity: Identity;
  result?: LegResult;
  readonly attempt: number;
  readonly counts = emptyCounts();
  readonly tests = noTests();
  /** The worst level of each component. */
  readonly levels = new Map<string, Level>();
  entries: Entry[] = [];
  /** Whether entries were dropped for lack of memory. */
  hasDropped = false;
  readonly longestTasks = new Longest<TimedEntry>();
  readonly longestTests = new Longest<TimedEntry>();
  start = Infinity;
  end = -Infinity;
  private routineCount = 0;
  private readonly seenIds = new Set<string>();

  /** `keeps` is `all` for a report that has to list every event. */
  constructor(
    readonly ci: Ci,
    private keeps: 'all' | 'notable' = 'all',
  ) {
    this.identity = identityOf(ci);
    this.attempt = ci.attempt ?? 1;
  }

  get name(): string {
    return this.identity.name;
  }

  get failed(): boolean {
    return this.counts.ERR > 0;
  }

  get failures(): Entry[] {
    return this.failed ? this.entries.filter(({ event }) => event.level === 'ERR') : [];
  }

  /** An event whose id was seen before is ignored. */
  add(event: SafeEvent, timing: EventOrigin, context?: EventContext): void {
    const { level, component, test } = event;
    // A failure must count even if an event of another level has used its id.
    const id = level === 'ERR' ? `!${event.id}` : event.id;
    if (this.seenIds.has(id)) return;
    if (!timing.isNew) this.seenIds.add(id);

    this.counts[level]++;
    if (test) this.tests[test]++;
    if (this.keeps === 'all' || this.isNotable(event)) {
      this.entries.push({ event, leg: this, ...context });
    }
    if (level !== 'DEBUG') {
      this.levels.set(component, worseLevel(this.levels.get(component), level));
    }
    this.addTiming(event, timing);
  }

  /** Frees memory: from now on it is as if the leg had only ever kept the notable events. */
  keepOnlyNotable(): void {
    this.keeps = 'notable';
    this.hasDropped = true;
    this.entries = this.entries.filter(({ event }) => this.isNotable(event));
  }

  /** Frees memory, once every event has been added. The counts stay. */
  keepWorst(count: number): void {
    this.seenIds.clear();
    if (this.entries.length <= count) return;
    this.hasDropped = true;
    this.entries.sort((a, b) => RANK[b.event.level] - RANK[a.event.level]).length = count;
  }

  private isNotable(event: SafeEvent): boolean {
    if (RANK[event.level] >= RANK.WARN || event.type || event.task) return true;
    if (isQuietTest(event)) return false;
    return event.level === 'DEBUG'
      ? this.counts.DEBUG <= MAX_ROUTINE_EVENTS
      : ++this.routineCount <= MAX_ROUTINE_EVENTS;
  }

  private addTiming(event: SafeEvent, { hasOwnTime }: EventOrigin): void {
    const durationMs = (event.durationMs ?? 0) <= MAX_DURATION_MS ? (event.durationMs ?? 0) : 0;
    // A stored test has the time at which its file was read.
    const start = hasOwnTime && !event.test ? Date.parse(event.ts) - durationMs : undefined;
    if (start !== undefined) this.includePeriod(start, start + durationMs);
    // A failed attempt is part of its command's time.
    if (event.task && !event.state) return;
    const longest = event.test ? this.longestTests : this.longestTasks;
    if (longest.wouldKeep(durationMs)) longest.add({ event, leg: this, durationMs, start });
  }

  includePeriod(start: number, end: number): void {
    this.start = Math.min(this.start, start);
    this.end = Math.max(this.end, end);
  }
}
