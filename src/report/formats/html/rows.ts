import { isObject, textOf, type Json } from '../../../base/json.js';
import type { Source } from '../../../event/event.js';
import type { Counts } from '../../../event/tally.js';
import { placeOf } from '../../../render/cause.js';
import { clip, clipMiddle } from '../../../render/clip.js';
import { visible } from '../../../render/inert.js';
import { checkMemory } from '../../../system/memory.js';
import type { Entry } from '../../leg.js';
import { PATH_LENGTH, logUrl, sourceUrl } from '../../links.js';
import type { Report } from '../../model.js';
import type { Run } from '../../../github/run.js';
import { packFields, type Extras, type Place, type Row } from './data.js';
import { nameOf, type Jobs } from './jobs.js';
import { embeddedJson, readable } from './serialize.js';

export interface Room {
  events: number;
  bytes: number;
}

/** What a browser still opens and filters at once. */
export const ROOM: Room = { events: 200_000, bytes: 50_000_000 };

/** The most of one message, output or event's data. */
const TEXT_LENGTH = 100_000;

export interface Rows {
  rows: Row[];
  leftOut: Counts;
}

/** The events that fit, job by job. */
export function rowsOf(report: Report, jobs: Jobs, room: Room): Rows {
  const lists = [...jobs.keys()].map((leg) => leg.entries);
  const kept = lists.map(() => new Map<Entry, Row>());
  const leftOut = { ...report.counts };
  let { events, bytes } = room;
  for (const [entry, job] of byWorth(lists)) {
    checkMemory();
    const row = rowOf(entry, job, report);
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

const WORTHS = ['error', 'warning', 'task', 'routine', 'debug'] as const;

function worthOf({ event: { level, task } }: Entry): (typeof WORTHS)[number] {
  if (level === 'ERR') return 'error';
  if (level === 'WARN') return 'warning';
  return level === 'DEBUG' ? 'debug' : task ? 'task' : 'routine';
}

/** Errors first. The jobs take turns, so that a loud one cannot crowd out the others. */
function* byWorth(lists: readonly Entry[][]): Generator<[entry: Entry, job: number]> {
  for (const worth of WORTHS) {
    let queues = lists.map((all, job) => ({ job, own: all.filter((e) => worthOf(e) === worth) }));
    for (let turn = 0; queues.length > 0; turn++) {
      queues = queues.filter(({ own }) => turn < own.length);
      for (const { job, own } of queues) yield [own[turn] as Entry, job];
    }
  }
}

export function sourcePlace(run: Run, source: Source): Place {
  const text = visible(placeOf({ ...source, file: clip(source.file, PATH_LENGTH) }));
  return { text, url: sourceUrl(run, source) };
}

function textIn(text: string): string {
  return readable(clipMiddle(text, TEXT_LENGTH));
}

function rowOf({ event, leg, step }: Entry, job: number, { run, detailOf }: Report): Row {
  const { level, component, ts, message, durationMs, source, causes, output } = event;
  const { type, task, state, test, unfinished } = event;
  const data = clipMiddle(pairsOf(event.data ?? {}).join('\t'), TEXT_LENGTH);
  const extras: Extras = {
    durationMs,
    fields: packFields(detailOf(event), data),
    source: source && sourcePlace(run, source),
    causes: causes?.map((cause) => ({
      text: textIn(cause.text),
      source: cause.source && sourcePlace(run, cause.source),
    })),
    output: output && textIn(output.trimEnd()),
    facts: pairsOf({ type, task, state, test, unfinished }).join('\t') || undefined,
    step: step && { text: nameOf(step.name), url: logUrl(run, leg.ci, step) },
  };
  const row: Row = [job, level, nameOf(component), visible(ts), textIn(message.trim()), data];
  if (Object.values(extras).some((value) => value !== undefined)) row.push(extras);
  return row;
}

/** `err.code=ENOENT` for each value. An array stays JSON. */
function pairsOf(object: Record<string, Json | undefined>, prefix = ''): string[] {
  return Object.entries(object).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const path = prefix + visible(key);
    return isObject(value) && Object.keys(value).length > 0
      ? pairsOf(value, `${path}.`)
      : `${path}=${value === null ? 'null' : readable(textOf(value))}`;
  });
}
