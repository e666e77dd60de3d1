// Chooses the events that fit in the page, and converts them to the form in which it embeds them.
import { isObject, toText, type Json } from '../../../base/json.js';
import type { Source } from '../../../event/event.js';
import type { Counts } from '../../../event/tally.js';
import type { RunContext } from '../../../github/run-context.js';
import { clipMiddle } from '../../../render/clip.js';
import { escapeControls } from '../../../render/inert.js';
import { visibleLines } from '../../../render/visible-lines.js';
import { checkMemory } from '../../../system/memory.js';
import type { Entry } from '../../leg.js';
import { logUrl } from '../../links.js';
import type { Report } from '../../model.js';
import { describeSource } from '../findings.js';
import { packFields, type Extras, type LinkedText, type EventRow } from './data.js';
import { displayName, type Jobs } from './jobs.js';
import { embeddedJson } from './serialize.js';

export interface PageLimits {
  events: number;
  bytes: number;
}

/** Up to this size, a browser opens and filters the page without a noticeable wait. */
export const PAGE_LIMITS: PageLimits = { events: 200_000, bytes: 50_000_000 };

/** For a message, an output, or all the data of one event. */
const MAX_TEXT_LENGTH = 100_000;

export interface Rows {
  rows: EventRow[];
  leftOut: Counts;
}

/** Keeps the most important events that fit. The rows are in their original order, job by job. */
export function buildRows(report: Report, jobs: Jobs, limits: PageLimits): Rows {
  const lists = [...jobs.keys()].map((leg) => leg.entries);
  const kept = lists.map(() => new Map<Entry, EventRow>());
  const leftOut = { ...report.counts };
  let { events, bytes } = limits;
  for (const [entry, job] of byPriority(lists)) {
    checkMemory();
    const row = toRow(entry, job, report);
    bytes -= Buffer.byteLength(embeddedJson(row));
    if (--events < 0 || bytes < 0) break;
    kept[job]?.set(entry, row);
    leftOut[entry.event.level]--;
  }
  const rows = lists.flatMap((entries, job) =>
    entries.map((entry) => kept[job]?.get(entry)).filter((row) => row !== undefined),
  );
  return { rows, leftOut };
}

/** The highest first. */
const PRIORITIES = ['error', 'warning', 'task', 'routine', 'debug'] as const;

function priority({ event: { level, task } }: Entry): (typeof PRIORITIES)[number] {
  if (level === 'ERR') return 'error';
  if (level === 'WARN') return 'warning';
  return level === 'DEBUG' ? 'debug' : task ? 'task' : 'routine';
}

/** Within each priority the jobs take turns, so that a verbose job cannot crowd out the others. */
function* byPriority(lists: readonly Entry[][]): Generator<[entry: Entry, job: number]> {
  for (const wanted of PRIORITIES) {
    let queues = lists.map((all, job) => ({
      job,
      entries: all.filter((entry) => priority(entry) === wanted),
    }));
    for (let turn = 0; queues.length > 0; turn++) {
      queues = queues.filter(({ entries }) => turn < entries.length);
      for (const { job, entries } of queues) yield [entries[turn] as Entry, job];
    }
  }
}

export function linkedSource(run: RunContext, source: Source): LinkedText {
  const { text, url } = describeSource(run, source);
  return { text: escapeControls(text), url };
}

function clipText(text: string): string {
  return visibleLines(clipMiddle(text, MAX_TEXT_LENGTH));
}

function toRow({ event, leg, step }: Entry, job: number, { run, detailOf }: Report): EventRow {
  const { level, component, ts, message, durationMs, source, causes, output } = event;
  const { type, task, state, test, unfinished } = event;
  const data = clipMiddle(toPairs(event.data ?? {}).join('\t'), MAX_TEXT_LENGTH);
  const extras: Extras = {
    durationMs,
    fields: packFields(detailOf(event), data),
    source: source && linkedSource(run, source),
    causes: causes?.map((cause) => ({
      text: clipText(cause.text),
      source: cause.source && linkedSource(run, cause.source),
    })),
    output: output && clipText(output.trimEnd()),
    facts: toPairs({ type, task, state, test, unfinished }).join('\t') || undefined,
    step: step && { text: displayName(step.name), url: logUrl(run, leg.ci, step) },
  };
  const row: EventRow = [
    job,
    level,
    displayName(component),
    escapeControls(ts),
    clipText(message.trim()),
    data,
  ];
  if (Object.values(extras).some((value) => value !== undefined)) row.push(extras);
  return row;
}

/** Flattens an object to pairs such as `err.code=ENOENT`. An array stays JSON. */
function toPairs(object: Record<string, Json | undefined>, prefix = ''): string[] {
  return Object.entries(object).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const path = prefix + escapeControls(key);
    return isObject(value) && Object.keys(value).length > 0
      ? toPairs(value, `${path}.`)
      : `${path}=${value === null ? 'null' : visibleLines(toText(value))}`;
  });
}
