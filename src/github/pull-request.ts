import { numberOf, textOf, valueAt } from '../event/json.js';
import { allPages, type Api } from './api.js';
import type { Run } from './run.js';

/** The pull request that the event itself names. */
export function pullRequestInEvent({ payload }: Run): number | undefined {
  if (valueAt(payload, 'issue.pull_request')) return numberOf(valueAt(payload, 'issue.number'));
  const listed = valueAt(payload, 'workflow_run.pull_requests');
  // The list also holds pull requests from this branch into other repositories.
  const ours = (Array.isArray(listed) ? listed : []).find(
    (pull) => valueAt(pull, 'base.repo.id') === valueAt(payload, 'repository.id'),
  );
  return numberOf(valueAt(payload, 'pull_request.number') ?? valueAt(ours, 'number'));
}

/** The open pull request whose head is the run's commit. */
export async function findPullRequest(
  api: Api,
  { payload, commit }: Run,
): Promise<number | undefined> {
  if (!commit) return undefined;
  const owner = textOf(valueAt(payload, 'workflow_run.head_repository.owner.login'));
  const branch = textOf(valueAt(payload, 'workflow_run.head_branch'));
  // For a fork, the look-up by commit can come back empty.
  const pulls = await allPages<{ number: number; state: string; head: { sha: string } }>(
    (paging) =>
      owner && branch
        ? api.rest.pulls.list({
            ...api.call(),
            ...paging,
            state: 'open',
            head: `${owner}:${branch}`,
          })
        : api.rest.repos.listPullRequestsAssociatedWithCommit({
            ...api.call(),
            ...paging,
            commit_sha: commit,
          }),
  );
  return pulls.find(({ state, head }) => state === 'open' && head.sha === commit)?.number;
}
