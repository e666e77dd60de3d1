// The events as they are embedded in the page, for its script to read. Each is a tuple, because keys
// would double the size.
import type { Level } from '../../../event/level.js';

export interface PageData {
  jobs: Job[];
  rows: EventRow[];
}

export interface Job {
  /** Unique, so it also identifies the job in the page's URL. */
  name: string;
  /** The URL of its log. */
  url?: string;
}

export type EventRow = [
  job: number,
  level: Level,
  component: string,
  ts: string,
  message: string,
  /** `key=value` for each scalar of the data, joined by tabs. Tabs in the text itself are replaced. */
  data: string,
  extras?: Extras,
];

export interface Extras {
  durationMs?: number;
  /** The fields to show on the event's line, if not all of `data`. See `packFields`. */
  fields?: [sharedLength: number, rest: string];
  source?: LinkedText;
  causes?: { text: string; source?: LinkedText }[];
  output?: string;
  /** The type, the task and the like, in the same form as `data`. */
  facts?: string;
  /** The step in the job's log. */
  step?: LinkedText;
}

export interface LinkedText {
  text: string;
  url?: string;
}

/** The fields that are shown usually start as `data` does, so only what follows is stored. */
export function packFields(shown: string, data: string): Extras['fields'] {
  const all = data.replaceAll('\t', ' ');
  if (shown === all) return undefined;
  let length = 0;
  while (length < shown.length && shown[length] === all[length]) length++;
  return [length, shown.slice(length)];
}

export function unpackFields([, , , , , data, extras]: EventRow): string {
  const [length, rest] = extras?.fields ?? [data.length, ''];
  return data.slice(0, length).replaceAll('\t', ' ') + rest;
}
