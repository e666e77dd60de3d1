// Sends a finished report to every place that the settings name.
import { stringifyJson } from '../../base/json.js';
import { SUMMARY_BYTES, summaryRoom, writeSummary } from '../../github/summary.js';
import type { Markdown } from '../../render/markdown.js';
import { reportAsCsv } from '../../report/formats/csv.js';
import { reportAsJson } from '../../report/formats/json.js';
import { reportAsJsonLines } from '../../report/formats/jsonl.js';
import { fitMarkdown } from '../../report/formats/markdown/fit.js';
import { reportAsText } from '../../report/formats/text.js';
import type { Report } from '../../report/model.js';
import type { DeferredErrors } from '../deferred-errors.js';
import { printDocument, printInert, textStyle } from '../publish.js';
import type { Session, Uses } from '../session.js';
import type { Exports } from './exports.js';

/** A place that cannot be written to adds to `errors`, and does not keep the report from the others. */
export async function publishReport(
  session: Session,
  report: Report,
  exports: Exports,
  errors: DeferredErrors,
): Promise<void> {
  const { settings, frontend } = session;
  await print(session, report).catch((error: unknown) => errors.add(error));
  warnIfEmpty(session, report);
  if (settings.summary ?? true) errors.attempt(() => addToSummary(session, report));
  for (const target of exports.targets) {
    const extension = target.givenPath.split('.').at(-1)?.toLowerCase();
    await render(report, extension)
      .then((parts) => exports.write(target, parts))
      .catch((error: unknown) => errors.add(error));
  }
  const commentUrl =
    settings.comment === 'never'
      ? undefined
      : await (await import('./comment.js')).publishComment(session, report);
  errors.attempt(() =>
    frontend.setOutputs({
      status: report.status,
      counts: stringifyJson(report.counts),
      'comment-url': commentUrl ?? '',
    }),
  );
}

function warnIfEmpty({ tell }: Uses<'tell'>, { isEmpty, isFinal, verdict }: Report): void {
  if (isEmpty && !isFinal) {
    tell('warning', 'No job is known to have ended, so nothing is known to have passed.');
  } else if (verdict === 'empty') {
    tell(
      'warning',
      'No events were found, so nothing is known to have passed. Name them, or download them to status-events/.',
    );
  }
}

async function print(
  session: Uses<'settings' | 'host' | 'palette'>,
  report: Report,
): Promise<void> {
  const { host, settings } = session;
  if (settings.format === 'json') return printInert(host, reportAsJson(report));
  if (settings.format !== 'text') return printDocument(host, await render(report, settings.format));
  const style = {
    ...(await textStyle(session)),
    timestamps: settings.timestamps,
    maxLength: settings['max-length'],
    componentWidth: settings['component-width'],
  };
  printInert(host, reportAsText(report, style));
}

function addToSummary({ host, tell }: Uses<'host' | 'tell'>, report: Report): void {
  const room = summaryRoom(host.env);
  if (room === undefined) return;
  const markdown = renderSummary(report, room);
  if (markdown) writeSummary(host.env, markdown);
  else tell('warning', 'The job summary of this step is full, so the report is not in it.');
}

/** `format` is the name of a format or the extension of a file. Any other than these is Markdown. */
async function render(report: Report, format: string | undefined): Promise<Iterable<string>> {
  if (format === 'html') {
    return (await import('../../report/formats/html/index.js')).reportAsHtml(report);
  }
  if (format === 'csv') return reportAsCsv(report);
  if (format === 'json') return reportAsJson(report);
  if (format === 'jsonl') return reportAsJsonLines(report);
  return [renderSummary(report, SUMMARY_BYTES) ?? ''];
}

function renderSummary(report: Report, room: number): Markdown | undefined {
  return fitMarkdown(report, { room, size: (text) => Buffer.byteLength(text), timeline: true });
}
