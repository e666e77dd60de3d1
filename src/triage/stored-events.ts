// A failure can be known twice: from GitHub's record of a step, and from an event that the step stored.
import { causeKey } from '../cause/key.js';
import type { StatusEvent } from '../event/event.js';
import type { Failure } from './failures.js';
import { TIME_PRECISION_MS, periodOf, type Job, type Period } from './runs.js';

/** A shorter message could be in a step's output by chance. */
const MIN_QUOTED_LENGTH = 9;

/** Returns a test for whether an error that the job stored describes this failure. */
export function matchStoredErrors(
  { step, wasStopped, explanation }: Failure,
  job: Job,
  jobPeriod: Period | undefined,
): (event: StatusEvent) => boolean {
  const { causes = [], output = '' } = explanation ?? {};
  const logged = causeKey([output, ...causes.map(({ text }) => text)].join('\n'));
  const isInLog = (text: string): boolean =>
    text.length >= MIN_QUOTED_LENGTH && logged.includes(causeKey(text));

  return (event) => {
    if (wasStopped) return Boolean(event.unfinished);
    if (happenedIn(periodOf(step ?? job), event)) return true;
    if (isInLog(event.message) || event.causes?.some(({ text }) => isInLog(text))) return true;
    // Otherwise it counts only if nothing speaks against it: its time is not that of another step,
    // and it has no causes that differ from those in the log.
    return !happenedIn(jobPeriod, event) && (causes.length === 0 || !event.causes);
  };
}

function happenedIn(period: Period | undefined, { ts }: StatusEvent): boolean {
  const time = Date.parse(ts);
  return period !== undefined && time >= period.start && time < period.end + TIME_PRECISION_MS;
}
