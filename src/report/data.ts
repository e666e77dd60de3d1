import { textOf } from '../event/json.js';
import { csv } from '../render/csv.js';
import { inertJson } from '../render/json.js';
import type { Finding } from './findings.js';
import type { Leg } from './leg.js';
import { logUrl, runUrl, sourceUrl } from './links.js';
import type { Report } from './model.js';

const SLOWEST = 20;

/** The report for programs. Later releases may add fields, and raise `version` for any other change. */
export function reportAsJson(report: Report): string {
  const { status, counts, title, durationMs, run } = report;
  const legOf = ({ name, ci }: Leg): object => ({
    name,
    job: ci.job,
    matrix: ci.matrix,
    attempt: ci.attempt,
    url: logUrl(run, ci),
  });
  const findingOf = ({ event, count, legs, outputs }: Finding): object => ({
    component: event.component,
    message: event.message,
    count,
    legs: [...legs].filter(({ name }) => name).map(legOf),
    data: event.data,
    source: event.source && { ...event.source, url: sourceUrl(run, event.source) },
    outputs: [...outputs.values()].map(({ text }) => text),
  });
  return inertJson({
    version: 1,
    status,
    counts,
    title,
    durationMs,
    commit: run.commit,
    url: runUrl(run),
    failures: report.failures.map(findingOf),
    warnings: report.warnings.map(findingOf),
    retried: report.retried.map(findingOf),
    grid: report.grid.rows.map((leg) => ({
      ...legOf(leg),
      components: Object.fromEntries(leg.levels),
    })),
    slowest: report.timed
      .slice(0, SLOWEST)
      .map(({ event: { component, message }, leg, durationMs }) => ({
        component,
        message,
        durationMs,
        leg: leg.name || undefined,
      })),
  });
}

/** Every event that counts, one a row. */
export function reportAsCsv({ entries }: Report): Iterable<string> {
  function* rows(): Generator<string[]> {
    yield [
      'ts',
      'level',
      'component',
      'message',
      'leg',
      'attempt',
      'type',
      'task',
      'state',
      'durationMs',
      'file',
      'line',
      'data',
      'output',
    ];
    for (const { event, leg } of entries) {
      const { ts, level, component, message, type, task, state, durationMs, source, data, output } =
        event;
      const where = [leg.name, leg.ci.attempt];
      yield [
        ts,
        level,
        component,
        message,
        ...where,
        type,
        task,
        state,
        durationMs,
        source?.file,
        source?.line,
        data,
        output,
      ].map(textOf);
    }
  }
  return csv(rows());
}
