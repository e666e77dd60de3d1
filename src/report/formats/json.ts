import type { Cause, Source } from '../../event/event.js';
import type { Run } from '../../github/run.js';
import { inertJsonObject } from '../../render/json.js';
import type { Entry, Timed } from '../leg.js';
import type { Finding } from '../findings.js';
import { logUrl, runUrl, sourceUrl } from '../links.js';
import type { Report } from '../model.js';
import { comparisonOf, namedLegs, notesOf, otherAttemptsOf } from '../story.js';

const SLOWEST = 20;

/** The report for programs. Later releases may add fields, and raise `version` for any other change. */
export function reportAsJson(report: Report): Iterable<string> {
  const { status, verdict, counts, tests, title, durationMs, run } = report;
  const findings = (list: readonly Finding[]): Iterable<object> =>
    lazily(list, (each) => findingOf(run, each));
  return inertJsonObject({
    version: 1,
    status,
    verdict,
    counts,
    tests,
    title,
    durationMs,
    commit: run.commit,
    url: runUrl(run),
    failures: findings(report.failures),
    warnings: findings(report.warnings),
    retried: findings(report.retried),
    rerun: findings(report.rerun),
    slower: report.slower.map(({ leg, step, ...times }) => ({
      leg: legOf(run, { leg, step }),
      ...times,
    })),
    grid: lazily(report.grid.rows, (leg) => ({
      ...legOf(run, { leg }),
      result: leg.result,
      components: Object.fromEntries(leg.levels),
    })),
    slowest: report.timed.slice(0, SLOWEST).map(timedOf),
    slowestTests: report.slowestTests.slice(0, SLOWEST).map(timedOf),
  });
}

function* lazily<T>(items: readonly T[], map: (item: T) => object): Generator<object> {
  for (const item of items) yield map(item);
}

function legOf(run: Run, { leg: { name, ci }, step }: Pick<Entry, 'leg' | 'step'>): object {
  const { job, matrix, attempt } = ci;
  return { name, job, matrix, attempt, step: step?.name, url: logUrl(run, ci, step) };
}

function findingOf(run: Run, finding: Finding): object {
  const { event, count, causes, outputs, onlyOn } = finding;
  const linked = (source: Source | undefined): object | undefined =>
    source && { ...source, url: sourceUrl(run, source) };
  const causeOf = ({ text, source }: Cause): object => ({ text, source: linked(source) });
  const attempts = otherAttemptsOf(finding).map(({ number, event: { causes, output } }) => ({
    number,
    causes: causes?.map(causeOf),
    output,
  }));
  return {
    component: event.component,
    message: event.message,
    count,
    legs: namedLegs(finding).map((entry) => legOf(run, entry)),
    data: event.data,
    source: linked(event.source),
    causes: causes.size > 0 ? [...causes.values()].map(({ cause }) => causeOf(cause)) : undefined,
    outputs: [...outputs.values()].map(({ text }) => text),
    attempts: attempts.length > 0 ? attempts : undefined,
    unfinished: event.unfinished,
    onlyOn: onlyOn?.value,
    baseline: comparisonOf(finding),
    note: notesOf(finding).join(' ') || undefined,
  };
}

function timedOf({ event: { component, message }, leg, durationMs }: Timed): object {
  return { component, message, durationMs, leg: leg.name || undefined };
}
