import { LEVELS, parseLevel, type Level } from '../../../event/level.js';
import { noCounts, type Counts } from '../../../event/tally.js';
import type { Extras, PageData, Row } from './data.js';

/** What the reader has asked for. An empty part lets everything through. */
export interface Filter {
  search: string;
  levels: readonly Level[];
  job: string;
  component: string;
  /** From 1. */
  page: number;
}

export const NO_FILTER: Filter = { search: '', levels: [], job: '', component: '', page: 1 };

/** A word, or a phrase in quotes, whose closing quote may not be typed yet: `db "timed out`. */
const TERM = /"([^"]*)"?|\S+/g;
const MOST_TERMS = 20;
const TERM_LENGTH = 500;

/** `#q=timeout&level=warn,err&job=test`. */
export function addressOf({ search, levels, job, component, page }: Filter): string {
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

/** What it does not understand, it leaves out. */
export function filterOf(address: string): Filter {
  const query = new URLSearchParams(address.replace(/^#/, ''));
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

/** A pattern for each term. It matches the term literally, in any case. */
export function termsOf(search: string): RegExp[] {
  return [...search.matchAll(TERM)]
    .map(([word, phrase]) => (phrase ?? word).slice(0, TERM_LENGTH))
    .filter(Boolean)
    .slice(0, MOST_TERMS)
    .map((term) => new RegExp(term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i'));
}

/** The texts that show once a line is unfolded. */
export function textsOf({ causes = [], output, source, facts, step }: Extras): string[] {
  const told = causes.flatMap((cause) => [cause.text, cause.source?.text]);
  return [...told, output, source?.text, facts, step?.text].filter((text) => text !== undefined);
}

export interface Selection {
  rows: Row[];
  /** As they would be with every level let through. */
  counts: Counts;
}

/** Each term must be somewhere in the event, or in the name of its job. */
export function select({ jobs, rows }: PageData, filter: Filter): Selection {
  const terms = termsOf(filter.search);
  const termsByJob = jobs.map(({ name }) =>
    filter.job && filter.job !== name ? undefined : terms.filter((term) => !term.test(name)),
  );
  const selection: Selection = { rows: [], counts: noCounts() };
  for (const row of rows) {
    const [job, level, component] = row;
    if (filter.component && filter.component !== component) continue;
    if (!termsByJob[job]?.every((term) => holds(row, term))) continue;
    selection.counts[level]++;
    if (filter.levels.length === 0 || filter.levels.includes(level)) selection.rows.push(row);
  }
  return selection;
}

function holds([, , component, , message, data, extras]: Row, term: RegExp): boolean {
  if (term.test(message) || term.test(data) || term.test(component)) return true;
  return extras !== undefined && textsOf(extras).some((text) => term.test(text));
}
