import { toText, type Json } from '../../base/json.js';
import { csv } from '../../render/csv.js';
import type { Entry } from '../leg.js';
import type { Report } from '../model.js';
import { checkHasEveryEvent } from '../memory-limit.js';

/** An exported file is recognised by the first six of these, so keep those in order. */
const COLUMNS: Record<string, (entry: Entry) => Json | undefined> = {
  ts: ({ event }) => event.ts,
  level: ({ event }) => event.level,
  component: ({ event }) => event.component,
  message: ({ event }) => event.message,
  leg: ({ leg }) => leg.name,
  attempt: ({ leg }) => leg.ci.attempt,
  type: ({ event }) => event.type,
  task: ({ event }) => event.task,
  state: ({ event }) => event.state,
  durationMs: ({ event }) => event.durationMs,
  file: ({ event }) => event.source?.file,
  line: ({ event }) => event.source?.line,
  data: ({ event }) => event.data,
  output: ({ event }) => event.output,
};

/** One row for each event of the report. */
export function reportAsCsv(report: Report): Iterable<string> {
  return csv(csvRows(report));
}

function* csvRows(report: Report): Generator<string[]> {
  checkHasEveryEvent(report);
  yield Object.keys(COLUMNS);
  const getters = Object.values(COLUMNS);
  for (const entry of report.entries) yield getters.map((get) => toText(get(entry)));
}
