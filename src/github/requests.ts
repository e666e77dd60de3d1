// Every request that we make for JSON, with the fields of its answer that we use. Other fields are
// dropped. Code outside the client's bundle must import only types from here, or it would load zod.
import type { Endpoints } from '@octokit/types';
import * as z from 'zod/mini';

const id = z.number();
const text = z.string();
const user = z.object({ login: text });
const branch = z.object({ ref: text, sha: text });

const comment = z.object({ id, body: z.nullish(text), html_url: text, user: z.nullable(user) });
const pullRequest = z.object({
  number: id,
  state: text,
  head: z.object({ sha: text }),
  base: branch,
});

// A status or a conclusion may be any text, since GitHub adds new ones.
const progress = {
  name: text,
  status: text,
  conclusion: z.nullable(text),
  started_at: z.nullish(text),
  completed_at: z.nullish(text),
};
const step = z.object({ ...progress, number: id });
const job = z.object({
  ...progress,
  id,
  run_attempt: z.optional(id),
  head_sha: z.optional(text),
  workflow_name: z.nullish(text),
  labels: z.optional(z.array(text)),
  runner_name: z.nullish(text),
  steps: z.optional(z.array(step)),
});

const listedRun = z.object({
  id,
  event: text,
  status: z.nullable(text),
  conclusion: z.nullable(text),
  head_branch: z.nullable(text),
  head_sha: text,
  workflow_id: id,
  path: z.optional(text),
  created_at: text,
});
/** A fetched run is also used in place of a `workflow_run` event, so it keeps the fields that we read from one. */
const run = z.object({
  ...listedRun.shape,
  name: z.nullish(text),
  run_attempt: z.optional(id),
  repository: z.nullish(z.object({ id })),
  head_repository: z.nullish(z.object({ owner: z.nullish(user) })),
  pull_requests: z.nullish(
    z.array(
      z.object({
        number: id,
        base: z.object({ ...branch.shape, repo: z.nullish(z.object({ id })) }),
      }),
    ),
  ),
});

/** GraphQL refuses with a 200 and a list of errors. */
const viewer = z.union([
  z.object({ data: z.object({ viewer: user }) }),
  z.object({ errors: z.array(z.object({ message: text })) }),
]);

const REPO = '/repos/{owner}/{repo}';

export const REQUESTS = {
  listComments: [`GET ${REPO}/issues/{issue_number}/comments`, z.array(comment)],
  createComment: [`POST ${REPO}/issues/{issue_number}/comments`, comment],
  updateComment: [`PATCH ${REPO}/issues/comments/{comment_id}`, comment],
  // Only a 204 gives `undefined`.
  deleteComment: [`DELETE ${REPO}/issues/comments/{comment_id}`, z.undefined()],
  getUser: ['GET /user', user],
  getViewer: ['POST /graphql', viewer],
  getPull: [`GET ${REPO}/pulls/{pull_number}`, pullRequest],
  listPulls: [`GET ${REPO}/pulls`, z.array(pullRequest)],
  listPullsOfCommit: [`GET ${REPO}/commits/{commit_sha}/pulls`, z.array(pullRequest)],
  getRun: [`GET ${REPO}/actions/runs/{run_id}`, run],
  getRunAttempt: [`GET ${REPO}/actions/runs/{run_id}/attempts/{attempt_number}`, run],
  listJobs: [
    `GET ${REPO}/actions/runs/{run_id}/jobs`,
    z.object({ total_count: z.number(), jobs: z.array(job) }),
  ],
  getWorkflow: [`GET ${REPO}/actions/workflows/{workflow_id}`, z.object({ name: text })],
  listRuns: [
    `GET ${REPO}/actions/workflows/{workflow_id}/runs`,
    z.object({ workflow_runs: z.array(listedRun) }),
  ],
} as const;

/** What GitHub sends with a status of 400 or more. */
export const errorAnswer = z.object({ message: text, errors: z.optional(z.unknown()) });

export type RequestName = keyof typeof REQUESTS;
type Route<Name extends RequestName> = (typeof REQUESTS)[Name][0];
export type ParametersOf<Name extends RequestName> =
  Route<Name> extends keyof Endpoints
    ? Omit<Endpoints[Route<Name>]['parameters'], 'owner' | 'repo'>
    : { query: string };

export type DataOf<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name][1]>;

export type Comment = z.infer<typeof comment>;
export type PullRequest = z.infer<typeof pullRequest>;
export type ApiStep = z.infer<typeof step>;
export type ApiJob = z.infer<typeof job>;
export type ApiListedRun = z.infer<typeof listedRun>;
export type ApiRun = z.infer<typeof run>;
