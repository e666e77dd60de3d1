import { reaches } from '../event/tally.js';
import { runOf } from '../github/run.js';
import { SUMMARY_BYTES, summaryRoom, writeSummary } from '../github/summary.js';
import type { Markdown } from '../render/markdown.js';
import { reportAsCsv, reportAsJson } from '../report/data.js';
import { fitMarkdown } from '../report/fit.js';
import type { Report } from '../report/model.js';
import { reportAsText } from '../report/text.js';
import { replaceFile } from '../workspace/write.js';
import { compose } from './compose.js';
import { failOn } from '../session/fail-on.js';
import { printDocument, textStyle } from '../session/publish.js';
import { Faults } from '../session/faults.js';
import type { Command, Session } from '../session/session.js';
import { locate } from '../session/store.js';

export const report: Command = async (session) => {
  const { settings, host, surface } = session;
  const faults = new Faults();
  const run = runOf(host.env);
  const exports = (settings.export ?? []).flatMap(
    (path) => faults.attempt(() => locate(session, 'export', path)) ?? [],
  );
  const result = await compose(
    session,
    run,
    faults,
    exports.map(({ relative }) => relative),
  );
  const { status, counts } = result;

  await print(session, result).catch((error: unknown) => faults.add(error));
  if (status === 'empty') {
    session.tell(
      'warning',
      'No events were found, so nothing is known to have passed. Name them, or download them to status-events/.',
    );
  }
  if (settings.summary ?? true) faults.attempt(() => summarise(session, result));
  for (const file of exports) {
    faults.attempt(() =>
      replaceFile(file, rendered(result, file.relative.split('.').at(-1)?.toLowerCase())),
    );
  }
  const url =
    settings.comment === 'never'
      ? ''
      : await (await import('./comment.js')).comment(session, result, run);
  surface.setOutputs({ status, counts: JSON.stringify(counts), 'comment-url': url ?? '' });

  faults.raise();
  const trips =
    status === 'empty' ? settings['fail-on'] !== 'never' : reaches(counts, settings['fail-on']);
  return trips ? failOn(session, status) : 0;
};

function asSummary(report: Report, room: number): Markdown | undefined {
  return fitMarkdown(report, { room, size: (text) => Buffer.byteLength(text), timeline: true });
}

function rendered(report: Report, format: string | undefined): Iterable<string> {
  if (format === 'csv') return reportAsCsv(report);
  return [format === 'json' ? reportAsJson(report) : (asSummary(report, SUMMARY_BYTES) ?? '')];
}

async function print(session: Session, report: Report): Promise<void> {
  const {
    format,
    timestamps,
    'max-length': maxLength,
    'component-width': componentWidth,
  } = session.settings;
  if (format === 'json') return session.host.stdout.write(reportAsJson(report));
  if (format !== 'text') return printDocument(session, rendered(report, format));
  session.host.stdout.write(
    reportAsText(report, { ...(await textStyle(session)), timestamps, maxLength, componentWidth }),
  );
}

function summarise(session: Session, report: Report): void {
  const room = summaryRoom(session.host.env);
  if (room === undefined) return;
  const markdown = asSummary(report, room);
  if (markdown) writeSummary(session.host.env, markdown);
  else session.tell('warning', 'The job summary of this step is full, so the report is not in it.');
}
