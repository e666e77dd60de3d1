import { toNumber, toText, valueAt, type Json } from '../base/json.js';
import { allPages, type Api } from './api.js';
import type { PullRequest } from './requests.js';
import type { RunContext } from './run-context.js';
import { QUEUE_BRANCH } from './trigger.js';

/** The pull request that a run of the merge queue tests. */
function queuedPullRequest({
  payload,
}: RunContext): Pick<PullRequest, 'number' | 'base'> | undefined {
  const isQueued = valueAt(payload, 'workflow_run.event') === 'merge_group';
  const branch = valueAt(payload, isQueued ? 'workflow_run.head_branch' : 'merge_group.head_ref');
  const [, ref, number, sha] = QUEUE_BRANCH.exec(toText(branch)) ?? [];
  return ref && sha ? { number: Number(number), base: { ref, sha } } : undefined;
}

/** What the event says of the run's pull request. */
function pullRequestPayload({ payload }: RunContext): Json | undefined {
  const listed = valueAt(payload, 'workflow_run.pull_requests');
  // The list also holds pull requests from this branch into other repositories.
  const ours = (Array.isArray(listed) ? listed : []).find(
    (pull) => valueAt(pull, 'base.repo.id') === valueAt(payload, 'repository.id'),
  );
  return valueAt(payload, 'pull_request') ?? ours;
}

/** The pull request that the event itself names. */
export function pullRequestInEvent(run: RunContext): number | undefined {
  const { payload } = run;
  if (valueAt(payload, 'issue.pull_request')) return toNumber(valueAt(payload, 'issue.number'));
  return queuedPullRequest(run)?.number ?? toNumber(valueAt(pullRequestPayload(run), 'number'));
}

/** The open pull request whose head is the run's commit. */
export async function findPullRequest(
  api: Api,
  { payload, commit }: RunContext,
): Promise<PullRequest | undefined> {
  if (!commit) return undefined;
  const owner = toText(valueAt(payload, 'workflow_run.head_repository.owner.login'));
  const branch = toText(valueAt(payload, 'workflow_run.head_branch'));
  // Search by branch where possible, since a search by commit can miss a fork's pull request.
  const pulls = await allPages<PullRequest>((paging) =>
    owner && branch
      ? api.request('listPulls', { ...paging, state: 'open', head: `${owner}:${branch}` })
      : api.request('listPullsOfCommit', { ...paging, commit_sha: commit }),
  );
  return pulls.find(({ state, head }) => state === 'open' && head.sha === commit);
}

/** What the run's pull request is to be merged into. The API is asked only if the event does not say. */
export async function findBase(
  api: Api,
  run: RunContext,
): Promise<PullRequest['base'] | undefined> {
  const [ref, sha] = ['base.ref', 'base.sha'].map((path) =>
    toText(valueAt(pullRequestPayload(run), path)),
  );
  if (ref && sha) return { ref, sha };
  return (queuedPullRequest(run) ?? (await api.retrying(() => findPullRequest(api, run))))?.base;
}

export async function hasHeadMoved(api: Api, pr: number, { commit }: RunContext): Promise<boolean> {
  const { data } = await api.retrying(() => api.request('getPull', { pull_number: pr }));
  return data.head.sha !== commit;
}
