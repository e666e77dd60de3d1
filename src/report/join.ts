import { causeKey } from '../cause/key.js';
import type { Ci, Draft } from '../event/event.js';
import type { Period } from '../triage/attempts.js';
import type { Background } from './background.js';
import { Leg, type Entry, type Identity, type Result } from './leg.js';
import type { Roster, Slower } from './roster.js';

/** What GitHub's record says of a step, or of a job that has none to show. */
export interface RecordedStep {
  draft: Draft;
  background?: Background;
  period?: Period;
}

/** The latest attempt of a job, from GitHub's record of the run. */
export interface RecordedJob {
  ci: Ci;
  /** Its id in each attempt that it was carried over to. */
  ids: string[];
  /** Its ids in the attempts that a re-run has replaced. */
  replacedIds: string[];
  identity: Identity;
  /** Nothing for the job that is writing the report. */
  result?: Result;
  period?: Period;
  steps: RecordedStep[];
  /** What failed in an earlier attempt, if the job passes now. */
  rerun: (RecordedStep & { ci: Ci })[];
  slower: Omit<Slower, 'leg'>[];
}

/** GitHub's times are whole seconds, cut short. */
const SLACK_MS = 1000;

/** Makes a leg of each job, from its steps and the events that it stored. */
export function joinJobs(
  roster: Roster,
  jobs: readonly RecordedJob[],
  stored: readonly Leg[],
  checkEnded: (leg: Leg) => void,
): Leg[] {
  return jobs.flatMap((job) => {
    const own = stored.filter(({ ci }) => job.ids.includes(ci.jobId ?? ''));
    const [leg = new Leg(job.ci), ...others] = own;
    leg.identity = job.identity;
    leg.result = job.result;
    roster.legs.push(leg, ...others);
    if (job.period) leg.span(job.period.start, job.period.end);
    if (job.result !== 'running') for (const each of own) checkEnded(each);

    const told = leg.failures;
    for (const step of job.steps) {
      const same = step.draft.level === 'ERR' ? sameFailures(told, step, job) : [];
      if (same.length === 0) roster.add(leg, step.draft, step.background);
      for (const entry of same) complete(entry, step, roster);
    }
    for (const { ci, draft, background } of job.rerun) {
      const earlier = Object.assign(new Leg(ci), { identity: job.identity });
      roster.rerun.push({ event: roster.eventOf(draft), leg: earlier, ...background });
    }
    roster.slower.push(...job.slower.map((slower) => ({ ...slower, leg })));
    return [leg, ...others];
  });
}

/** The stored failures that are this step's. */
function sameFailures(told: readonly Entry[], step: RecordedStep, job: RecordedJob): Entry[] {
  const { causes = [], output = '', unfinished } = step.draft;
  const said = causeKey([output, ...causes.map(({ text }) => text)].join('\n'));
  const isIn = (period: Period | undefined, { event }: Entry): boolean => {
    const time = Date.parse(event.ts);
    return period !== undefined && time >= period.start && time < period.end + SLACK_MS;
  };
  return told.filter((entry) => {
    const { event } = entry;
    if (unfinished) return event.unfinished;
    if (isIn(step.period, entry)) return true;
    const own = [event.message, ...(event.causes ?? []).map(({ text }) => text)];
    if (own.some((text) => text.length > 8 && said.includes(causeKey(text)))) return true;
    // Neither the times nor the log speak against it.
    return !isIn(job.period, entry) && (causes.length === 0 || !event.causes);
  });
}

/** The stored event was made with the checkout at hand, so only what it lacks is taken from the log. */
function complete(entry: Entry, { draft, background }: RecordedStep, roster: Roster): void {
  entry.step ??= background?.step;
  entry.baseline ??= background?.baseline;
  const { event } = entry;
  if (event.causes || event.output || !(event.task || event.unfinished)) return;
  const { causes, output, source } = roster.eventOf(draft);
  entry.event = { ...event, causes, output, source: event.source ?? source };
}
