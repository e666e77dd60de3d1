// Answers the questions of triage from GitHub's API.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Json } from '../../base/json.js';
import type { Redactor } from '../../redact/redactor.js';
import { answered, type Answer, type Question, type ValueOf } from '../../triage/questions.js';
import type { JobList, WorkflowRun } from '../../triage/runs.js';
import { allPages, type Api } from '../api.js';
import { findBase } from '../pull-request.js';
import type { ApiJob, ApiRun } from '../requests.js';
import { readRunContext, type RunContext } from '../run-context.js';
import { Budget } from './budget.js';
import { convertJob, convertRun } from './convert.js';
import { LogReader, type LogOptions } from './log-reader.js';
import type { Target } from './target.js';

export class RunFetcher {
  readonly budget: Budget;
  readonly logs: LogReader;
  private readonly redactor: Redactor;
  private readonly runId: number;
  /** What has been fetched so far that describes the run. */
  private readonly fetched: { run?: ApiRun; workflowName?: string; anyJob?: ApiJob } = {};

  constructor(
    private readonly api: Api,
    private readonly target: Target,
    options: Omit<LogOptions, 'repository'>,
  ) {
    this.budget = new Budget(api);
    this.logs = new LogReader(api, this.budget, { ...options, repository: target.run.repository });
    this.redactor = options.redactor;
    this.runId = Number(target.run.id);
  }

  /** The run as the report describes it, from all that has been fetched so far. */
  get context(): RunContext {
    const { env, run: known } = this.target;
    if (!env) return known;
    // This is the shape of the event that a finished run triggers. A job can stand in for the run.
    const { run, workflowName, anyJob } = this.fetched;
    const payload = {
      workflow_run: run ?? {
        id: this.runId,
        name: anyJob?.workflow_name,
        head_sha: anyJob?.head_sha,
      },
      workflow: { name: workflowName },
      repository: run?.repository,
    };
    return readRunContext(env, payload as unknown as Json);
  }

  /** A request that fails is an answer too, since triage can often go on without it. */
  async answer(question: Question): Promise<Answer<unknown>> {
    // The log reader deals with its own failed requests, so what it throws is no matter for triage.
    if (question.kind === 'causes') return answered(await this.logs.explain(question));
    return this.fetch(question).then(answered, (error: unknown) => ({ ok: false, error }));
  }

  private fetch(question: Exclude<Question, { kind: 'causes' }>): Promise<unknown> {
    switch (question.kind) {
      case 'run':
        return this.run();
      case 'otherRun':
        return this.otherRun(question);
      case 'jobs':
        return this.jobs(question);
      case 'base':
        return this.base();
      case 'finishedRuns':
        return this.finishedRuns(question);
    }
  }

  private async run(): Promise<WorkflowRun> {
    const { api, runId: run_id } = this;
    const { env, run: known } = this.target;
    const attempt = env && known.attempt;
    const { data: run } = await api.retrying(() =>
      attempt
        ? api.request('getRunAttempt', { run_id, attempt_number: attempt })
        : api.request('getRun', { run_id }),
    );
    this.fetched.run = run;
    if (env) {
      // If this fails, the run's own name serves as the title.
      const workflow = await api
        .retrying(() => api.request('getWorkflow', { workflow_id: run.workflow_id }))
        .catch(() => undefined);
      this.fetched.workflowName = workflow?.data.name;
    }
    return convertRun(run, this.redactor);
  }

  private async otherRun({ runId }: Question<'otherRun'>): Promise<WorkflowRun> {
    const { api } = this;
    const { data } = await api.retrying(() => api.request('getRun', { run_id: runId }));
    return convertRun(data, this.redactor);
  }

  private async jobs({ runId, repeat }: Question<'jobs'>): Promise<JobList> {
    const { api } = this;
    if (repeat) await sleep(repeat.afterMs);
    let total = 0;
    const listed = await allPages<ApiJob>(async (paging) => {
      const { data, hasNextPage } = await api.retrying(() =>
        api.request('listJobs', { ...paging, run_id: runId, filter: 'all' }),
      );
      total = Math.max(total, data.total_count);
      return { data: data.jobs, hasNextPage };
    });
    if (runId === this.runId) this.fetched.anyJob ??= listed[0];
    // A job that starts between two pages shifts the list, so that another is listed twice.
    const unique = [...new Map(listed.map((job) => [job.id, job])).values()];
    return { jobs: unique.map((job) => convertJob(job, runId, this.redactor)), total };
  }

  private async base(): Promise<ValueOf<'base'>> {
    const base = await findBase(this.api, this.context);
    return base && { branch: base.ref, commit: base.sha };
  }

  private async finishedRuns(question: Question<'finishedRuns'>): Promise<WorkflowRun[]> {
    const { api } = this;
    const { workflow, branch, commit, createdUpTo } = question;
    const { data } = await api.retrying(() =>
      api.request('listRuns', {
        branch,
        ...(commit !== undefined && { head_sha: commit }),
        ...(createdUpTo !== undefined && { created: `<=${createdUpTo}` }),
        workflow_id: workflow,
        status: 'completed',
        per_page: 100,
      }),
    );
    return data.workflow_runs.map((run) => convertRun(run, this.redactor));
  }
}
