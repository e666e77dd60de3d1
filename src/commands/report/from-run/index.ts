import { UserError } from '../../../base/errors.js';
import type { Json } from '../../../base/json.js';
import { connect, describeApiError, tokenOf, type Api } from '../../../github/api.js';
import { findBaseline, type WorkflowRun } from '../../../github/baseline.js';
import { latestJobs, listJobs, type Job, type LatestJob } from '../../../github/jobs.js';
import { runOf, type Run } from '../../../github/run.js';
import type { RecordedJob } from '../../../report/join.js';
import { logUrl } from '../../../report/links.js';
import type { Uses } from '../../../session/session.js';
import { openRepository } from '../../../session/sources.js';
import type { RunName } from '../../../settings/values.js';
import { createHeapKeeper } from '../../../system/heap.js';
import { casesOf, investigate } from './cases.js';
import type { BaseJob } from './compare.js';
import { LogReader } from './logs.js';
import { recordOf } from './record.js';
import { targetOf, type Target } from './target.js';

export interface RunRecord {
  run: Run;
  jobs: RecordedJob[];
  /** Why there are no jobs. */
  error?: UserError;
}

type RunUses = Uses<'settings' | 'host' | 'root' | 'ci' | 'redactor' | 'frontend' | 'tell'>;

/** Of the hundred requests that a report may cost, the rest is for the comment. */
const MOST_REQUESTS = 86;
const NEEDS = 'The token needs the permission "actions: read".';

/** Reads GitHub's record of a run: its jobs, the logs of those that failed, and its baseline. */
export async function readRun(session: RunUses, name: RunName, current: Run): Promise<RunRecord> {
  const { settings, host, redactor, ci } = session;
  const target = targetOf(session, name, current);
  const { id, repository } = target.run;
  const failed = (run: Run, cause: string): RunRecord => ({
    run,
    jobs: [],
    error: new UserError(`Cannot list the jobs of run ${id}: ${cause} ${NEEDS}`),
  });
  const token = tokenOf(settings['github-token'], host.env);
  if (!token) {
    return failed(target.run, 'there is no token. Set github-token, or GH_TOKEN for the command.');
  }

  const api = await connect(host.env, token, repository);
  let all: Job[];
  try {
    all = await listJobs(api, Number(id), (text) => redactor.text(text));
  } catch (error) {
    return failed(
      target.run,
      describeApiError(error, 'the token may not read this run, or there is no such one.'),
    );
  }
  const { run, own } = await describeRun(api, target, all);
  const isOwnRun = ci?.runId === id;
  // A re-run may have begun since the attempt that triggered this workflow.
  const attempt = name.attempt ?? (isOwnRun || target.env ? undefined : run.attempt);
  const jobs = latestJobs(all, { attempt, conclusion: run.conclusion });
  const cases = casesOf(
    jobs,
    isOwnRun ? reportingJob(jobs, ci.jobId) : undefined,
    await baselineOf(session, api, run, own),
  );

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
  if (reader.refusals.has(403)) {
    session.tell('warning', `GitHub refused the logs (403), so causes are missing. ${NEEDS}`);
  }
  const context = { repository, runId: id, workflow: run.workflow };
  return { run, jobs: cases.map((each) => recordOf(each, context)) };
}

/** A run that cannot be fetched has no baseline. Its jobs tell the rest. */
async function describeRun(
  api: Api,
  { run, env }: Target,
  [job]: readonly Job[],
): Promise<{ run: Run; own?: WorkflowRun }> {
  const { actions } = api.rest;
  const run_id = Number(run.id);
  const attempt = env && run.attempt;
  const orNothing = <T>(work: () => Promise<{ data: T }>): Promise<T | undefined> =>
    api.retrying(work).then(
      ({ data }) => data,
      () => undefined,
    );
  const own = await orNothing(() =>
    attempt
      ? actions.getWorkflowRunAttempt({ ...api.call(), run_id, attempt_number: attempt })
      : actions.getWorkflowRun({ ...api.call(), run_id }),
  );
  if (!env) return { run, own };

  const workflow =
    own &&
    (await orNothing(() => actions.getWorkflow({ ...api.call(), workflow_id: own.workflow_id })));
  // In the shape of the event that a finished run triggers.
  const workflow_run = own ?? { id: run_id, name: job?.workflow_name, head_sha: job?.head_sha };
  return {
    own,
    run: runOf(env, { workflow_run, workflow, repository: own?.repository } as unknown as Json),
  };
}

/** Enterprise Server does not tell a job its id. */
function reportingJob(jobs: readonly LatestJob[], id: string | undefined): Job | undefined {
  const running = jobs.filter(({ status }) => status === 'in_progress');
  return (
    jobs.find((job) => String(job.id) === id) ?? (running.length === 1 ? running[0] : undefined)
  );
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
        : (
            await api.retrying(() =>
              api.rest.actions.getWorkflowRun({ ...api.call(), run_id: Number(wanted) }),
            )
          ).data;
    if (!base) return [];
    const all = await listJobs(api, base.id, (text) => redactor.text(text));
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
