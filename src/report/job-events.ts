// A report is made of events. This words a job's steps and failures as events.
import type { Draft } from '../event/event.js';
import { judge } from '../event/evidence.js';
import type { Level } from '../event/level.js';
import { evidenceOfJob } from '../triage/evidence.js';
import type { Failure } from '../triage/failures.js';
import type { TriagedJob } from '../triage/jobs.js';
import { hasEnded, periodOf, type Step } from '../triage/runs.js';

/** The event of a step, or of the job itself. */
export interface JobEvent {
  draft: Draft;
  failure?: Failure;
}

/** The runner's own steps. While they pass, they would only make the grid wider. */
const RUNNER_STEP =
  /^(?:Set up job|Complete job|Set up runner|Complete runner|Stop containers|Post .*)$/;
const CONCLUSIONS = new Map<string, { level: Level; verb: string }>([
  ['success', { level: 'OK', verb: 'succeeded' }],
  ['skipped', { level: 'SKIP', verb: 'was skipped' }],
  ['cancelled', { level: 'SKIP', verb: 'was cancelled' }],
  ['neutral', { level: 'INFO', verb: 'ended as neutral' }],
]);

/** In the order of the steps. Of a job that is still running, only the failed steps are listed. */
export function describeJob(triaged: TriagedJob): JobEvent[] {
  const { job, failures, isReporting } = triaged;
  const failed = (failure: Failure): JobEvent => ({
    draft: describeFailure(triaged, failure),
    failure,
  });
  const events = job.steps.flatMap((step): JobEvent[] => {
    const failure = failures.find((each) => each.step === step);
    if (failure) return [failed(failure)];
    return hasEnded(job) && step.conclusion ? [{ draft: describeConclusion(triaged, step) }] : [];
  });
  events.push(...failures.filter(({ step }) => !step).map(failed));

  // The job gets an event of its own only if those of its steps do not show how it ended.
  const { hasPassed, gap } = judge(evidenceOfJob(job));
  const own = describeConclusion(triaged, undefined);
  if (hasPassed && !events.some(({ draft }) => draft.level === own.level)) {
    events.push({ draft: own });
  } else if (gap && failures.length === 0 && !isReporting) {
    events.push({ draft: { ...own, level: gap.level, message: gap.reason } });
  }
  return events;
}

export function describeFailure(triaged: TriagedJob, failure: Failure): Draft {
  const { step, wasStopped, explanation } = failure;
  const { causes = [], output, exitCode } = explanation ?? {};
  const stopped =
    triaged.job.conclusion === 'timed_out' ? 'timed out' : 'was cancelled or timed out';
  return {
    ...describe(triaged, step, wasStopped ? stopped : 'failed'),
    ...(causes.length > 0 && { causes, source: causes[0]?.source }),
    ...(wasStopped && { unfinished: true }),
    level: 'ERR',
    data: exitCode === undefined ? undefined : { exitCode },
    output,
  };
}

/** A conclusion that we do not know is a warning, so that it never looks like a pass. */
function describeConclusion(triaged: TriagedJob, step: Step | undefined): Draft {
  const { conclusion = 'nothing' } = step ?? triaged.job;
  const unknown = { level: 'WARN', verb: `ended as ${conclusion}` } as const;
  const { level, verb } = CONCLUSIONS.get(conclusion) ?? unknown;
  const isHidden = step && level !== 'WARN' && RUNNER_STEP.test(step.name);
  return { ...describe(triaged, step, verb), level: isHidden ? 'DEBUG' : level };
}

/** Without a step, the event is about the job. */
function describe(
  { job, commonStepName }: TriagedJob,
  step: Step | undefined,
  verb: string,
): Draft {
  const work = step ?? job;
  const period = work.conclusion === 'skipped' ? undefined : periodOf(work);
  const time = period && {
    ts: new Date(period.end).toISOString(),
    durationMs: period.end - period.start,
  };
  if (!step) return { component: 'job', message: `Job ${verb}`, ...time };
  const component = commonStepName(step.name);
  return { component, message: `${step.name === component ? 'Step' : step.name} ${verb}`, ...time };
}
