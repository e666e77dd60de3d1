import { LEVELS, RANK, type Level } from '../event/level.js';
import { noCounts, statusOf, type Counts, type Status } from '../event/tally.js';
import type { Run } from '../github/run.js';
import type { Redacted, SafeEvent } from '../redact/redactor.js';
import { formatDuration } from '../render/duration.js';
import { renderFields } from '../render/line.js';
import type { Sheet } from '../render/sheet.js';
import { asciiRuler } from '../render/width.js';
import { grouped, plural } from '../render/words.js';
import { gather, splitRetries, type Finding } from './findings.js';
import { longest, worse, type Entry, type Leg, type Timed } from './leg.js';

export interface Table {
  type: string;
  sheet: Sheet;
}

export interface Grid {
  /** Each with its worst level, in the order of the work. */
  components: Map<string, Level>;
  /** Those with a failure first. */
  rows: Leg[];
}

export interface Task extends Timed {
  /** From the start of its attempt. */
  startMs: number;
}

/** All that a report says, in whatever format. */
export interface Report {
  title: Redacted<string>;
  status: Status;
  counts: Counts;
  durationMs?: number;
  run: Run;
  failures: Finding[];
  warnings: Finding[];
  retried: Finding[];
  tables: Table[];
  /** With fewer than two legs it has no rows. */
  grid: Grid;
  /** The longest first. */
  timed: Task[];
  /** The first of the other events, and how many there are in all. */
  rest: Entry[];
  restCount: number;
  entries: readonly Entry[];
  detailOf: (event: SafeEvent) => string;
}

export interface Framing {
  title: Redacted<string>;
  run: Run;
  tables: Table[];
  fields: (event: SafeEvent) => readonly string[] | undefined;
  leastRank: number;
}

export function buildReport(
  legs: readonly Leg[],
  { title, run, tables, fields, leastRank }: Framing,
): Report {
  const counts = noCounts();
  for (const leg of legs) for (const level of LEVELS) counts[level] += leg.counts[level];
  const entries = legs.flatMap((leg) => leg.entries);
  const detailOf = (event: SafeEvent): string =>
    renderFields(event, fields(event), 200, asciiRuler).trim();
  const { warnings, retried } = splitRetries(entries);
  const tabled = new Set<string | undefined>(tables.map(({ type }) => type));
  const isRest = (level: Level): boolean => RANK[level] < RANK.WARN && RANK[level] >= leastRank;
  const others = entries.filter(({ event }) => isRest(event.level));
  const rest = others.filter(({ event }) => !tabled.has(event.type));
  const total = LEVELS.filter(isRest).reduce((sum, level) => sum + counts[level], 0);
  return {
    title,
    run,
    tables,
    counts,
    entries,
    detailOf,
    ...timesOf(legs),
    status: statusOf(counts),
    failures: gather(
      entries.filter(({ event }) => event.level === 'ERR'),
      detailOf,
    ),
    warnings: gather(warnings, detailOf),
    retried: gather(retried, detailOf),
    grid: gridOf(legs),
    rest,
    restCount: total - (others.length - rest.length),
  };
}

function gridOf(legs: readonly Leg[]): Grid {
  const rows = legs.filter(({ name, levels }) => name !== '' && levels.size > 0);
  const components = new Map<string, Level>();
  for (const { levels } of rows) {
    for (const [component, level] of levels) {
      components.set(component, worse(components.get(component), level));
    }
  }
  const rankOf = ({ counts }: Leg): number => (counts.ERR > 0 ? 2 : Number(counts.WARN > 0));
  return { components, rows: rows.length < 2 ? [] : rows.sort((a, b) => rankOf(b) - rankOf(a)) };
}

/** At most `most` components, in their order. Those with a failure are the last to be left out. */
export function columnsOf({ components }: Grid, most: number): string[] {
  const kept = new Map([...components].sort((a, b) => RANK[b[1]] - RANK[a[1]]).slice(0, most));
  return [...components.keys()].filter((component) => kept.has(component));
}

/** Each attempt is timed by itself, so that the hours before a re-run do not count. */
function timesOf(legs: readonly Leg[]): Pick<Report, 'durationMs' | 'timed'> {
  const spans = new Map<number, { start: number; end: number }>();
  for (const leg of legs.filter(({ start, end }) => start <= end)) {
    const { start, end } = spans.get(leg.attempt) ?? leg;
    spans.set(leg.attempt, { start: Math.min(start, leg.start), end: Math.max(end, leg.end) });
  }
  const timed = longest(legs.flatMap((leg) => leg.timed)).map((task) => ({
    ...task,
    startMs: task.start === undefined ? 0 : task.start - (spans.get(task.leg.attempt)?.start ?? 0),
  }));
  const total = [...spans.values()].reduce((sum, { start, end }) => sum + end - start, 0);
  return { durationMs: total || undefined, timed };
}

export const VERDICTS: Record<Status, string> = {
  ok: 'passed',
  warn: 'has warnings',
  err: 'failed',
  empty: 'has no events',
};

/** The counts and the duration, in words. */
export function figuresOf({ counts, durationMs }: Report): string[] {
  const figures: [number, string][] = [
    [counts.ERR, plural(counts.ERR, 'error')],
    [counts.WARN, plural(counts.WARN, 'warning')],
    [counts.OK, `${grouped(counts.OK)} ok`],
    [counts.SKIP, `${grouped(counts.SKIP)} skipped`],
    [counts.INFO, `${grouped(counts.INFO)} info`],
    [durationMs ?? 0, formatDuration(durationMs ?? 0)],
  ];
  return figures.filter(([amount]) => amount > 0).map(([, words]) => words);
}

export function barOf(durationMs: number, longestMs: number): string {
  return '■'.repeat(Math.max(1, Math.round((durationMs / longestMs) * 12)));
}
