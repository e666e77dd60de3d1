// The events as the page holds them for its script. Rows are tuples, since keys would double them.
import type { Level } from '../../../event/level.js';

export interface PageData {
  jobs: Job[];
  rows: Row[];
}

export interface Job {
  /** No two are the same, so it also names the job in the address. */
  name: string;
  /** Of its log. */
  url?: string;
}

export type Row = [
  job: number,
  level: Level,
  component: string,
  ts: string,
  message: string,
  /** `key=value` for each scalar of the data, with tabs between. No text of the page has a tab. */
  data: string,
  extras?: Extras,
];

export interface Extras {
  durationMs?: number;
  /** The fields on the line, unless they are all of the data. Their start is mostly the data's. */
  fields?: [sharedLength: number, rest: string];
  source?: Place;
  causes?: { text: string; source?: Place }[];
  output?: string;
  /** Further facts, such as the type, spelled like the data. */
  facts?: string;
  /** The step in the job's log. */
  step?: Place;
}

export interface Place {
  text: string;
  url?: string;
}

/** The `fields` of a row whose line shows `shown`. */
export function packFields(shown: string, data: string): Extras['fields'] {
  const all = data.replaceAll('\t', ' ');
  if (shown === all) return undefined;
  let length = 0;
  while (length < shown.length && shown[length] === all[length]) length++;
  return [length, shown.slice(length)];
}

export function fieldsOf([, , , , , data, extras]: Row): string {
  const [length, rest] = extras?.fields ?? [data.length, ''];
  return data.slice(0, length).replaceAll('\t', ' ') + rest;
}
