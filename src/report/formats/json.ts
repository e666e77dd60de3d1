import type { Cause, Source } from '../../event/event.js';
import type { RunContext } from '../../github/run-context.js';
import { inertJsonObject } from '../../render/json.js';
import type { Finding } from '../findings.js';
import type { Entry, TimedEntry } from '../leg.js';
import { logUrl, runUrl, sourceUrl } from '../links.js';
import type { Report } from '../model.js';
import { comparisonOf, namedLegs, notesOf, otherAttemptsOf } from '../finding-text.js';

const MAX_SLOWEST = 20;

/** The report for programs. A release may add fields, but any other change must raise `version`. */
export function reportAsJson(report: Report): Iterable<string> {
  const { status, verdict, counts, tests, title, durationMs, run } = report;
  const findingsToJson = (findings: readonly Finding[]): Iterable<object> =>
    mapLazily(findings, (finding) => findingToJson(run, finding));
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
    failures: findingsToJson(report.failures),
    warnings: findingsToJson(report.warnings),
    retried: findingsToJson(report.retried),
    rerun: findingsToJson(report.rerun),
    slower: report.slower.map(({ leg, step, ...times }) => ({
      leg: legToJson(run, { leg, step }),
      ...times,
    })),
    grid: mapLazily(report.grid.rows, (leg) => ({
      ...legToJson(run, { leg }),
      result: leg.result,
      components: Object.fromEntries(leg.levels),
    })),
    slowest: report.timed.slice(0, MAX_SLOWEST).map(taskToJson),
    slowestTests: report.slowestTests.slice(0, MAX_SLOWEST).map(taskToJson),
  });
}

/** Converts each item only when it is written, so that a long list is not in memory twice. */
function* mapLazily<T>(items: readonly T[], convert: (item: T) => object): Generator<object> {
  for (const item of items) yield convert(item);
}

function legToJson(
  run: RunContext,
  { leg: { name, ci }, step }: Pick<Entry, 'leg' | 'step'>,
): object {
  const { job, matrix, attempt } = ci;
  return { name, job, matrix, attempt, step: step?.name, url: logUrl(run, ci, step) };
}

function findingToJson(run: RunContext, finding: Finding): object {
  const { event, count, outputs, onlyOn } = finding;
  const withUrl = (source: Source | undefined): object | undefined =>
    source && { ...source, url: sourceUrl(run, source) };
  const causeToJson = ({ text, source, kind }: Cause): object => ({
    text,
    source: withUrl(source),
    kind,
  });
  const causes = [...finding.causes.values()].map(({ cause }) => causeToJson(cause));
  const attempts = otherAttemptsOf(finding).map((attempt) => ({
    number: attempt.number,
    causes: attempt.event.causes?.map(causeToJson),
    output: attempt.event.output,
  }));
  return {
    component: event.component,
    message: event.message,
    count,
    legs: namedLegs(finding).map((entry) => legToJson(run, entry)),
    data: event.data,
    source: withUrl(event.source),
    causes: causes.length > 0 ? causes : undefined,
    outputs: [...outputs.values()].map(({ text }) => text),
    attempts: attempts.length > 0 ? attempts : undefined,
    unfinished: event.unfinished,
    onlyOn: onlyOn?.value,
    baseline: comparisonOf(finding),
    note: notesOf(finding).join(' ') || undefined,
  };
}

function taskToJson({ event: { component, message }, leg, durationMs }: TimedEntry): object {
  return { component, message, durationMs, leg: leg.name || undefined };
}
