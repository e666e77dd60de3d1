import { OutOfMemory } from '../system/memory.js';
import { Leg } from './leg.js';
import type { Report } from './model.js';
import type { CountedLegs } from './counted-legs.js';

/**
 * Builds a report, and leaves out half of what is left each time that memory runs out. A report that
 * lacks anything opens with a failure that says so, and `error` is the same message for the step.
 * `isCut` is whether memory has already ended the reading.
 */
export function buildWithinMemory<T>(
  counted: CountedLegs,
  isCut: boolean,
  build: () => T,
): { report: T; error?: OutOfMemory } {
  if (!isCut) {
    const report = unlessOutOfMemory(build);
    if (report) return { report };
  }
  const error = new OutOfMemory(
    'The report is incomplete: its events do not fit',
    'Report on fewer events at a time',
  );
  const notice = new Leg({});
  notice.add(counted.createEvent({ component: 'status', message: error.message }), {
    hasOwnTime: false,
  });
  while (halve(counted.legs)) {
    counted.legs.unshift(notice);
    const report = unlessOutOfMemory(build);
    if (report) return { report, error };
    counted.legs.shift();
  }
  throw error;
}

/** For the formats that list every event. The routine ones are the first to go when memory is short. */
export function checkHasEveryEvent({ legs }: Pick<Report, 'legs'>): void {
  if (legs.some((leg) => leg.hasDropped)) {
    throw new OutOfMemory('The list of every event does not fit', 'Use Markdown or JSON');
  }
}

function unlessOutOfMemory<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof OutOfMemory) return undefined;
    throw error;
  }
}

/** Halves the legs or their events, whichever are more, and keeps failures first. */
function halve(legs: Leg[]): boolean {
  if (legs.length === 0) return false;
  const longest = legs.reduce((most, { entries }) => Math.max(most, entries.length), 0);
  if (legs.length > longest) {
    legs.sort((a, b) => Number(b.failed) - Number(a.failed)).splice(legs.length / 2);
  } else for (const leg of legs) leg.keepWorst(Math.floor(longest / 2));
  return true;
}
