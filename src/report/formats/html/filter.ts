import { LEVELS, parseLevel, type Level } from '../../../event/level.js';
import { emptyCounts, type Counts } from '../../../event/tally.js';
import type { Extras, PageData, EventRow } from './data.js';

/** Which events the reader wants to see. An empty field matches everything. */
export interface Filter {
  search: string;
  levels: readonly Level[];
  job: string;
  component: string;
  /** Counts from 1. */
  page: number;
}

export const NO_FILTER: Filter = { search: '', levels: [], job: '', component: '', page: 1 };

/** A word, or a phrase in quotes, whose closing quote may not be typed yet: `db "timed out`. */
const TERM = /"([^"]*)"?|\S+/g;
const MAX_TERMS = 20;
const MAX_TERM_LENGTH = 500;

/** For example, `#q=timeout&level=warn,err&job=test`. */
export function toUrlHash({ search, levels, job, component, page }: Filter): string {
  const parts = {
    q: search,
    level: levels.join().toLowerCase(),
    job,
    component,
    page: page > 1 ? String(page) : '',
  };
  const query = new URLSearchParams(Object.entries(parts).filter(([, value]) => value));
  return `#${query.toString().replaceAll('%2C', ',')}`;
}

/** Ignores anything that it does not understand. */
export function parseUrlHash(hash: string): Filter {
  const query = new URLSearchParams(hash.replace(/^#/, ''));
  const part = (name: string): string => query.get(name) ?? '';
  const levels = part('level').split(',').map(parseLevel);
  return {
    search: part('q'),
    levels: LEVELS.filter((level) => levels.includes(level)),
    job: part('job'),
    component: part('component'),
    page: /^[1-9]\d{0,8}$/.test(part('page')) ? Number(part('page')) : 1,
  };
}

/** Returns a pattern for each term, which matches it literally and ignores case. */
export function parseSearch(search: string): RegExp[] {
  return [...search.matchAll(TERM)]
    .map(([word, phrase]) => (phrase ?? word).slice(0, MAX_TERM_LENGTH))
    .filter(Boolean)
    .slice(0, MAX_TERMS)
    .map((term) => new RegExp(term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i'));
}

/** The texts that are shown only when a line is expanded. */
export function extraTexts({ causes = [], output, source, facts, step }: Extras): string[] {
  const causeTexts = causes.flatMap((cause) => [cause.text, cause.source?.text]);
  return [...causeTexts, output, source?.text, facts, step?.text].filter(
    (text) => text !== undefined,
  );
}

export interface Selection {
  rows: EventRow[];
  /** These ignore the filter's levels, so that each level's button can show its count. */
  counts: Counts;
}

/** Each term must be somewhere in the event, or in the name of its job. */
export function selectRows({ jobs, rows }: PageData, filter: Filter): Selection {
  const terms = parseSearch(filter.search);
  const termsByJob = jobs.map(({ name }) =>
    filter.job && filter.job !== name ? undefined : terms.filter((term) => !term.test(name)),
  );
  const selection: Selection = { rows: [], counts: emptyCounts() };
  for (const row of rows) {
    const [job, level, component] = row;
    if (filter.component && filter.component !== component) continue;
    if (!termsByJob[job]?.every((term) => rowMatches(row, term))) continue;
    selection.counts[level]++;
    if (filter.levels.length === 0 || filter.levels.includes(level)) selection.rows.push(row);
  }
  return selection;
}

function rowMatches([, , component, , message, data, extras]: EventRow, term: RegExp): boolean {
  if (term.test(message) || term.test(data) || term.test(component)) return true;
  return extras !== undefined && extraTexts(extras).some((text) => term.test(text));
}
