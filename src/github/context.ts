import { digest } from '../base/digest.js';
import type { Ci } from '../event/event.js';
import { stringifyJson, type JsonObject } from '../base/json.js';
import { findTrigger } from './trigger.js';

export function inActions(env: NodeJS.ProcessEnv): boolean {
  return env.GITHUB_ACTIONS === 'true';
}

export function ciContext(
  env: NodeJS.ProcessEnv,
  jobId?: string,
  matrix?: JsonObject,
): Ci | undefined {
  const attempt = env.GITHUB_RUN_ATTEMPT ?? '';
  const known = Object.entries({
    repository: env.GITHUB_REPOSITORY,
    sha: env.GITHUB_SHA,
    ...findTrigger(env),
    runId: env.GITHUB_RUN_ID,
    attempt: /^[1-9]\d{0,8}$/.test(attempt) ? Number(attempt) : undefined,
    workflow: env.GITHUB_WORKFLOW,
    job: env.GITHUB_JOB,
    jobId,
    matrix,
    os: env.RUNNER_OS,
    step: env.GITHUB_ACTION,
  }).filter(([, value]) => value);
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}

/**
 * A name for one attempt of one job, which is valid for a file and for an artifact. Matrix values are
 * included only as a digest, because a file's name is not redacted, and may not be case-sensitive.
 */
export function jobName(ci: Ci | undefined): string {
  if (!ci) return 'local';
  const readable = [ci.job?.slice(0, 60) ?? 'job', ci.runId, ci.attempt].filter(Boolean).join('-');
  const leg = digest(stringifyJson([ci.workflow, ci.job, ci.jobId, ci.matrix]));
  return `${readable.replace(/[^\w-]/g, '_')}-${leg}`;
}
