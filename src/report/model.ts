import { TEST_OUTCOMES, isQuietTest } from '../event/event.js';
import { LEVELS, RANK, type Level } from '../event/level.js';
import { emptyCounts, statusOf, type Counts, type Status } from '../event/tally.js';
import type { RunContext } from '../github/run-context.js';
import type { Redacted, SafeEvent } from '../redact/redactor.js';
import { renderFields } from '../render/line.js';
import type { Table } from '../render/table/model.js';
import { asciiMeasurer } from '../render/width.js';
import { groupIntoFindings, type Finding } from './findings.js';
import { buildGrid, type Grid } from './grid.js';
import { decideVerdict, type Verdict } from './verdict.js';
import { noTests, type Entry, type Leg, type TestCounts } from './leg.js';
import { sortByName } from './stored-legs.js';
import { markOnlyOn } from './only-on.js';
import { sortByOutcome } from './retries.js';
import type { CountedLegs, Slower } from './counted-legs.js';
import { comparisonOf } from './finding-text.js';
import { measureTimes, type Times } from './times.js';

export interface ViewTable {
  type: string;
  table: Table;
}

/** All that a report says, in whatever format. */
export interface Report extends Times {
  title: Redacted<string>;
  status: Status;
  verdict: Verdict;
  counts: Counts;
  tests: TestCounts;
  run: RunContext;
  /** False while a job still runs, or may be missing from what GitHub listed. */
  isFinal: boolean;
  /** No job has ended and no event was found, so nothing is known to have passed. */
  isEmpty: boolean;
  legs: readonly Leg[];
  /** The legs that a later attempt has replaced. They are kept only for an export of events. */
  replacedLegs: readonly Leg[];
  /** New ones first. */
  failures: Finding[];
  warnings: Finding[];
  /** Commands that passed only after a retry. */
  retried: Finding[];
  /** Failures of an earlier attempt, in jobs that pass now. They are not counted. */
  rerun: Finding[];
  /** Those that lost the most time first. */
  slower: Slower[];
  tables: ViewTable[];
  grid: Grid;
  /** The first of the other events, and how many there are in all. */
  rest: Entry[];
  restCount: number;
  entries: readonly Entry[];
  detailOf: (event: SafeEvent) => string;
}

export interface ReportOptions {
  title: Redacted<string>;
  run: RunContext;
  /** False if GitHub's record was asked for, and not all of it came. */
  isRunRead: boolean;
  tables: ViewTable[];
  replacedLegs?: readonly Leg[];
  fields: (event: SafeEvent) => readonly string[] | undefined;
  minRank: number;
}

export function buildReport(counted: CountedLegs, options: ReportOptions): Report {
  const { title, run, tables, fields } = options;
  const legs = sortByName(counted.legs);
  const [counts, tests] = [emptyCounts(), noTests()];
  for (const leg of legs) {
    for (const level of LEVELS) counts[level] += leg.counts[level];
    for (const outcome of TEST_OUTCOMES) tests[outcome] += leg.tests[outcome];
  }
  const detailOf = (event: SafeEvent): string =>
    renderFields(withoutSourceFields(event), fields(event), 200, asciiMeasurer).trim();
  const outcomes = legs.map((leg) => sortByOutcome(leg.entries));
  const findings = (kind: 'failures' | 'warnings' | 'retried'): Finding[] =>
    groupIntoFindings(
      outcomes.flatMap((each) => each[kind]),
      detailOf,
    );
  const failures = findings('failures').sort((a, b) => sortOrder(a) - sortOrder(b));
  markOnlyOn(failures, legs);

  const entries = legs.flatMap((leg) => leg.entries);
  const summary = { run, legs, counts, failures, status: statusOf(counts) };
  const isFinal = options.isRunRead && legs.every(({ result }) => result !== 'running');
  const isAllWarnings = LEVELS.every((level) => level === 'WARN' || counts[level] === 0);
  return {
    ...summary,
    ...measureTimes(legs),
    ...listOtherEvents(entries, counts, tests, options),
    title,
    tests,
    tables,
    replacedLegs: sortByName(options.replacedLegs ?? []),
    entries,
    detailOf,
    verdict: decideVerdict(summary),
    isFinal,
    isEmpty: summary.status === 'empty' || (!isFinal && isAllWarnings),
    warnings: findings('warnings'),
    retried: findings('retried'),
    rerun: groupIntoFindings(counted.rerun, detailOf),
    slower: counted.slower.toSorted(
      (a, b) => b.durationMs - b.baselineMs - (a.durationMs - a.baselineMs),
    ),
    grid: buildGrid(legs, counted.notes),
  };
}

/** A linter's finding has its source in its fields too, for the status line. A report links it instead. */
function withoutSourceFields(event: SafeEvent): SafeEvent {
  const { file, line, ...data } = event.data ?? {};
  const isRepeated =
    RANK[event.level] >= RANK.WARN &&
    file &&
    file === event.source?.file &&
    line === event.source.line;
  return isRepeated ? { ...event, data } : event;
}

/** What the change broke comes first, and what it cannot be blamed for last. */
function sortOrder(finding: Finding): number {
  const kind = finding.event.unfinished ? 'unfinished' : comparisonOf(finding)?.kind;
  const [first] = finding.legs.values();
  return (
    2 * ['new', undefined, 'known', 'unfinished'].indexOf(kind) + Number(first?.unread ?? false)
  );
}

function listOtherEvents(
  entries: readonly Entry[],
  counts: Counts,
  tests: TestCounts,
  { tables, minRank }: ReportOptions,
): Pick<Report, 'rest' | 'restCount'> {
  const tabled = new Set<string | undefined>(tables.map(({ type }) => type));
  const isRest = (level: Level): boolean => RANK[level] < RANK.WARN && RANK[level] >= minRank;
  const others = entries.filter(({ event }) => isRest(event.level) && !isQuietTest(event));
  const rest = others.filter(({ event }) => !tabled.has(event.type));
  const total = LEVELS.filter(isRest).reduce((sum, level) => sum + counts[level], 0);
  const quiet = isRest('OK') ? tests.passed + tests.skipped : 0;
  return { rest, restCount: total - quiet - (others.length - rest.length) };
}
