import { clip } from '../../../render/clip.js';
import { escapeControls } from '../../../render/inert.js';
import { checkMemory } from '../../../system/memory.js';
import type { Leg } from '../../leg.js';
import { logUrl } from '../../links.js';
import type { Report } from '../../model.js';
import type { Job } from './data.js';

const MAX_NAME_LENGTH = 300;

export type Jobs = ReadonlyMap<Leg, Job>;

/** A name as the page shows it and filters by it. A lone surrogate would not survive in a URL. */
export function displayName(text: string): string {
  return escapeControls(clip(text, MAX_NAME_LENGTH)).replace(/\p{Surrogate}/gu, '\ufffd');
}

/** Gives every leg a unique name, in the grid's order. Duplicates get `#2`, `#3` and so on. */
export function nameJobs({ grid, legs, run }: Report): Jobs {
  const jobs = new Map<Leg, Job>();
  // Each name in use, with the last number that was given to a duplicate of it.
  const taken = new Map<string, number>();
  for (const leg of new Set([...grid.rows, ...legs])) {
    checkMemory();
    const base = displayName(leg.name) || 'Outside any job';
    let [name, number] = [base, taken.get(base) ?? 1];
    while (taken.has(name)) name = `${base} #${++number}`;
    taken.set(name, 1).set(base, number);
    jobs.set(leg, { name, url: logUrl(run, leg.ci) });
  }
  return jobs;
}
