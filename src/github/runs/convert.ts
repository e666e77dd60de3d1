// Turns the API's runs and jobs into those of triage, and redacts every text that a report may show.
import type { Redactor } from '../../redact/redactor.js';
import type { Job, Work, WorkflowRun } from '../../triage/runs.js';
import type { ApiJob, ApiListedRun, ApiStep } from '../requests.js';

export function convertRun(run: ApiListedRun, redactor: Redactor): WorkflowRun {
  const file = /^\.github\/workflows\/([^/@]+\.ya?ml)/.exec(run.path ?? '')?.[1];
  return {
    id: run.id,
    workflow: file ?? run.workflow_id,
    event: run.event,
    branch: run.head_branch ?? undefined,
    label: redactor.text(run.head_branch ?? `run ${run.id}`),
    createdAt: run.created_at,
    status: run.status ?? undefined,
    conclusion: run.conclusion ?? undefined,
  };
}

export function convertJob(job: ApiJob, runId: number, redactor: Redactor): Job {
  const { labels = [], steps = [] } = job;
  return {
    ...convertWork(job, redactor),
    id: job.id,
    runId,
    attempt: job.run_attempt,
    labels: labels.map((label) => redactor.text(label)),
    runnerName: job.runner_name ?? undefined,
    steps: steps.map((step) => ({ ...convertWork(step, redactor), number: step.number })),
  };
}

function convertWork(work: ApiJob | ApiStep, redactor: Redactor): Work {
  return {
    name: redactor.text(work.name),
    status: work.status,
    conclusion: work.conclusion ?? undefined,
    startedAt: parseTime(work.started_at),
    endedAt: parseTime(work.completed_at),
  };
}

function parseTime(text: string | null | undefined): number | undefined {
  const time = Date.parse(text ?? '');
  return Number.isNaN(time) ? undefined : time;
}
