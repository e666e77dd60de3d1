import { stringifyJson } from '../base/json.js';
import type { Ci, StatusEvent } from '../event/event.js';

/**
 * Serialises each event as a line, with `ci` last. `ci` is about half of a line and neighbouring
 * events share it, so it is serialised only when it changes.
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
