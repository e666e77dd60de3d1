import { plural } from '../../../base/words.js';
import { textUpTo } from '../../../render/chunks.js';
import { clip } from '../../../render/clip.js';
import { code, folded, link, prose } from '../../../render/markdown.js';
import { tableAsMarkdown } from '../../../render/table/markdown.js';
import type { Finding } from '../../findings.js';
import { VERDICTS, figuresOf, type Verdict } from '../../headline.js';
import { commitUrl, runUrl } from '../../links.js';
import type { Report } from '../../model.js';
import { failureBlocks, outputBlock, warningBlock } from './finding.js';
import { NAME_LENGTH, more, type Limits } from './limits.js';
import { MARKS, RECOVERED_MARK } from './marks.js';
import { gridBlocks, restBlocks, slowerBlocks, timeBlocks } from './overview.js';

export function heading(title: string, verdict: Verdict): string {
  const { mark, words } = VERDICTS[verdict];
  return `### ${mark} ${prose(clip(title, NAME_LENGTH))} ${words}`;
}

/** The report as blocks of Markdown, each of them complete unless it is longer than `room`. */
export function* reportBlocks(report: Report, limits: Limits, room: number): Generator<string> {
  const { status, verdict } = report;
  yield heading(report.title, verdict);
  yield headline(report);
  if (verdict === 'empty') yield 'No events were found, so nothing is known to have passed.';
  yield* failures(report, limits);
  yield* warnings(report, limits);
  yield* slowerBlocks(report, limits);

  for (const { type, table } of limits.tableRows > 0 ? report.tables : []) {
    yield `#### ${prose(clip(type, NAME_LENGTH))}`;
    yield textUpTo(tableAsMarkdown(table, limits.tableRows, limits.textLength), room).trimEnd();
  }
  if (limits.tableRows === 0) yield more(report.tables.length, 'table');

  const overview = [...gridBlocks(report, limits), ...timeBlocks(report, limits)].filter(Boolean);
  const others = restBlocks(report, limits);
  // A green report is a few lines.
  if (status !== 'ok') yield* overview;
  const hidden = [...(status === 'ok' ? overview : []), ...others].filter(Boolean).join('\n\n');
  if (limits.rest === 0 && status !== 'ok') yield hidden;
  else if (hidden) {
    yield folded(status === 'ok' ? 'Details' : plural(report.restCount, 'other event'), hidden);
  }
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

function* failures({ failures, verdict, run }: Report, limits: Limits): Generator<string> {
  if (failures.length > 0) yield verdict === 'unfinished' ? '#### Unfinished' : '#### Failures';
  for (const [index, finding] of failures.slice(0, limits.failures).entries()) {
    const mark = finding.event.unfinished ? VERDICTS.unfinished.mark : MARKS.ERR;
    yield* failureBlocks(finding, { run, limits, mark });
    if (index >= (limits.explained ?? Infinity)) continue;
    const summary = finding.event.unfinished ? 'Last output' : 'Output';
    yield outputBlock(finding, limits, summary, openLinesOf(finding, failures.length));
  }
  yield more(failures.length - limits.failures, 'failure');
}

/** The first screen is for causes. Output stands open only where it is short and pushes none away. */
function openLinesOf({ causes, event }: Finding, failureCount: number): number {
  if (causes.size === 0) return failureCount > 2 ? 3 : 12;
  const addsToCause = event.output?.trim().includes('\n');
  return failureCount === 1 && addsToCause ? 12 : 0;
}

function* warnings(report: Report, limits: Limits): Generator<string> {
  const recovered = { mark: RECOVERED_MARK, summary: 'The attempt that failed' };
  const all = [
    ...report.retried.map((finding) => ({
      finding,
      ...recovered,
      suffix: ' passed only after a retry',
    })),
    ...report.rerun.map((finding) => ({ finding, ...recovered })),
    ...report.warnings.map((finding) => ({ finding, mark: MARKS.WARN, summary: 'Details' })),
  ];
  if (all.length > 0) yield '#### Warnings';
  for (const { finding, summary, ...look } of all.slice(0, limits.warnings)) {
    yield warningBlock(finding, { ...look, run: report.run, limits });
    yield outputBlock(finding, limits, summary);
  }
  yield more(all.length - limits.warnings, 'warning');
}
