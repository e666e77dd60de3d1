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
    return stringifyJson(withoutCi(event)).slice(0, -1) + ending;
  });
}

const BASIC_KEYS = new Set(['v', 'id', 'ts', 'level', 'component', 'message', 'data', 'ci']);

/** An event with only the basic keys gets their standard order. Any other keeps the order it has. */
function withoutCi(event: StatusEvent): StatusEvent {
  for (const key in event) {
    const isSet = event[key as keyof StatusEvent] !== undefined;
    if (isSet && !BASIC_KEYS.has(key)) return { ...event, ci: undefined };
  }
  const { v, id, ts, level, component, message, data } = event;
  return { v, id, ts, level, component, message, data };
}
