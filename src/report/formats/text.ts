import { formatDuration } from '../../base/duration.js';
import { grouped, plural } from '../../base/words.js';
import type { Level } from '../../event/level.js';
import type { SafeEvent } from '../../redact/redactor.js';
import { causeLine, placeOf } from '../../render/cause.js';
import { clip } from '../../render/clip.js';
import { LEVEL_COLORS } from '../../render/color.js';
import { inline } from '../../render/inert.js';
import { TAGS, columnFor, lineRenderer } from '../../render/line.js';
import type { Cell, Column, Table } from '../../render/table/model.js';
import { tableAsText, type TextStyle } from '../../render/table/text.js';
import type { Finding } from '../findings.js';
import { columnsOf } from '../grid.js';
import { VERDICTS, figuresOf } from '../headline.js';
import { logUrl, runUrl } from '../links.js';
import type { Timed } from '../leg.js';
import type { Report } from '../model.js';
import { causesOf, listed, namedLegs, notesOf, otherAttemptsOf, remarksOf } from '../story.js';
import { barOf } from '../times.js';

export interface ReportStyle extends TextStyle {
  timestamps: boolean;
  maxLength: number;
  componentWidth: number;
}

const MOST = { failures: 100, warnings: 50, legs: 16, gridRows: 32, gridColumns: 8, slowest: 5 };

/** The report for a terminal or a job log. Routine events are only counted. */
export function* reportAsText(report: Report, style: ReportStyle): Generator<string> {
  const { palette } = style;
  const { status, run, slower } = report;
  const { level, words } = VERDICTS[report.verdict];
  const figures = [...figuresOf(report), run.commit?.slice(0, 7), runUrl(run)].filter(Boolean);
  const verdict = palette.bold(`${inline(report.title)} ${words}`);
  const failures = report.failures
    .slice(0, MOST.failures)
    .map((finding) => eventOf(report, finding, 'ERR'));
  const warned = [...report.retried, ...report.rerun, ...report.warnings];
  const warnings = warned.slice(0, MOST.warnings).map((finding, index) => {
    const suffix = index < report.retried.length ? ' passed only after a retry' : '';
    return eventOf(report, finding, 'WARN', suffix);
  });
  function* section(title: string, body: Iterable<string>): Generator<string> {
    let heading = `\n${palette.bold(`== ${inline(title)}`)}\n`;
    for (const piece of body) {
      if (piece === '') continue;
      yield heading + piece;
      heading = '';
    }
  }

  yield `${palette[LEVEL_COLORS[level]](TAGS[level])} ${[verdict, figures.join(', ')].filter(Boolean).join(': ')}\n`;
  yield* section(
    report.verdict === 'unfinished' ? 'Unfinished' : 'Failures',
    lines(failures, report.failures.length, style),
  );
  yield* section('Warnings', lines(warnings, warned.length, style));
  yield* section(`Slower than on ${slower[0]?.branch}`, [slowerLines(report, style)]);
  for (const { type, table } of report.tables) yield* section(type, tableAsText(table, style));
  if (status !== 'ok') {
    yield* section('Jobs', [grid(report, style)]);
    yield* section('Where the time went', [times(report, report.timed, style)]);
  }
  yield* section('Slowest tests', [times(report, report.slowestTests, style)]);
}

/** A finding as one event, whose further lines say why and where. */
function eventOf({ run }: Report, finding: Finding, level: Level, suffix = ''): SafeEvent {
  const { event, count, details, outputs } = finding;
  const legs = namedLegs(finding);
  // The line itself names a test.
  const causes = causesOf({ ...finding, event: { ...event, test: undefined } });
  const where = [
    ...remarksOf(finding).map(({ text }) => text),
    count > finding.legs.size && `${grouped(count)} times`,
    legs.length > 0 &&
      `in ${listed(
        legs.map(({ leg }) => leg.name),
        MOST.legs,
      )}`,
    causes.length === 0 && event.source && `at ${placeOf(event.source)}`,
  ];
  const why = [
    ...causes.map((cause) => causeLine(cause) + (cause.only ? ` (in ${cause.only})` : '')),
    where.filter(Boolean).join(', '),
    legs[0]?.step && logUrl(run, legs[0].leg.ci, legs[0].step),
    ...notesOf(finding),
  ].filter(Boolean);
  const texts = [
    ...[...outputs.values()]
      .filter(({ text }) => text.trim() !== causes[0]?.text)
      .map(({ text, leg }) => (outputs.size > 1 && leg.name ? `In ${leg.name}:\n${text}` : text)),
    ...otherAttemptsOf(finding).map(
      ({ number, event: { output = '' } }) => `Attempt ${number} failed differently:\n${output}`,
    ),
  ];
  const gap = causes.length > 0 && texts.length > 0 ? [''] : [];
  return {
    ...event,
    level,
    message: [event.message + suffix, [...details].join(', ')].filter(Boolean).join(' '),
    durationMs: undefined,
    output: [...why, ...(level === 'ERR' ? [...gap, ...texts] : [])].join('\n'),
  };
}

function* lines(shown: readonly SafeEvent[], total: number, style: ReportStyle): Generator<string> {
  const componentWidth = columnFor(shown, style.componentWidth, style.measurer);
  const line = lineRenderer({ ...style, componentWidth, fields: () => [], withOutput: true });
  for (const event of shown) yield `${line(event)}\n`;
  if (total > shown.length) yield `… and ${grouped(total - shown.length)} more\n`;
}

function tableText(
  { columns, header }: Pick<Table, 'columns' | 'header'>,
  rows: Cell[][],
  style: TextStyle,
): string {
  const groups = [{ rows: rows.map((cells) => ({ cells })) }];
  return [...tableAsText({ layout: 'table', header, columns, groups }, style)].join('');
}

function grid(report: Report, style: ReportStyle): string {
  const { components, rows } = report.grid;
  if (rows.length === 0) return '';
  const shown = columnsOf(report.grid, MOST.gridColumns);
  const colors = {
    ERR: 'red',
    WARN: 'yellow',
    OK: 'green',
    SKIP: 'gray',
    INFO: 'cyan',
    DEBUG: 'gray',
  } as const;
  const cell = (level: Level | undefined): Cell => ({
    text: level ?? '',
    color: level && colors[level],
  });
  const hasResults = rows.some(({ result }) => result);
  const body = rows
    .slice(0, MOST.gridRows)
    .map((leg) => [
      { text: leg.name },
      ...(hasResults ? [{ text: leg.result ?? '' }] : []),
      ...shown.map((component) => cell(leg.levels.get(component))),
    ]);
  const columns = ['job', ...(hasResults ? ['result'] : []), ...shown].map((label): Column => ({
    label,
    align: 'left',
  }));
  const left = [
    [rows.length - body.length, 'more job'],
    [components.size - shown.length, 'more component'],
  ] as const;
  const notes = left
    .filter(([count]) => count > 0)
    .map(([count, noun]) => `… and ${plural(count, noun)}\n`);
  const doubts = report.grid.notes.map((note) => `Note: ${inline(note)}\n`);
  return tableText({ columns, header: true }, body, style) + [...notes, ...doubts].join('');
}

function times({ grid }: Report, timed: readonly Timed[], style: ReportStyle): string {
  const longest = timed[0]?.durationMs;
  if (longest === undefined || timed.length < 2) return '';
  const rows = timed
    .slice(0, MOST.slowest)
    .map(({ event, leg, durationMs }) => [
      formatDuration(durationMs),
      barOf(durationMs, longest),
      event.component,
      clip(event.message, 60),
      grid.rows.length > 0 ? leg.name : '',
    ]);
  return timeTable(rows, style);
}

function slowerLines({ slower }: Report, style: ReportStyle): string {
  const rows = slower
    .slice(0, 2 * MOST.slowest)
    .map(({ leg, step, durationMs, baselineMs }) => [
      formatDuration(durationMs),
      `slower, up from ${formatDuration(baselineMs)}`,
      leg.name,
      step?.name ?? '',
    ]);
  const left = slower.length - rows.length;
  return rows.length > 0
    ? timeTable(rows, style) + (left > 0 ? `… and ${grouped(left)} more\n` : '')
    : '';
}

/** Rows that start with a duration. */
function timeTable(rows: readonly string[][], style: ReportStyle): string {
  const columns = (rows[0] ?? []).map((_cell, index): Column => ({
    label: '',
    align: index === 0 ? 'right' : 'left',
  }));
  const cells = rows.map((row) => row.map((text) => ({ text })));
  return tableText({ columns, header: false }, cells, style);
}
