import { isoTime } from '../base/iso-time.js';
import type { Ci } from '../event/event.js';

/** Expands the placeholders of a path to write. Other braces are part of the name. */
export function expandPath(template: string, job: string, ci: Ci | undefined, now: number): string {
  const date = isoTime(now);
  const values: Record<string, string> = {
    job,
    run: ci?.runId ?? 'local',
    attempt: String(ci?.attempt ?? 1),
    yyyy: date.slice(0, 4),
    MM: date.slice(5, 7),
    dd: date.slice(8, 10),
  };
  return template.replace(
    /\{(job|run|attempt|yyyy|MM|dd)\}/g,
    (_all, key: string) => values[key] ?? '',
  );
}
