// The order of the Markdown report. A block is a heading, a paragraph, a table or the like, and is
// an empty string if it has nothing to show.
import { plural } from '../../../base/words.js';
import { textUpTo } from '../../../render/chunks.js';
import { code, folded, link } from '../../../render/markdown.js';
import { tableAsMarkdown } from '../../../render/table/markdown.js';
import type { Finding } from '../../findings.js';
import { VERDICTS, type Verdict } from '../../verdict.js';
import { commitUrl, runUrl } from '../../links.js';
import type { Report } from '../../model.js';
import { failuresTitle, listFailures, listWarnings } from '../findings.js';
import { NO_EVENTS_NOTE, describeRun, listFigures, shortCommit } from '../header.js';
import { failureBlocks, outputBlock, warningBlock } from './finding.js';
import { omittedNote, renderName, type Limits } from './limits.js';
import { gridBlocks, otherEventBlocks, slowerBlocks, timeBlocks } from './overview.js';

const MAX_OPEN_LINES = 12;
const MAX_OPEN_LINES_AMONG_MANY = 3;

export function verdictHeading(title: string, verdict: Verdict): string {
  const { mark, words } = VERDICTS[verdict];
  return `### ${mark} ${renderName(title)} ${words}`;
}

/** A block that is longer than `maxLength` may be incomplete, since the caller cannot use it anyway. */
export function* reportBlocks(
  report: Report,
  limits: Limits,
  maxLength: number,
): Generator<string> {
  yield verdictHeading(report.title, report.verdict);
  yield figuresLine(report);
  if (report.verdict === 'empty') yield NO_EVENTS_NOTE;
  yield* failuresSection(report, limits);
  yield* warningsSection(report, limits);
  yield* slowerBlocks(report, limits);
  yield* viewTableBlocks(report, limits, maxLength);

  const overview = [...gridBlocks(report, limits), ...timeBlocks(report, limits)].filter(Boolean);
  const otherEvents = otherEventBlocks(report, limits).filter(Boolean);
  if (report.status === 'ok') {
    // A report that passed should take only a few lines, so its overview is folded too.
    const details = [...overview, ...otherEvents].join('\n\n');
    if (details) yield folded('Details', details);
    return;
  }
  yield* overview;
  const details = otherEvents.join('\n\n');
  // With a limit of 0 there is only the note that the events were left out, which needs no folding.
  if (limits.otherEvents === 0) yield details;
  else if (details) yield folded(plural(report.restCount, 'other event'), details);
}

function figuresLine(report: Report): string {
  const { run } = report;
  const parts = [
    ...listFigures(report).map(({ text, isBold }) => (isBold ? `**${text}**` : text)),
    run.commit && link(code(shortCommit(run.commit)), commitUrl(run)),
    runUrl(run) && link(describeRun(run), runUrl(run)),
  ];
  return parts.filter(Boolean).join(' · ');
}

function* failuresSection(report: Report, limits: Limits): Generator<string> {
  const count = report.failures.length;
  if (count > 0) yield `#### ${failuresTitle(report)}`;
  for (const [index, item] of listFailures(report, limits.failures).entries()) {
    yield* failureBlocks(report.run, item, limits);
    if (index < limits.failuresWithOutput) {
      yield outputBlock(item, limits, maxOpenLines(item.finding, count));
    }
  }
  yield omittedNote(count - limits.failures, 'failure');
}

/**
 * How many lines of output a failure may show without folding them. The causes should be on the
 * first screen, so output is open only where it is short and pushes no other failure's cause down.
 */
function maxOpenLines({ causes, event }: Finding, failureCount: number): number {
  if (causes.size === 0) return failureCount > 2 ? MAX_OPEN_LINES_AMONG_MANY : MAX_OPEN_LINES;
  const saysMoreThanCause = event.output?.trim().includes('\n');
  return failureCount === 1 && saysMoreThanCause ? MAX_OPEN_LINES : 0;
}

function* warningsSection(report: Report, limits: Limits): Generator<string> {
  const warnings = listWarnings(report);
  if (warnings.length > 0) yield '#### Warnings';
  for (const item of warnings.slice(0, limits.warnings)) {
    yield warningBlock(report.run, item, limits);
    yield outputBlock(item, limits, 0);
  }
  yield omittedNote(warnings.length - limits.warnings, 'warning');
}

function* viewTableBlocks(
  { tables }: Report,
  { tableRows, textLength }: Limits,
  maxLength: number,
): Generator<string> {
  if (tableRows === 0) {
    yield omittedNote(tables.length, 'table');
    return;
  }
  for (const { type, table } of tables) {
    yield `#### ${renderName(type)}`;
    yield textUpTo(tableAsMarkdown(table, tableRows, textLength), maxLength).trimEnd();
  }
}
