import { leavesOf } from '../base/json.js';
import { isQuietTest, type Ci, type TestOutcome } from '../event/event.js';
import { LEVELS, RANK, type Level } from '../event/level.js';
import { noCounts } from '../event/tally.js';
import type { SafeEvent } from '../redact/redactor.js';
import type { JobResult } from '../triage/jobs.js';
import type { Identity } from '../triage/matrix.js';
import type { Background } from './background.js';
import { Longest } from './longest.js';

export interface Entry extends Background {
  event: SafeEvent;
  leg: Leg;
}

export interface Timed extends Entry {
  durationMs: number;
  /** Nothing if the event's time is merely the time of reading. */
  start?: number;
}

export interface Timing {
  /** Whether the event's time is its own, and not merely the time of reading. */
  dated: boolean;
  /** Whether its id was made just now, so that it cannot come again. */
  isNew?: boolean;
}

/** How GitHub says that a leg ended. `unknown` is a leg of a failed job, and may be the one that failed. */
export type Result = JobResult | 'unknown';

export type TestCounts = Record<TestOutcome, number>;

/** A duration past this is no CI task's, and would only flatten every bar. */
const LONGEST_MS = 30 * 86_400_000;
const MOST_ROUTINE = 200;

export function noTests(): TestCounts {
  return { passed: 0, failed: 0, skipped: 0, flaky: 0 };
}

export function worse(level: Level | undefined, other: Level): Level {
  return level && LEVELS.indexOf(level) > LEVELS.indexOf(other) ? level : other;
}

export function identityOf({ job, matrix = {} }: Ci): Identity {
  const leaves = leavesOf(matrix).filter(Boolean);
  const values = Object.entries(matrix).map(([axis, value]): [string, string] => {
    const text = leavesOf(value).join(', ');
    return [axis, /^(?:[\d.x]*|true|false)$/.test(text) ? `${axis} ${text}`.trim() : text];
  });
  return {
    name: [job, leaves.length > 0 && `(${leaves.join(', ')})`].filter(Boolean).join(' '),
    matrixKey: job ?? '',
    values: new Map(values),
  };
}

/** One attempt of one job, or of one leg of a matrix. It sums up every event, and keeps the telling ones. */
export class Leg {
  identity: Identity;
  result?: Result;
  readonly attempt: number;
  readonly counts = noCounts();
  readonly tests = noTests();
  /** The worst level of each component. */
  readonly levels = new Map<string, Level>();
  entries: Entry[] = [];
  /** Whether entries were dropped for lack of memory. */
  hasDropped = false;
  readonly longestTasks = new Longest<Timed>();
  readonly longestTests = new Longest<Timed>();
  start = Infinity;
  end = -Infinity;
  private routine = 0;
  private readonly seen = new Set<string>();

  /** `keeps` is `all` for a report that has to list every event. */
  constructor(
    readonly ci: Ci,
    private keeps: 'all' | 'telling' = 'all',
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

  /** An event seen before is passed over. */
  add(event: SafeEvent, timing: Timing, background?: Background): void {
    const { level, component, test } = event;
    // An event that borrows another's id must not hide a failure.
    const id = level === 'ERR' ? `!${event.id}` : event.id;
    if (this.seen.has(id)) return;
    if (!timing.isNew) this.seen.add(id);

    this.counts[level]++;
    if (test) this.tests[test]++;
    if (this.keeps === 'all' || this.isTelling(event)) {
      this.entries.push({ event, leg: this, ...background });
    }
    if (level !== 'DEBUG') this.levels.set(component, worse(this.levels.get(component), level));
    this.time(event, timing);
  }

  /** Frees memory: from now on it is as if the leg had only ever kept the telling events. */
  keepTelling(): void {
    this.keeps = 'telling';
    this.hasDropped = true;
    this.entries = this.entries.filter(({ event }) => this.isTelling(event));
  }

  /** Frees memory, once every event has been added. The counts stay. */
  keepWorst(count: number): void {
    this.seen.clear();
    if (this.entries.length <= count) return;
    this.hasDropped = true;
    this.entries.sort((a, b) => RANK[b.event.level] - RANK[a.event.level]).length = count;
  }

  private isTelling(event: SafeEvent): boolean {
    if (RANK[event.level] >= RANK.WARN || event.type || event.task) return true;
    if (isQuietTest(event)) return false;
    return event.level === 'DEBUG'
      ? this.counts.DEBUG <= MOST_ROUTINE
      : ++this.routine <= MOST_ROUTINE;
  }

  private time(event: SafeEvent, { dated }: Timing): void {
    const durationMs = (event.durationMs ?? 0) <= LONGEST_MS ? (event.durationMs ?? 0) : 0;
    // A stored test has the time at which its file was read.
    const start = dated && !event.test ? Date.parse(event.ts) - durationMs : undefined;
    if (start !== undefined) this.span(start, start + durationMs);
    // A failed attempt is part of its command's time.
    if (event.task && !event.state) return;
    const longest = event.test ? this.longestTests : this.longestTasks;
    if (longest.admits(durationMs)) longest.add({ event, leg: this, durationMs, start });
  }

  span(start: number, end: number): void {
    this.start = Math.min(this.start, start);
    this.end = Math.max(this.end, end);
  }
}
