import { reaches } from '../../event/tally.js';
import { outcomeOf } from '../../triage/evidence.js';
import { runOf } from '../../github/run.js';
import { SUMMARY_BYTES, summaryRoom, writeSummary } from '../../github/summary.js';
import type { Markdown } from '../../render/markdown.js';
import { reportAsCsv } from '../../report/formats/csv.js';
import { reportAsJson } from '../../report/formats/json.js';
import { fitMarkdown } from '../../report/formats/markdown/fit.js';
import type { Report } from '../../report/model.js';
import { reportAsText } from '../../report/formats/text.js';
import { compose } from '../../session/report/read-events.js';
import { Exports } from '../../session/report/exports.js';
import type { RunRecord } from '../../session/report/read-run.js';
import { failOn } from '../../session/fail-on.js';
import { printDocument, printInert, textStyle } from '../../session/publish.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import type { Command, Session, Uses } from '../../session/session.js';

export const report: Command = async (session) => {
  const { settings, frontend } = session;
  const errors = new DeferredErrors();
  const record = await recordOfRun(session);
  const exports = new Exports(session);
  const result = await compose(session, record, errors, exports);
  const { status, counts } = result;

  await print(session, result).catch((error: unknown) => errors.add(error));
  if (result.isEmpty && !result.isFinal) {
    session.tell('warning', 'No job is known to have ended, so nothing is known to have passed.');
  } else if (result.verdict === 'empty') {
    session.tell(
      'warning',
      'No events were found, so nothing is known to have passed. Name them, or download them to status-events/.',
    );
  }
  if (settings.summary ?? true) errors.attempt(() => summarise(session, result));
  for (const target of exports.targets) {
    await rendered(result, target.spelled.split('.').at(-1)?.toLowerCase())
      .then((parts) => exports.write(target, parts))
      .catch((error: unknown) => errors.add(error));
  }
  const url =
    settings.comment === 'never'
      ? ''
      : await (await import('../../session/report/comment.js')).comment(session, result);
  errors.attempt(() =>
    frontend.setOutputs({ status, counts: JSON.stringify(counts), 'comment-url': url ?? '' }),
  );

  errors.raise();
  const trips = result.isEmpty
    ? settings['fail-on'] !== 'never'
    : reaches(counts, settings['fail-on']);
  return trips ? failOn(session, status) : 0;
};

async function recordOfRun(session: Session): Promise<RunRecord> {
  const { settings, host, frontend } = session;
  const [run, name] = [runOf(host.env), settings['from-run']];
  if (name) return (await import('../../session/report/read-run.js')).readRun(session, name, run);
  if (settings.baseline !== undefined) {
    session.tell(
      'warning',
      `${frontend.label('baseline')}: has no effect without ${frontend.label('from-run')}.`,
    );
  }
  const { conclusion } = run;
  const outcome = conclusion === undefined ? undefined : outcomeOf('The run', conclusion);
  return { run, jobs: [], evidence: outcome && { end: 'reached', outcome } };
}

function asSummary(report: Report, room: number): Markdown | undefined {
  return fitMarkdown(report, { room, size: (text) => Buffer.byteLength(text), timeline: true });
}

async function rendered(report: Report, format: string | undefined): Promise<Iterable<string>> {
  if (format === 'html') {
    return (await import('../../report/formats/html/index.js')).reportAsHtml(report);
  }
  if (format === 'csv') return reportAsCsv(report);
  return format === 'json' ? reportAsJson(report) : [asSummary(report, SUMMARY_BYTES) ?? ''];
}

async function print(
  session: Uses<'settings' | 'host' | 'palette'>,
  report: Report,
): Promise<void> {
  const {
    format,
    timestamps,
    'max-length': maxLength,
    'component-width': componentWidth,
  } = session.settings;
  if (format === 'json') return printInert(session.host, reportAsJson(report));
  if (format !== 'text') return printDocument(session.host, await rendered(report, format));
  printInert(
    session.host,
    reportAsText(report, { ...(await textStyle(session)), timestamps, maxLength, componentWidth }),
  );
}

function summarise(session: Uses<'host' | 'tell'>, report: Report): void {
  const room = summaryRoom(session.host.env);
  if (room === undefined) return;
  const markdown = asSummary(report, room);
  if (markdown) writeSummary(session.host.env, markdown);
  else session.tell('warning', 'The job summary of this step is full, so the report is not in it.');
}
