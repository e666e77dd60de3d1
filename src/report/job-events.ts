import type { Ci, Draft } from '../event/event.js';
import { judge } from '../event/evidence.js';
import type { Level } from '../event/level.js';
import { evidenceOfJob } from '../triage/evidence.js';
import { hasFailed, periodOf, wasStopped, type Job, type Step } from '../triage/attempts.js';
import type { RecordedJob, RecordedStep } from './join.js';
import type { Result } from './leg.js';
import type { Case } from '../triage/jobs.js';
import { slowerIn } from '../triage/compare.js';
import type { Trouble } from '../triage/failures.js';

/** The runner's own steps, which would only widen the grid while they pass. */
const ROUTINE =
  /^(?:Set up job|Complete job|Set up runner|Complete runner|Stop containers|Post .*)$/;
const OUTCOMES: Record<string, [Level, string]> = {
  success: ['OK', 'succeeded'],
  skipped: ['SKIP', 'was skipped'],
  cancelled: ['SKIP', 'was cancelled'],
  neutral: ['INFO', 'ended as neutral'],
};

function resultOf(job: Job): Result | undefined {
  if (job.status !== 'completed') return 'running';
  if (hasFailed(job)) return 'failed';
  if (wasStopped(job)) return 'unfinished';
  return job.conclusion === 'success'
    ? 'passed'
    : job.conclusion === 'skipped'
      ? 'skipped'
      : undefined;
}

/** Turns what is known of a job into the drafts of its leg. */
export function recordOf(each: Case, run: Ci): RecordedJob {
  const { job, identity, troubles, rerun, base } = each;
  const ciOf = ({ id, run_attempt }: Job, attempt = run_attempt): Ci => ({
    ...run,
    job: job.name,
    jobId: String(id),
    attempt,
  });
  const troubled = (trouble: Trouble): RecordedStep => troubleStep(each, trouble);
  const hasEnded = job.status === 'completed';
  const steps = (job.steps ?? []).flatMap((step) => {
    const trouble = troubles.find((other) => other.step === step);
    if (trouble) return [troubled(trouble)];
    return hasEnded && step.conclusion ? [{ draft: plainDraft(each, step) }] : [];
  });
  steps.push(...troubles.filter(({ step }) => !step).map(troubled));

  const { hasPassed, gap } = judge(evidenceOfJob(job));
  const own = plainDraft(each, undefined);
  if (hasPassed && !steps.some(({ draft }) => draft.level === own.level)) {
    steps.push({ draft: own });
  } else if (gap && troubles.length === 0 && !each.isReporting) {
    steps.push({ draft: { ...own, level: gap.level, message: gap.reason } });
  }
  return {
    // The time of a job that was carried over belongs to the attempt in which it ran.
    ci: ciOf(job, job.copies.at(-1)?.run_attempt),
    ids: job.copies.map(({ id }) => String(id)),
    replacedIds: job.replaced.map(({ id }) => String(id)),
    identity,
    result: each.isReporting ? undefined : resultOf(job),
    period: hasEnded && job.conclusion !== 'skipped' ? periodOf(job) : undefined,
    steps,
    rerun: (rerun?.troubles ?? []).map((trouble) => {
      const { draft, background } = troubled(trouble);
      const message = `Failed in attempt ${rerun?.job.run_attempt}, and passed on a re-run`;
      return {
        ci: ciOf(rerun?.job ?? job),
        draft: { ...draft, level: 'WARN', message },
        background,
      };
    }),
    slower: base ? slowerIn(job, base) : [],
  };
}

function draftOf({ job, componentOf }: Case, step: Step | undefined, verb: string): Draft {
  const component = step ? componentOf(step) : 'job';
  const subject = !step ? 'Job' : step.name === component ? 'Step' : step.name;
  const period = (step ?? job).conclusion === 'skipped' ? undefined : periodOf(step ?? job);
  const time = period && {
    ts: new Date(period.end).toISOString(),
    durationMs: period.end - period.start,
  };
  return { component, message: `${subject} ${verb}`, ...time };
}

/** An ending that we do not know is no pass. */
function plainDraft(each: Case, step: Step | undefined): Draft {
  const word = (step ?? each.job).conclusion ?? 'nothing';
  const [level, verb] = Object.hasOwn(OUTCOMES, word)
    ? (OUTCOMES[word] as [Level, string])
    : (['WARN', `ended as ${word}`] as const);
  const isRoutine = step && level !== 'WARN' && ROUTINE.test(step.name);
  return { ...draftOf(each, step, verb), level: isRoutine ? 'DEBUG' : level };
}

function troubleStep(each: Case, { step, unfinished, found, baseline }: Trouble): RecordedStep {
  const stopped = each.job.conclusion === 'timed_out' ? 'timed out' : 'was cancelled or timed out';
  const { causes = [], output, exitCode } = found ?? {};
  return {
    draft: {
      ...draftOf(each, step, unfinished ? stopped : 'failed'),
      ...(causes.length > 0 && { causes, source: causes[0]?.source }),
      ...(unfinished && { unfinished }),
      level: 'ERR',
      data: exitCode === undefined ? undefined : { exitCode },
      output,
    },
    background: {
      step: step && { name: step.name, number: step.number },
      unread: !found && !unfinished,
      baseline,
    },
    period: periodOf(step ?? each.job),
  };
}
