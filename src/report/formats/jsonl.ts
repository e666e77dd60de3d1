import { eventLines } from '../../workspace/event-lines.js';
import { checkHasEveryEvent } from '../memory-limit.js';
import type { Report } from '../model.js';

const EVENTS_PER_PART = 500;

/** Every event of every leg, as it is stored. Attempts that a re-run has replaced come first. */
export function* reportAsJsonLines(report: Report): Generator<string> {
  const legs = [...report.replacedLegs, ...report.legs];
  checkHasEveryEvent({ legs });
  for (const { entries } of legs) {
    for (let at = 0; at < entries.length; at += EVENTS_PER_PART) {
      yield* eventLines(entries.slice(at, at + EVENTS_PER_PART).map(({ event }) => event));
    }
  }
}
