import type { Json } from '../../base/json.js';
import type { Evidence } from '../../event/evidence.js';
import { connect, tokenOf, type Api } from '../../github/api.js';
import { findBaseline } from '../../triage/baseline.js';
import { describeApiError, factsOf, isRefusal } from '../../github/errors.js';
import { evidenceOfRun } from '../../triage/evidence.js';
import { latestJobs, listJobs, type Job, type JobList } from '../../triage/attempts.js';
import type { WorkflowRun } from '../../github/requests.js';
import { runOf, type Run } from '../../github/run.js';
import type { RecordedJob } from '../../report/join.js';
import { logUrl } from '../../report/links.js';
import { listed } from '../../report/story.js';
import type { Uses } from '../session.js';
import { openRepository } from '../sources.js';
import type { RunName } from '../../settings/values.js';
import { createHeapKeeper } from '../../system/heap.js';
import { casesOf, investigate } from '../../triage/jobs.js';
import type { BaseJob } from '../../triage/compare.js';
import { LogReader } from '../../github/runs/log-reader.js';
import { recordOf } from '../../report/job-events.js';
import { settledJobs } from '../../triage/job-list.js';
import { targetOf, type Target } from '../../github/runs/target.js';

export interface RunRecord {
  run: Run;
  jobs: RecordedJob[];
  /** Nothing if the report rests on events alone. */
  evidence?: Evidence;
}

type RunUses = Uses<'settings' | 'host' | 'root' | 'ci' | 'redactor' | 'frontend' | 'tell'>;

/** Of the hundred requests that a report may cost, the rest is for the comment. */
const MOST_REQUESTS = 86;
const NO_SUCH_RUN = 'the token may not read this run, or there is no such one.';
const NEEDS = 'The token needs the permission "actions: read".';

/** Reads GitHub's record of a run: its jobs, the logs of those that failed, and its baseline. */
export async function readRun(session: RunUses, name: RunName, current: Run): Promise<RunRecord> {
  const { settings, host, redactor, ci } = session;
  const target = targetOf(session, name, current);
  const { id, repository } = target.run;
  const failed = (cause: string): RunRecord => {
    const gap = {
      level: 'ERR',
      reason: `Cannot list the jobs of run ${id}: ${cause}`,
    } as const;
    return { run: target.run, jobs: [], evidence: { end: gap, outcome: gap } };
  };
  const token = tokenOf(settings['github-token'], host.env);
  if (!token) {
    return failed(`there is no token. Set github-token, or GH_TOKEN for the command. ${NEEDS}`);
  }

  const api = await connect(host.env, token, repository);
  const fetchJobs = (): Promise<JobList> =>
    listJobs(api, Number(id), (text) => redactor.text(text));
  let first: JobList;
  try {
    first = await fetchJobs();
  } catch (error) {
    const cause = describeApiError(error, NO_SUCH_RUN);
    return failed(isRefusal(error) ? `${cause} ${NEEDS}` : cause);
  }
  const { own, fetchError, ...described } = await describeRun(api, target, first.jobs);
  const isOwnRun = ci?.runId === id;
  // The event that triggered this workflow tells how the attempt ended that it is about.
  const conclusion =
    described.run.conclusion ?? (isOwnRun ? undefined : own?.conclusion) ?? undefined;
  const run = { ...described.run, conclusion };
  const hasEnded = conclusion !== undefined || own?.status === 'completed';
  const state = isOwnRun ? 'own' : hasEnded ? 'ended' : 'running';
  // A re-run may have begun since the attempt that triggered this workflow.
  const attempt = name.attempt ?? (isOwnRun || target.env ? undefined : run.attempt);
  const ownJob = isOwnRun ? { id: ci.jobId, key: ci.job, runner: host.env.RUNNER_NAME } : undefined;
  const { list, jobs, reporting, running } = await settledJobs(first, {
    fetchJobs,
    latest: (all) => latestJobs(all, { attempt, conclusion }),
    ownJob,
    // Someone who asks about a run that is under way does not wait for it.
    waitsForJobs: state !== 'running',
  });
  if (running.length > 0) {
    const names = listed(
      running.map((job) => job.name),
      10,
    );
    const advice = isOwnRun ? ' Name every job in "needs".' : '';
    session.tell('warning', `Not every job has ended: ${names}.${advice}`);
  }
  const cases = casesOf(jobs, reporting, await baselineOf(session, api, run, own));
  const checkout = isOwnRun ? openRepository(session) : undefined;
  const now = performance.now();
  const reader = new LogReader({
    api,
    redactor,
    repository,
    keepHeapSmall: createHeapKeeper(host.v8Version),
    findFile: checkout && ((spelled) => checkout.find(spelled)),
    limits: {
      silenceMs: 12_000,
      msPerMegabyte: 1000,
      waitUntil: now + 4000,
      stopAt: now + 120_000,
      hasRoom: () => api.requests < MOST_REQUESTS && performance.now() < now + 120_000,
    },
  });
  // A log is two requests.
  await investigate(cases, reader, (MOST_REQUESTS - api.requests) / 2 - 2);
  for (const warning of logWarnings(reader.errors)) session.tell('warning', warning);
  const context = { repository, runId: id, workflow: run.workflow };
  return {
    run,
    jobs: cases.map((each) => recordOf(each, context)),
    evidence: evidenceOfRun({ id, list, fetchError, state, conclusion }),
  };
}

/** One for each cause. A log that has expired or was never written gets none. */
function logWarnings(errors: readonly unknown[]): Set<string> {
  const warnings = errors.flatMap((error) => {
    const { status } = factsOf(error);
    if (status === 404 || status === 410) return [];
    return status === 403
      ? `GitHub refused the logs (403), so causes are missing. ${NEEDS}`
      : `A log was not read, so its causes are missing: ${describeApiError(error, '')}`;
  });
  return new Set(warnings);
}

/** Of a run that cannot be fetched, the jobs tell what they can. */
async function describeRun(
  api: Api,
  { run, env }: Target,
  [job]: readonly Job[],
): Promise<{ run: Run; own?: WorkflowRun; fetchError?: string }> {
  const run_id = Number(run.id);
  const attempt = env && run.attempt;
  let fetchError: string | undefined;
  const own = await api
    .retrying(() =>
      attempt
        ? api.request('getRunAttempt', { run_id, attempt_number: attempt })
        : api.request('getRun', { run_id }),
    )
    .then(
      ({ data }) => data,
      (error: unknown) => void (fetchError = describeApiError(error, NO_SUCH_RUN)),
    );
  if (!env) return { run, own, fetchError };
  // Only its name is wanted, which the run has in some form too.
  const workflow =
    own &&
    (await api
      .retrying(() => api.request('getWorkflow', { workflow_id: own.workflow_id }))
      .then(
        ({ data }) => data,
        () => undefined,
      ));
  // In the shape of the event that a finished run triggers.
  const workflow_run = own ?? { id: run_id, name: job?.workflow_name, head_sha: job?.head_sha };
  return {
    own,
    fetchError,
    run: runOf(env, { workflow_run, workflow, repository: own?.repository } as unknown as Json),
  };
}

async function baselineOf(
  { settings, redactor, frontend, tell }: RunUses,
  api: Api,
  run: Run,
  own: WorkflowRun | undefined,
): Promise<BaseJob[]> {
  const wanted = settings.baseline ?? 'auto';
  if (wanted === 'none') return [];
  try {
    const base =
      wanted === 'auto'
        ? own && (await findBaseline(api, run, own))
        : (await api.retrying(() => api.request('getRun', { run_id: Number(wanted) }))).data;
    if (!base) return [];
    const { jobs: all } = await listJobs(api, base.id, (text) => redactor.text(text));
    const branch = redactor.text(base.head_branch ?? `run ${base.id}`);
    return latestJobs(all, { conclusion: base.conclusion ?? undefined }).map((job) => ({
      job,
      branch,
      urlOf: (step) => logUrl(run, { runId: String(base.id), jobId: String(job.id) }, step),
    }));
  } catch (error) {
    const cause = describeApiError(error, 'there is no such run.');
    tell(
      wanted === 'auto' ? 'note' : 'warning',
      `${frontend.label('baseline')}: Nothing is compared: ${cause}`,
    );
    return [];
  }
}
