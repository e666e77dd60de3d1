import type { Level } from '../event/level.js';
import type { Status } from '../event/tally.js';
import { formatDuration } from '../render/duration.js';
import { splitLines } from '../render/inert.js';
import { bold, clip, code, fenced, folded, link, prose, table } from '../render/markdown.js';
import { sheetAsMarkdown } from '../render/sheet-markdown.js';
import type { Align } from '../render/width.js';
import { grouped, plural } from '../render/words.js';
import type { Finding } from './findings.js';
import type { Leg } from './leg.js';
import { PATH_LENGTH, commitUrl, logUrl, runUrl, sourceUrl } from './links.js';
import { VERDICTS, barOf, columnsOf, figuresOf, type Report } from './model.js';
import { timeline } from './timeline.js';

/** How much of each part to show. */
export interface Limits {
  failures: number;
  /** How many failures show their output; all, if not set. */
  explained?: number;
  warnings: number;
  tableRows: number;
  gridRows: number;
  slowest: number;
  timeline: number;
  rest: number;
  legs: number;
  outputs: number;
  outputLength: number;
  textLength: number;
}

// Each has a shape of its own, so that none depends on colour.
const MARKS: Record<Level, string> = {
  ERR: '❌',
  WARN: '⚠️',
  OK: '✅',
  SKIP: '⏭️',
  INFO: 'ℹ️',
  DEBUG: '🔍',
};
const STATUS_MARKS: Record<Status, string> = { err: '❌', warn: '⚠️', ok: '✅', empty: '❔' };
const NAME_LENGTH = 120;
const GRID_COLUMNS = 10;

/** The report as blocks of Markdown, each of them complete. */
export function* reportBlocks(
  report: Report,
  limits: Limits,
  shortened: boolean,
): Generator<string> {
  const { status, failures, warnings, retried } = report;
  yield `### ${STATUS_MARKS[status]} ${prose(clip(report.title, NAME_LENGTH))} ${VERDICTS[status]}`;
  yield headline(report);
  if (status === 'empty') yield 'No events were found, so nothing is known to have passed.';

  if (failures.length > 0) yield '#### Failures';
  for (const [index, finding] of failures.slice(0, limits.failures).entries()) {
    yield describe(report, finding, MARKS.ERR, limits, '<br>');
    if (index < (limits.explained ?? Infinity)) yield* outputs(finding, limits);
  }
  yield more(failures.length - limits.failures, 'failure');

  if (warnings.length + retried.length > 0) yield '#### Warnings';
  for (const [index, finding] of [...retried, ...warnings].slice(0, limits.warnings).entries()) {
    const flaky = index < retried.length;
    yield describe(
      report,
      finding,
      flaky ? '🔁' : MARKS.WARN,
      limits,
      ' · ',
      flaky ? ' passed only after a retry' : '',
    );
    const blocks = outputs(finding, limits);
    if (blocks.length > 0) {
      yield folded(flaky ? 'The attempt that failed' : 'Details', blocks.join('\n\n'));
    }
  }
  yield more(warnings.length + retried.length - limits.warnings, 'warning');

  for (const { type, sheet } of limits.tableRows > 0 ? report.tables : []) {
    yield `#### ${prose(clip(type, NAME_LENGTH))}`;
    yield* sheetAsMarkdown(sheet, limits.tableRows, limits.textLength);
  }
  if (limits.tableRows === 0) yield more(report.tables.length, 'table');

  const overview = [...grid(report, limits), ...times(report, limits)].filter(Boolean);
  const others = rest(report, limits);
  // A green report is a few lines.
  if (status !== 'ok') yield* overview;
  const hidden = [...(status === 'ok' ? overview : []), ...others].filter(Boolean).join('\n\n');
  if (limits.rest === 0 && status !== 'ok') yield hidden;
  else if (hidden) {
    yield folded(status === 'ok' ? 'Details' : plural(report.restCount, 'other event'), hidden);
  }
  if (shortened) {
    yield '_Shortened to fit: some output and detail is left out. The events files hold all of it._';
  }
}

function more(count: number, noun: string): string {
  return count > 0 ? `_… ${plural(count, `more ${noun}`)} left out._` : '';
}

function headline(report: Report): string {
  const { run, counts } = report;
  const attempt = (run.attempt ?? 1) > 1 ? `, attempt ${run.attempt}` : '';
  const parts = [
    ...figuresOf(report).map((figure, index) =>
      index === 0 && counts.ERR + counts.WARN > 0 ? `**${figure}**` : figure,
    ),
    run.commit && link(code(run.commit.slice(0, 7)), commitUrl(run)),
    runUrl(run) && link(`run ${run.id}${attempt}`, runUrl(run)),
  ];
  return parts.filter(Boolean).join(' · ');
}

function legLink({ run }: Report, leg: Leg): string {
  return link(prose(clip(leg.name, NAME_LENGTH)) || 'job', logUrl(run, leg.ci));
}

function describe(
  report: Report,
  finding: Finding,
  mark: string,
  limits: Limits,
  gap: string,
  suffix = '',
): string {
  const { component, message, source } = finding.event;
  const legs = [...finding.legs].filter(({ name }) => name !== '');
  const named = legs.slice(0, limits.legs).map((leg) => legLink(report, leg));
  if (legs.length > named.length) named.push(`${grouped(legs.length - named.length)} more`);
  const place =
    source && code(clip(source.file, PATH_LENGTH) + (source.line ? `:${source.line}` : ''));
  const where = [
    finding.count > finding.legs.size && `${grouped(finding.count)} times`,
    legs.length > 0 && `in ${named.join(', ')}`,
    place && source && link(place, sourceUrl(report.run, source)),
    [...finding.details].map((detail) => code(clip(detail, limits.textLength))).join(' '),
  ];
  const first = prose(clip(splitLines(message.trim())[0] ?? '', limits.textLength));
  const what = `${mark} ${[bold(clip(component, NAME_LENGTH)), first].filter(Boolean).join(' — ')}${suffix}`;
  return [what, where.filter(Boolean).join(' · ')].filter(Boolean).join(gap);
}

/** The further lines of the message, then each different output. */
function outputs({ event, outputs }: Finding, limits: Limits): string[] {
  const further = splitLines(event.message.trim()).slice(1).join('\n');
  const shown = [...outputs.values()].slice(0, limits.outputs);
  return [
    further && fenced(shorten(further, limits.outputLength)),
    ...shown.flatMap(({ text, leg }) => [
      outputs.size > 1 && leg.name ? `In ${prose(`${clip(leg.name, NAME_LENGTH)}:`)}` : '',
      fenced(shorten(text, limits.outputLength)),
    ]),
    more(outputs.size - shown.length, 'output'),
  ].filter(Boolean);
}

/** Keeps the start, where the first error is, and the last whole lines. */
function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const end = text.indexOf('\n', text.length - length / 4);
  return `${clip(text, Math.floor(length * 0.75))}\n[… shortened …]${end < 0 ? '' : text.slice(end)}`;
}

function grid(report: Report, limits: Limits): string[] {
  const { rows } = report.grid;
  if (rows.length === 0 || limits.gridRows === 0) return [];
  const components = columnsOf(report.grid, GRID_COLUMNS);
  const body = rows.slice(0, limits.gridRows).map((leg) => [
    legLink(report, leg),
    ...components.map((component) => {
      const level = leg.levels.get(component);
      return level ? MARKS[level] : '';
    }),
  ]);
  const head = ['Job', ...components.map((component) => prose(clip(component, NAME_LENGTH)))];
  return [
    '#### Jobs',
    table(
      head,
      head.map((_name, index): Align => (index === 0 ? 'left' : 'center')),
      body,
    ),
    more(rows.length - body.length, 'job'),
    more(report.grid.components.size - components.length, 'component'),
  ];
}

/** A table whose second column, the job, is there only when several jobs make it worth the room. */
function jobTable({ grid }: Report, head: string[], aligns: Align[], rows: string[][]): string {
  const keep = <T>(cells: T[]): T[] =>
    cells.filter((_cell, index) => index !== 1 || grid.rows.length > 0);
  return table(keep(head), keep(aligns), rows.map(keep));
}

function times(report: Report, limits: Limits): string[] {
  const slowest = report.timed.slice(0, limits.slowest);
  const longest = slowest[0]?.durationMs;
  if (longest === undefined || report.timed.length < 2) return [];
  const rows = slowest.map(({ event, leg, durationMs }) => [
    `${MARKS[event.level]} ${bold(clip(event.component, NAME_LENGTH))} ${prose(clip(event.message, 80))}`,
    prose(clip(leg.name, NAME_LENGTH)),
    formatDuration(durationMs),
    barOf(durationMs, longest),
  ]);
  return [
    '#### Where the time went',
    jobTable(report, ['Task', 'Job', 'Time', ''], ['left', 'left', 'right', 'left'], rows),
    limits.timeline > 0 ? fenced(timeline(report.timed.slice(0, limits.timeline)), 'mermaid') : '',
  ];
}

function rest(report: Report, limits: Limits): string[] {
  const rows = report.rest
    .slice(0, limits.rest)
    .map(({ event, leg }) => [
      `${MARKS[event.level]} ${prose(clip(event.component, NAME_LENGTH))}`,
      prose(clip(leg.name, NAME_LENGTH)),
      [
        prose(clip(event.message, 300)),
        event.durationMs !== undefined && `(${formatDuration(event.durationMs)})`,
        code(clip(report.detailOf(event), 300)),
      ]
        .filter(Boolean)
        .join(' '),
    ]);
  return [
    rows.length > 0
      ? jobTable(report, ['Component', 'Job', 'Message'], ['left', 'left', 'left'], rows)
      : '',
    more(report.restCount - rows.length, 'event'),
  ];
}
