import { clip } from '../../../render/clip.js';
import { visible } from '../../../render/inert.js';
import { checkMemory } from '../../../system/memory.js';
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
  // Each name that is taken, with the last number that a namesake got.
  const taken = new Map<string, number>();
  for (const leg of new Set([...grid.rows, ...legs])) {
    checkMemory();
    const base = nameOf(leg.name) || 'Outside any job';
    let [name, number] = [base, taken.get(base) ?? 1];
    while (taken.has(name)) name = `${base} #${++number}`;
    taken.set(name, 1).set(base, number);
    jobs.set(leg, { name, url: logUrl(run, leg.ci) });
  }
  return jobs;
}
