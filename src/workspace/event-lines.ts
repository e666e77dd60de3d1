import { stringifyJson } from '../base/json.js';
import type { Ci, StatusEvent } from '../event/event.js';

/**
 * The line that stores each event, with its newline. `ci` comes last. It is about half of a line and
 * neighbouring events share it, so it is serialised only when it changes.
 */
export function eventLines(events: readonly StatusEvent[]): string[] {
  let ci: Ci | undefined;
  let ending = '}\n';
  return events.map((event) => {
    if (event.ci !== ci) {
      ci = event.ci;
      ending = ci ? `,"ci":${stringifyJson(ci)}}\n` : '}\n';
    }
    return stringifyJson({ ...event, ci: undefined }).slice(0, -1) + ending;
  });
}
