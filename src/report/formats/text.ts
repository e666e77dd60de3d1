import { formatDuration } from '../../base/duration.js';
import { formatCount, plural } from '../../base/words.js';
import type { Level } from '../../event/level.js';
import type { RunContext } from '../../github/run-context.js';
import type { SafeEvent } from '../../redact/redactor.js';
import { causeLine, formatSource } from '../../render/cause.js';
import { clip } from '../../render/clip.js';
import { LEVEL_COLORS } from '../../render/color.js';
import { escapeInline } from '../../render/inert.js';
import { TAGS, fitComponentColumn, lineRenderer } from '../../render/line.js';
import type { Color } from '../../render/table/color.js';
import type { Cell, Column, Table } from '../../render/table/model.js';
import { tableAsText, type TextStyle } from '../../render/table/text.js';
import type { Finding } from '../findings.js';
import { chooseColumns } from '../grid.js';
import { VERDICTS, describeTotals } from '../verdict.js';
import type { TimedEntry } from '../leg.js';
import { logUrl, runUrl } from '../links.js';
import type { Report } from '../model.js';
import {
  causesOf,
  listSome,
  namedLegs,
  notesOf,
  otherAttemptsOf,
  remarksOf,
} from '../finding-text.js';
import { drawBar } from '../times.js';
import {
  describeOtherAttempt,
  describeRepeats,
  failuresTitle,
  listFailures,
  listOutputs,
  listWarnings,
  sourceWithoutCause,
  type ListedFinding,
} from './findings.js';
import { shortCommit } from './header.js';

export interface ReportStyle extends TextStyle {
  timestamps: boolean;
  maxLength: number;
  componentWidth: number;
}

const MAX_FAILURES = 100;
const MAX_WARNINGS = 50;
const MAX_LEGS = 16;
const MAX_GRID_ROWS = 32;
const MAX_GRID_COLUMNS = 8;
const MAX_SLOWEST = 5;
const MAX_SLOWER = 10;
const MAX_TASK_MESSAGE_LENGTH = 60;

/** These differ from the colours of a status line, because a cell cannot be dim. */
const GRID_COLORS: Record<Level, Color> = {
  ERR: 'red',
  WARN: 'yellow',
  OK: 'green',
  SKIP: 'gray',
  INFO: 'cyan',
  DEBUG: 'gray',
};

/** The report for a terminal or a job log. Events below WARN are only counted. */
export function* reportAsText(report: Report, style: ReportStyle): Generator<string> {
  const { run, slower } = report;
  const failures = listFailures(report, MAX_FAILURES).map((item) => toEvent(run, item, 'ERR'));
  const allWarnings = listWarnings(report);
  const warnings = allWarnings.slice(0, MAX_WARNINGS).map((item) => toEvent(run, item, 'WARN'));

  /** A section with an empty body gets no heading. */
  function* section(title: string, body: Iterable<string>): Generator<string> {
    let heading = `\n${style.palette.bold(`== ${escapeInline(title)}`)}\n`;
    for (const piece of body) {
      if (piece === '') continue;
      yield heading + piece;
      heading = '';
    }
  }

  yield verdictLine(report, style);
  yield* section(failuresTitle(report), statusLines(failures, report.failures.length, style));
  yield* section('Warnings', statusLines(warnings, allWarnings.length, style));
  yield* section(`Slower than on ${slower[0]?.branch}`, [slowerTable(report, style)]);
  for (const { type, table } of report.tables) yield* section(type, tableAsText(table, style));
  if (report.status !== 'ok') {
    yield* section('Jobs', [gridTable(report, style)]);
    yield* section('Where the time went', [slowestTable(report, report.timed, style)]);
  }
  yield* section('Slowest tests', [slowestTable(report, report.slowestTests, style)]);
}

function verdictLine(report: Report, { palette }: ReportStyle): string {
  const { run } = report;
  const { level, words } = VERDICTS[report.verdict];
  const verdict = palette.bold(`${escapeInline(report.title)} ${words}`);
  const facts = [...describeTotals(report), run.commit && shortCommit(run.commit), runUrl(run)];
  const text = [verdict, facts.filter(Boolean).join(', ')].filter(Boolean).join(': ');
  return `${palette[LEVEL_COLORS[level]](TAGS[level])} ${text}\n`;
}

/** Turns a finding into an event, to print as a status line. Its `output` has the causes and legs. */
function toEvent(
  run: RunContext,
  { finding, suffix }: ListedFinding,
  level: 'ERR' | 'WARN',
): SafeEvent {
  const { event, details } = finding;
  // The status line already names the test, so its cause must not repeat the name.
  const causes = causesOf({ ...finding, event: { ...event, test: undefined } });
  const [firstEntry] = namedLegs(finding);
  const lines = [
    ...causes.map((cause) => causeLine(cause) + (cause.only ? ` (in ${cause.only})` : '')),
    describeOccurrences(finding),
    firstEntry?.step && logUrl(run, firstEntry.leg.ci, firstEntry.step),
    ...notesOf(finding),
  ].filter(Boolean);

  const outputs = level === 'ERR' ? captionedOutputs(finding, causes[0]?.text) : [];
  if (causes.length > 0 && outputs.length > 0) lines.push('');
  return {
    ...event,
    level,
    message: [event.message + suffix, [...details].join(', ')].filter(Boolean).join(' '),
    durationMs: undefined,
    output: [...lines, ...outputs].join('\n'),
  };
}

/** For example, `new, 3 times, in test (20), test (24), at src/cart.js:4`. */
function describeOccurrences(finding: Finding): string {
  const legNames = namedLegs(finding).map(({ leg }) => leg.name);
  const source = sourceWithoutCause(finding);
  const facts = [
    ...remarksOf(finding).map(({ text }) => text),
    describeRepeats(finding),
    legNames.length > 0 && `in ${listSome(legNames, MAX_LEGS)}`,
    source && `at ${formatSource(source)}`,
  ];
  return facts.filter(Boolean).join(', ');
}

/** An output that only repeats the first cause is left out. */
function captionedOutputs(finding: Finding, firstCause: string | undefined): string[] {
  return [
    ...listOutputs(finding)
      .filter(({ text }) => text.trim() !== firstCause)
      .map(({ text, legName }) => (legName ? `In ${legName}:\n${text}` : text)),
    ...otherAttemptsOf(finding).map(
      ({ number, event }) => `${describeOtherAttempt(number)}:\n${event.output ?? ''}`,
    ),
  ];
}

function* statusLines(
  events: readonly SafeEvent[],
  totalCount: number,
  style: ReportStyle,
): Generator<string> {
  const componentWidth = fitComponentColumn(events, style.componentWidth, style.measurer);
  const render = lineRenderer({ ...style, componentWidth, fields: () => [], withOutput: true });
  for (const event of events) yield `${render(event)}\n`;
  yield omittedNote(totalCount - events.length);
}

/** Says how many items a limit has left out. It is empty if none were. */
function omittedNote(count: number, noun?: string): string {
  if (count <= 0) return '';
  return `… and ${noun ? plural(count, `more ${noun}`) : `${formatCount(count)} more`}\n`;
}

function gridTable({ grid }: Report, style: ReportStyle): string {
  if (grid.rows.length === 0) return '';
  const components = chooseColumns(grid, MAX_GRID_COLUMNS);
  const levelCell = (level: Level | undefined): Cell =>
    level ? { text: level, color: GRID_COLORS[level] } : { text: '' };
  const hasResults = grid.rows.some(({ result }) => result);
  const rows = grid.rows
    .slice(0, MAX_GRID_ROWS)
    .map((leg) => [
      { text: leg.name },
      ...(hasResults ? [{ text: leg.result ?? '' }] : []),
      ...components.map((component) => levelCell(leg.levels.get(component))),
    ]);
  const labels = ['job', ...(hasResults ? ['result'] : []), ...components];
  const columns = labels.map((label): Column => ({ label, align: 'left' }));
  return [
    renderTable({ columns, header: true }, rows, style),
    omittedNote(grid.rows.length - rows.length, 'job'),
    omittedNote(grid.components.size - components.length, 'component'),
    ...grid.notes.map((note) => `Note: ${escapeInline(note)}\n`),
  ].join('');
}

/** `tasks` must have the longest first. */
function slowestTable({ grid }: Report, tasks: readonly TimedEntry[], style: ReportStyle): string {
  const longestMs = tasks[0]?.durationMs;
  if (longestMs === undefined || tasks.length < 2) return '';
  const rows = tasks
    .slice(0, MAX_SLOWEST)
    .map(({ event, leg, durationMs }) => [
      formatDuration(durationMs),
      drawBar(durationMs, longestMs),
      event.component,
      clip(event.message, MAX_TASK_MESSAGE_LENGTH),
      grid.rows.length > 0 ? leg.name : '',
    ]);
  return durationTable(rows, style);
}

function slowerTable({ slower }: Report, style: ReportStyle): string {
  if (slower.length === 0) return '';
  const rows = slower
    .slice(0, MAX_SLOWER)
    .map(({ leg, step, durationMs, baselineMs }) => [
      formatDuration(durationMs),
      `slower, up from ${formatDuration(baselineMs)}`,
      leg.name,
      step?.name ?? '',
    ]);
  return durationTable(rows, style) + omittedNote(slower.length - rows.length);
}

/** A table without a header, whose first column is a duration. */
function durationTable(rows: readonly string[][], style: ReportStyle): string {
  const columns = (rows[0] ?? []).map((_cell, index): Column => ({
    label: '',
    align: index === 0 ? 'right' : 'left',
  }));
  const cells = rows.map((row) => row.map((text) => ({ text })));
  return renderTable({ columns, header: false }, cells, style);
}

function renderTable(
  { columns, header }: Pick<Table, 'columns' | 'header'>,
  rows: Cell[][],
  style: TextStyle,
): string {
  const groups = [{ rows: rows.map((cells) => ({ cells })) }];
  return [...tableAsText({ layout: 'table', header, columns, groups }, style)].join('');
}
