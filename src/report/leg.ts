import type { Ci } from '../event/event.js';
import { leavesOf } from '../event/json.js';
import { LEVELS, RANK, type Level } from '../event/level.js';
import { noCounts } from '../event/tally.js';
import type { SafeEvent } from '../redact/redactor.js';

export interface Entry {
  event: SafeEvent;
  leg: Leg;
}

export interface Timed extends Entry {
  durationMs: number;
  /** Nothing if the event's time is merely the time of reading. */
  start?: number;
}

/** A duration past this is no CI task's, and would only flatten every bar. */
const LONGEST_MS = 30 * 86_400_000;
/** As many as any format shows. */
const MOST_TIMED = 40;
const MOST_ROUTINE = 200;

export function longest<T extends Timed>(tasks: readonly T[]): T[] {
  return tasks.toSorted((a, b) => b.durationMs - a.durationMs).slice(0, MOST_TIMED);
}

export function worse(level: Level | undefined, other: Level): Level {
  return level && LEVELS.indexOf(level) > LEVELS.indexOf(other) ? level : other;
}

/** One attempt of one job, or of one leg of a matrix. It sums up every event, and keeps the telling ones. */
export class Leg {
  /** Such as `test (24, ubuntu)`. Empty for events from outside any job. */
  readonly name: string;
  readonly attempt: number;
  readonly counts = noCounts();
  /** The worst level of each component. */
  readonly levels = new Map<string, Level>();
  readonly entries: Entry[] = [];
  timed: Timed[] = [];
  start = Infinity;
  end = -Infinity;
  private shortest = 0;
  private readonly seen = new Set<string>();

  /** `keeps` is `all` for a report that has to list every event. */
  constructor(
    readonly ci: Ci,
    private readonly keeps: 'all' | 'telling' = 'all',
  ) {
    const values = leavesOf(ci.matrix ?? {}).filter(Boolean);
    this.name = [ci.job, values.length > 0 && `(${values.join(', ')})`].filter(Boolean).join(' ');
    this.attempt = ci.attempt ?? 1;
  }

  get failed(): boolean {
    return this.counts.ERR > 0;
  }

  /** `dated` says that the event's time is its own. An event seen before is passed over. */
  add(event: SafeEvent, dated: boolean): void {
    const { level, component } = event;
    // An event that borrows another's id must not hide a failure.
    const id = level === 'ERR' ? `!${event.id}` : event.id;
    if (this.seen.has(id)) return;
    this.seen.add(id);

    const routine =
      ++this.counts[level] > MOST_ROUTINE && RANK[level] < RANK.WARN && !event.type && !event.task;
    if (!routine || this.keeps === 'all') this.entries.push({ event, leg: this });
    if (level !== 'DEBUG') this.levels.set(component, worse(this.levels.get(component), level));
    this.time(event, dated);
  }

  private time(event: SafeEvent, dated: boolean): void {
    const durationMs = (event.durationMs ?? 0) <= LONGEST_MS ? (event.durationMs ?? 0) : 0;
    const start = dated ? Date.parse(event.ts) - durationMs : undefined;
    if (start !== undefined) {
      this.start = Math.min(this.start, start);
      this.end = Math.max(this.end, start + durationMs);
    }
    // A failed attempt is part of its command's time.
    if (durationMs <= this.shortest || (event.task && !event.state)) return;
    if (this.timed.push({ event, leg: this, durationMs, start }) < 2 * MOST_TIMED) return;
    this.timed = longest(this.timed);
    this.shortest = this.timed.at(-1)?.durationMs ?? 0;
  }
}
