import { groupBy } from '../base/group.js';
import type { Finding } from './findings.js';
import type { Leg } from './leg.js';

/** Each failure is compared with every leg of its job. GitHub allows 256 legs in a matrix. */
const MAX_LEGS = 1024;

/** Marks each failure that is on every leg with one value of its matrix, and on no other. */
export function markOnlyOn(failures: readonly Finding[], legs: readonly Leg[]): void {
  const matrices = groupBy(legs, ({ identity }) => identity.matrixKey);
  const unread = groupBy(
    failures.flatMap((finding) => [...finding.legs.values()].filter((entry) => entry.unread)),
    ({ event }) => event.component,
  );
  const comparable = new Set(
    [...matrices.values()].filter(
      (matrix) => matrix.length > 1 && matrix.length <= MAX_LEGS && matrix.every(hasFinished),
    ),
  );
  for (const finding of failures) {
    const { component, unfinished } = finding.event;
    const [first] = finding.legs.keys();
    const matrix = matrices.get(first?.identity.matrixKey ?? '') ?? [];
    if (unfinished || !comparable.has(matrix)) continue;

    const peers = matrix.filter(({ levels }) => (levels.get(component) ?? 'SKIP') !== 'SKIP');
    // While a log is unread, all that is known of its leg is that the step failed.
    const of = unread.get(component)?.some(({ leg }) => matrix.includes(leg)) ? 'step' : 'cause';
    const failing =
      of === 'step'
        ? peers.filter(({ levels }) => levels.get(component) === 'ERR')
        : [...finding.legs.keys()];
    const value = findValueOnlyIn(failing, peers);
    if (value) finding.onlyOn = { value, of };
  }
}

/** A leg that was stopped, or still runs, might have failed as well. */
function hasFinished({ result, failures }: Leg): boolean {
  return (
    !['unfinished', 'running', 'unknown'].includes(result ?? '') &&
    !failures.some(({ event }) => event.unfinished)
  );
}

function findValueOnlyIn(failing: readonly Leg[], peers: readonly Leg[]): string | undefined {
  if (failing.length >= peers.length) return undefined;
  for (const [axis, value] of failing[0]?.identity.values ?? []) {
    const having = peers.filter(({ identity }) => identity.values.get(axis) === value);
    if (having.length === failing.length && failing.every((leg) => having.includes(leg))) {
      return value;
    }
  }
  return undefined;
}
