import { existsSync } from 'node:fs';
import type { JsonObject } from '../event/json.js';
import { RANK } from '../event/level.js';
import { reaches } from '../event/tally.js';
import { runOf, type Run } from '../github/run.js';
import { SUMMARY_BYTES, summaryRoom, writeSummary } from '../github/summary.js';
import { createDrafter } from '../read/drafts.js';
import { findAnyFiles } from '../read/paths.js';
import { readRecords } from '../read/reader.js';
import { withoutRepeats, type Source } from '../read/source.js';
import type { Redacted } from '../redact/redactor.js';
import type { Markdown } from '../render/markdown.js';
import { reportAsCsv, reportAsJson } from '../report/data.js';
import { fitMarkdown } from '../report/fit.js';
import { Ledger } from '../report/ledger.js';
import { buildReport, type Report, type Table } from '../report/model.js';
import { reportAsText } from '../report/text.js';
import { settle } from '../report/verdict.js';
import { recordOf } from '../views/view.js';
import { EVENTS_FOLDER } from '../workspace/events-file.js';
import { replaceFile } from '../workspace/write.js';
import { Intake } from './intake.js';
import { failOn } from './log.js';
import { printDocument, textStyle } from './publish.js';
import { Faults, type Command, type Session } from './session.js';
import { namedSources } from './sources.js';
import { locate, locateEventsFile, warnIfVanished } from './store.js';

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
      'No events were found, so nothing is known to have passed. Were the artifacts downloaded?',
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

async function compose(
  session: Session,
  run: Run,
  faults: Faults,
  exports: string[],
): Promise<Report> {
  const { settings, redactor, ci } = session;
  const named = Boolean(settings.from) || session.operands.length > 0;
  const found = named ? [] : defaultSources(session, faults, exports);
  const intake = new Intake(session, faults, {
    level: 'INFO',
    component: settings.component,
    type: settings.type,
  });
  const draftOf = createDrafter((warning) => session.tell('warning', warning));
  // A reused runner keeps the files of other runs. Files that the user named are all meant.
  const runs = named || !run.id ? undefined : [run.id, ci?.runId];
  const ledger = new Ledger();

  for await (const parts of readRecords([...found, ...namedSources(session)])) {
    for (const { records } of parts) {
      const wanted = records.filter(
        (record) =>
          !runs ||
          record.kind === 'fields' ||
          !record.draft.ci?.runId ||
          runs.includes(record.draft.ci.runId),
      );
      const drafts = wanted.map(draftOf);
      const events = await intake.admit(drafts);
      events.forEach((event, at) => {
        if (wanted[at]?.kind === 'job') ledger.addJob(event);
        else ledger.add(event, drafts[at]?.ts !== undefined);
      });
    }
  }

  const outside = {
    ci,
    jobStatus: settings['job-status'],
    conclusion: run.conclusion,
    now: session.host.now(),
  };
  const entries = settle(ledger, outside, (event) => redactor.events([event]));
  const tables = (intake.views?.types ?? []).flatMap((type): Table[] => {
    const view = intake.views?.get(type);
    const records = entries
      .filter(({ event }) => event.type === type)
      .map(({ event }) => recordOf(event) as Redacted<JsonObject>);
    const sheet =
      view && records.length > 0
        ? faults.attempt(() => intake.views?.sheet(view, records))
        : undefined;
    return sheet ? [{ type, sheet }] : [];
  });
  const title = redactor.text(settings.title ?? run.workflow ?? 'Status');
  return buildReport(entries, {
    title,
    run,
    tables,
    fields: intake.fields,
    leastRank: RANK[settings['log-level']],
  });
}

/** The job's own file and the downloaded ones, but no report that was exported among them. */
function defaultSources(session: Session, faults: Faults, exports: readonly string[]): Source[] {
  const { root } = session;
  const file = faults.attempt(() => locateEventsFile(session));
  if (file) warnIfVanished(session, file);
  const own = file && existsSync(file.real) ? findAnyFiles(root, root, file.relative) : [];
  const others = findAnyFiles(root, root, EVENTS_FOLDER).filter(
    ({ name }) => !name.endsWith('.md') && !exports.includes(name),
  );
  return withoutRepeats([...own, ...others]);
}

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
