import { groupBy } from '../base/group.js';
import { toNumber } from '../base/json.js';
import type { SafeEvent } from '../redact/redactor.js';
import { keyOfCause } from '../cause/key.js';
import type { FailedAttempt } from './event-context.js';
import type { Entry } from './leg.js';
import { withoutNumbers } from './findings.js';

export interface Outcomes {
  failures: Entry[];
  warnings: Entry[];
  /** Commands that passed only after a retry. */
  retried: Entry[];
}

const MAX_ATTEMPTS = 3;

/**
 * Sorts the errors and warnings of one leg. A retried command logs a warning for each failed attempt.
 * Their output is shown with the command instead, since the first often explains the others.
 */
export function sortByOutcome(entries: readonly Entry[]): Outcomes {
  const result: Outcomes = { failures: [], warnings: [], retried: [] };
  const warnings = entries.filter(({ event }) => event.level === 'WARN');
  const byTask = groupBy(warnings, ({ event }) => event.task);
  const ends = new Map<string | undefined, SafeEvent>();

  for (const entry of entries) {
    const { event } = entry;
    const wasRetried = event.state === 'done' && (toNumber(event.data?.attempts) ?? 0) > 1;
    const earlier = wasRetried ? (byTask.get(event.task) ?? []).map((each) => each.event) : [];
    if (wasRetried) ends.set(event.task, event);
    if (event.level === 'ERR') {
      result.failures.push(
        wasRetried ? { ...entry, attempts: differentAttempts(event, earlier) } : entry,
      );
    } else if (wasRetried && event.level === 'OK') {
      const [first = event] = earlier;
      const { output, causes, source } = first;
      const attempts = differentAttempts(first, earlier);
      result.retried.push({ ...entry, event: { ...event, output, causes, source }, attempts });
    }
  }
  for (const entry of warnings) {
    const end = ends.get(entry.event.task);
    const noOutput = { output: undefined, causes: undefined, source: undefined };
    if (!end) result.warnings.push(entry);
    else if (end.level !== 'OK') {
      result.warnings.push({ ...entry, event: { ...entry.event, ...noOutput } });
    }
  }
  return result;
}

/** Equal for two attempts that failed in the same way. */
export function failureKey({ causes: [cause] = [], output = '' }: SafeEvent): string {
  return cause ? keyOfCause(cause) : withoutNumbers(output);
}

function differentAttempts(shown: SafeEvent, attempts: readonly SafeEvent[]): FailedAttempt[] {
  const seen = new Set([failureKey(shown), '']);
  return attempts
    .map((event, index) => ({ number: index + 1, event }))
    .filter(({ event }) => !seen.has(failureKey(event)) && seen.add(failureKey(event)))
    .slice(0, MAX_ATTEMPTS);
}
