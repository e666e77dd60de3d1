import type { Level } from '../event/level.js';
import type { Status } from '../event/tally.js';
import type { SafeEvent } from '../redact/redactor.js';
import { LEVEL_COLORS } from '../render/color.js';
import { formatDuration } from '../render/duration.js';
import { inline } from '../render/inert.js';
import { TAGS, columnFor, lineRenderer } from '../render/line.js';
import { clip } from '../render/markdown.js';
import { sheetAsText, type TextStyle } from '../render/sheet-text.js';
import type { Cell, Column, Sheet } from '../render/sheet.js';
import { grouped, plural } from '../render/words.js';
import type { Finding } from './findings.js';
import { runUrl } from './links.js';
import { VERDICTS, barOf, columnsOf, figuresOf, type Report } from './model.js';

export interface ReportStyle extends TextStyle {
  timestamps: boolean;
  maxLength: number;
  componentWidth: number;
}

const STATUS_LEVELS: Record<Status, Level> = { ok: 'OK', warn: 'WARN', err: 'ERR', empty: 'WARN' };
const MOST = { failures: 100, warnings: 50, legs: 16, gridRows: 32, gridColumns: 8, slowest: 5 };

/** The report for a terminal or a job log. What Markdown folds away is only counted. */
export function reportAsText(report: Report, style: ReportStyle): string {
  const { palette } = style;
  const { status, run } = report;
  const level = STATUS_LEVELS[status];
  const figures = [...figuresOf(report), run.commit?.slice(0, 7), runUrl(run)].filter(Boolean);
  const verdict = palette.bold(`${inline(report.title)} ${VERDICTS[status]}`);
  const section = (title: string, body: string): string =>
    body && `${palette.bold(`== ${inline(title)}`)}\n${body}`;
  const warnings = [
    ...report.retried.map((finding) => eventOf(finding, ' passed only after a retry', 'WARN')),
    ...report.warnings.map((finding) => eventOf(finding)),
  ];
  const sections = [
    `${palette[LEVEL_COLORS[level]](TAGS[level])} ${[verdict, figures.join(', ')].filter(Boolean).join(': ')}\n`,
    section(
      'Failures',
      lines(
        report.failures.map((finding) => eventOf(finding)),
        MOST.failures,
        style,
      ),
    ),
    section('Warnings', lines(warnings, MOST.warnings, style)),
    ...report.tables.map(({ type, sheet }) => section(type, sheetAsText(sheet, style))),
    ...(status === 'ok'
      ? []
      : [
          section('Jobs', grid(report, style)),
          section('Where the time went', times(report, style)),
        ]),
  ];
  return sections.filter(Boolean).join('\n');
}

/** A finding as one event, whose further lines say where and why. */
function eventOf(
  { event, count, legs, details, outputs }: Finding,
  suffix = '',
  level = event.level,
): SafeEvent {
  const names = [...legs].map(({ name }) => name).filter(Boolean);
  const extra = names.length - MOST.legs;
  const where = [
    count > legs.size && `${grouped(count)} times`,
    names.length > 0 &&
      `in ${names.slice(0, MOST.legs).join(', ')}${extra > 0 ? ` and ${extra} more` : ''}`,
    event.source && `at ${[event.source.file, event.source.line].filter(Boolean).join(':')}`,
  ];
  const texts = [...outputs.values()].map(({ text, leg }) =>
    outputs.size > 1 && leg.name ? `In ${leg.name}:\n${text}` : text,
  );
  return {
    ...event,
    level,
    message: [event.message + suffix, [...details].join(', ')].filter(Boolean).join(' '),
    durationMs: undefined,
    output: [where.filter(Boolean).join(', '), ...(level === 'ERR' ? texts : [])]
      .filter(Boolean)
      .join('\n'),
  };
}

function lines(events: readonly SafeEvent[], most: number, style: ReportStyle): string {
  const shown = events.slice(0, most);
  const componentWidth = columnFor(shown, style.componentWidth, style.ruler);
  const line = lineRenderer({ ...style, componentWidth, fields: () => [], withOutput: true });
  const left = events.length - shown.length;
  return (
    shown.map((event) => `${line(event)}\n`).join('') +
    (left > 0 ? `… and ${grouped(left)} more\n` : '')
  );
}

function tableOf(columns: Column[], rows: Cell[][], header: boolean): Sheet {
  return { layout: 'table', header, columns, groups: [{ rows: rows.map((cells) => ({ cells })) }] };
}

function grid(report: Report, style: ReportStyle): string {
  const { components, rows } = report.grid;
  if (rows.length === 0) return '';
  const shown = columnsOf(report.grid, MOST.gridColumns);
  const tints = {
    ERR: 'red',
    WARN: 'yellow',
    OK: 'green',
    SKIP: 'gray',
    INFO: 'cyan',
    DEBUG: 'gray',
  } as const;
  const cell = (level: Level | undefined): Cell => ({
    text: level ?? '',
    tint: level && tints[level],
  });
  const body = rows
    .slice(0, MOST.gridRows)
    .map((leg) => [
      { text: leg.name },
      ...shown.map((component) => cell(leg.levels.get(component))),
    ]);
  const columns = ['job', ...shown].map((label): Column => ({ label, align: 'left' }));
  const left = [
    [rows.length - body.length, 'more job'],
    [components.size - shown.length, 'more component'],
  ] as const;
  const notes = left
    .filter(([count]) => count > 0)
    .map(([count, noun]) => `… and ${plural(count, noun)}\n`);
  return sheetAsText(tableOf(columns, body, true), style) + notes.join('');
}

function times({ timed, grid }: Report, style: ReportStyle): string {
  const longest = timed[0]?.durationMs;
  if (longest === undefined || timed.length < 2) return '';
  const rows = timed
    .slice(0, MOST.slowest)
    .map(({ event, leg, durationMs }) =>
      [
        formatDuration(durationMs),
        barOf(durationMs, longest),
        event.component,
        clip(event.message, 60),
        grid.rows.length > 0 ? leg.name : '',
      ].map((text) => ({ text })),
    );
  const columns = (['right', 'left', 'left', 'left', 'left'] as const).map((align) => ({
    label: '',
    align,
  }));
  return sheetAsText(tableOf(columns, rows, false), style);
}
