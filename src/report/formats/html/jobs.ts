import { clip } from '../../../render/clip.js';
import { visible } from '../../../render/inert.js';
import type { Leg } from '../../leg.js';
import { logUrl } from '../../links.js';
import type { Report } from '../../model.js';
import type { Job } from './data.js';

const NAME_LENGTH = 300;

export type Jobs = ReadonlyMap<Leg, Job>;

/** A name as the page shows it and filters by it. */
export function nameOf(text: string): string {
  return visible(clip(text, NAME_LENGTH)).replace(/\p{Surrogate}/gu, '\ufffd');
}

/** Every leg, in the grid's order. Namesakes are numbered. */
export function jobsOf({ grid, legs, run }: Report): Jobs {
  const jobs = new Map<Leg, Job>();
  const taken = new Set<string>();
  for (const leg of new Set([...grid.rows, ...legs])) {
    const base = nameOf(leg.name) || 'Outside any job';
    let name = base;
    for (let number = 2; taken.has(name); number++) name = `${base} #${number}`;
    taken.add(name);
    jobs.set(leg, { name, url: logUrl(run, leg.ci) });
  }
  return jobs;
}
