import { toText, valueAt, type Json } from '../base/json.js';
import { findTrigger, readPayload } from './trigger.js';

/**
 * Describes the run that a report is about, for its heading and its links. All of it comes from the
 * runner or the API. Nothing comes from stored events, which a fork could have written.
 */
export interface RunContext {
  /** The URL of the repository. Every link starts with it. */
  repositoryUrl?: string;
  repository?: string;
  id?: string;
  attempt?: number;
  workflow?: string;
  /** What started it, such as `push`. */
  event?: string;
  /** In a pull request, this is its head branch. */
  branch?: string;
  /** For a pull request, this is its head and not the merge commit. */
  commit?: string;
  /** Whether the event says that `commit` was a pull request's head. */
  isAboutHead?: boolean;
  /** How the run ended, if the report is written after it. */
  conclusion?: string;
  /** The event that triggered the workflow. */
  payload?: Json;
}

function matching(pattern: RegExp, text: string | undefined): string | undefined {
  return text !== undefined && pattern.test(text) ? text : undefined;
}

export function readRunContext(
  env: NodeJS.ProcessEnv,
  payload: Json | undefined = readPayload(env),
): RunContext {
  const field = (path: string): string | undefined => toText(valueAt(payload, path)) || undefined;
  const repository = matching(/^[\w.-]+\/[\w.-]+$/, env.GITHUB_REPOSITORY);
  const server = matching(/^https?:\/\/[\w.:/-]+$/, env.GITHUB_SERVER_URL || 'https://github.com');
  const attempt = matching(/^\d+$/, field('workflow_run.run_attempt') ?? env.GITHUB_RUN_ATTEMPT);
  const head = field('workflow_run.head_sha') ?? field('pull_request.head.sha');
  const event = matching(/^\w{1,40}$/, field('workflow_run.event') ?? env.GITHUB_EVENT_NAME);
  // The name of a run may be its `run-name`, which changes with each push.
  const workflow =
    field('workflow_run.id') && (field('workflow.name') ?? field('workflow_run.name'));
  return {
    payload,
    event,
    branch: field('workflow_run.id') ? field('workflow_run.head_branch') : findTrigger(env).branch,
    isAboutHead: head !== undefined && event !== 'merge_group',
    repository,
    repositoryUrl: repository && server && `${server.replace(/\/$/, '')}/${repository}`,
    id: matching(/^\d+$/, field('workflow_run.id') ?? env.GITHUB_RUN_ID),
    attempt: attempt ? Number(attempt) : undefined,
    workflow: workflow ?? env.GITHUB_WORKFLOW,
    commit: matching(/^[0-9a-f]{7,64}$/, head ?? env.GITHUB_SHA),
    conclusion: field('workflow_run.conclusion'),
  };
}
