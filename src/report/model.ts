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
import { attemptOf, type Entry, type Leg } from './ledger.js';

export interface Table {
  type: string;
  sheet: Sheet;
}

export interface Grid {
  /** Each with its worst level, in the order of the work. */
  components: Map<string, Level>;
  /** Those with a failure first. */
  rows: { leg: Leg; levels: Map<string, Level> }[];
}

export interface Timed extends Entry {
  durationMs: number;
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
  timed: Timed[];
  rest: Entry[];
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
  entries: readonly Entry[],
  { title, run, tables, fields, leastRank }: Framing,
): Report {
  const counts = noCounts();
  for (const { event } of entries) counts[event.level]++;
  const detailOf = (event: SafeEvent): string =>
    renderFields(event, fields(event), 200, asciiRuler).trim();
  const { warnings, retried } = splitRetries(entries);
  const tabled = new Set<string | undefined>(tables.map(({ type }) => type));
  const isRest = ({ event }: Entry): boolean =>
    RANK[event.level] < RANK.WARN && RANK[event.level] >= leastRank && !tabled.has(event.type);
  return {
    ...{ title, run, tables, counts, entries, detailOf },
    ...timesOf(entries),
    status: statusOf(counts),
    failures: gather(
      entries.filter(({ event }) => event.level === 'ERR'),
      detailOf,
    ),
    warnings: gather(warnings, detailOf),
    retried: gather(retried, detailOf),
    grid: gridOf(entries),
    rest: entries.filter(isRest),
  };
}

const severity = (level: Level | undefined): number => (level ? LEVELS.indexOf(level) : -1);

function gridOf(entries: readonly Entry[]): Grid {
  const byLeg = new Map<Leg, Map<string, Level>>();
  const worst = new Map<string, Level>();
  for (const { event, leg } of entries) {
    if (leg.name === '' || event.level === 'DEBUG') continue;
    const levels = byLeg.get(leg) ?? new Map<string, Level>();
    byLeg.set(leg, levels);
    for (const map of [levels, worst]) {
      if (severity(event.level) > severity(map.get(event.component)))
        map.set(event.component, event.level);
    }
  }
  if (byLeg.size < 2) return { components: worst, rows: [] };
  const rankOf = (levels: Iterable<Level>): number =>
    [...levels].reduce((most, level) => Math.max(most, RANK[level]), 0);
  return {
    components: worst,
    rows: [...byLeg]
      .map(([leg, levels]) => ({ leg, levels, rank: rankOf(levels.values()) }))
      .sort((a, b) => b.rank - a.rank),
  };
}

/** At most `most` components, in their order. Those with a failure are the last to be left out. */
export function columnsOf({ components }: Grid, most: number): string[] {
  const kept = new Map([...components].sort((a, b) => RANK[b[1]] - RANK[a[1]]).slice(0, most));
  return [...components.keys()].filter((component) => kept.has(component));
}

/** A duration past this is no CI task's, and would only flatten every bar. */
const LONGEST_MS = 30 * 86_400_000;

/** Each attempt is timed by itself, so that the hours before a re-run do not count. */
function timesOf(entries: readonly Entry[]): Pick<Report, 'durationMs' | 'timed'> {
  const spans = new Map<number, { start: number; end: number }>();
  const timed: Timed[] = [];
  for (const entry of entries) {
    const { event, leg, dated } = entry;
    const durationMs = (event.durationMs ?? 0) <= LONGEST_MS ? (event.durationMs ?? 0) : 0;
    const end = Date.parse(event.ts);
    const span = spans.get(attemptOf(leg)) ?? { start: end, end };
    if (dated)
      spans.set(attemptOf(leg), {
        start: Math.min(span.start, end - durationMs),
        end: Math.max(span.end, end),
      });
    // A failed attempt is part of its command's time.
    if (durationMs > 0 && (!event.task || event.state))
      timed.push({ ...entry, durationMs, startMs: end - durationMs });
  }
  for (const task of timed)
    task.startMs = task.dated ? task.startMs - (spans.get(attemptOf(task.leg))?.start ?? 0) : 0;
  const total = [...spans.values()].reduce((sum, { start, end }) => sum + end - start, 0);
  return {
    durationMs: total || undefined,
    timed: timed.sort((a, b) => b.durationMs - a.durationMs),
  };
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
