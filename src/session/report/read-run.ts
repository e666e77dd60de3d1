// Reads GitHub's record of the run that a report is about, and warns of whatever is missing from it.
import type { Evidence } from '../../event/evidence.js';
import { connect, findToken } from '../../github/api.js';
import { describeApiError, errorDetails, isRefusal } from '../../github/errors.js';
import type { RunContext } from '../../github/run-context.js';
import { RunFetcher } from '../../github/runs/fetcher.js';
import { investigate } from '../../github/runs/investigate.js';
import { resolveTarget, type Target } from '../../github/runs/target.js';
import { listSome } from '../../report/finding-text.js';
import type { RunReference } from '../../settings/values.js';
import { createMemoryCheck } from '../../system/heap.js';
import { evidenceOfRun } from '../../triage/evidence.js';
import type { Subject, Triage } from '../../triage/index.js';
import type { TriagedJob } from '../../triage/jobs.js';
import type { Uses } from '../session.js';
import { openRepository } from '../sources.js';

export interface RunRecord {
  run: RunContext;
  jobs: TriagedJob[];
  /** Undefined if the report rests on events alone. */
  evidence?: Evidence;
}

type RunUses = Uses<'settings' | 'host' | 'root' | 'ci' | 'redactor' | 'frontend' | 'tell'>;

const NO_SUCH_RUN = 'the token may not read this run, or there is no such one.';
const NEEDS_PERMISSION = 'The token needs the permission "actions: read".';
const MAX_NAMED_JOBS = 10;

/** `current` is the run that the report would be about without `from-run`. */
export async function readRun(
  session: RunUses,
  name: RunReference,
  current: RunContext,
): Promise<RunRecord> {
  const { settings, host, redactor, frontend } = session;
  const target = resolveTarget(name, current, host.env, frontend.label('from-run'));
  const token = findToken(settings['github-token'], host.env);
  if (!token) {
    const advice = 'Set github-token, or GH_TOKEN for the command.';
    return withoutJobs(target, `there is no token. ${advice} ${NEEDS_PERMISSION}`);
  }

  const subject = describeSubject(session, name, target);
  const checkout = subject.reporter && openRepository(session);
  const fetcher = new RunFetcher(await connect(host.env, token, target.run.repository), target, {
    redactor,
    keepHeapSmall: createMemoryCheck(host.v8Version),
    findFile: checkout && ((path) => checkout.find(path)),
  });
  const result = await investigate(subject, fetcher);
  if ('listError' in result) {
    const cause = describeApiError(result.listError, NO_SUCH_RUN);
    return withoutJobs(
      target,
      isRefusal(result.listError) ? `${cause} ${NEEDS_PERMISSION}` : cause,
    );
  }

  warnOfGaps(session, subject, result, fetcher.logs.errors);
  const { jobs, list, state, conclusion, runError } = result;
  const fetchError = runError === undefined ? undefined : describeApiError(runError, NO_SUCH_RUN);
  return {
    run: { ...fetcher.context, conclusion },
    jobs,
    evidence: evidenceOfRun({ id: target.run.id, list, fetchError, state, conclusion }),
  };
}

function describeSubject(
  { settings, ci, host }: RunUses,
  name: RunReference,
  target: Target,
): Subject {
  const { run } = target;
  const isOwnRun = ci?.runId === run.id;
  const isFromEvent = !isOwnRun && !target.env;
  const baseline = settings.baseline ?? 'auto';
  return {
    runId: Number(run.id),
    // The event names its attempt, and a re-run may have begun since.
    attempt: name.attempt ?? (isFromEvent ? run.attempt : undefined),
    conclusion: run.conclusion,
    reporter: isOwnRun
      ? { jobId: ci.jobId, jobKey: ci.job, runnerName: host.env.RUNNER_NAME }
      : undefined,
    isReportingAttempt: isOwnRun && !target.env,
    baseline: baseline === 'auto' || baseline === 'none' ? baseline : Number(baseline),
  };
}

function withoutJobs({ run }: Target, cause: string): RunRecord {
  const gap = { level: 'ERR', reason: `Cannot list the jobs of run ${run.id}: ${cause}` } as const;
  return { run, jobs: [], evidence: { end: gap, outcome: gap } };
}

function warnOfGaps(
  { tell, frontend }: RunUses,
  subject: Subject,
  { running, baselineError }: Triage,
  logErrors: readonly unknown[],
): void {
  if (running.length > 0) {
    const names = running.map((job) => job.name);
    const advice = subject.reporter ? ' Name every job in "needs".' : '';
    tell('warning', `Not every job has ended: ${listSome(names, MAX_NAMED_JOBS)}.${advice}`);
  }
  if (baselineError !== undefined) {
    const cause = describeApiError(baselineError, 'there is no such run.');
    const kind = subject.baseline === 'auto' ? 'note' : 'warning';
    tell(kind, `${frontend.label('baseline')}: Nothing is compared: ${cause}`);
  }
  for (const warning of new Set(logErrors.flatMap(describeLogError))) tell('warning', warning);
}

/** A log that has expired, or was never written, is not worth a warning. */
function describeLogError(error: unknown): string[] {
  const { status } = errorDetails(error);
  if (status === 404 || status === 410) return [];
  if (status === 403) {
    return [`GitHub refused the logs (403), so causes are missing. ${NEEDS_PERMISSION}`];
  }
  return [`A log was not read, so its causes are missing: ${describeApiError(error, '')}`];
}
