import { textOf, valueAt } from '../base/json.js';
import type { Api } from '../github/api.js';
import { findPullRequest, pullRequestPayload, queuedPullRequest } from '../github/pull-request.js';
import type { ListedRun } from '../github/requests.js';
import type { Run } from '../github/run.js';

/** The branch of such a run is its author's, and a fork may call that `main` too. */
function isOfPullRequest({ event }: ListedRun): boolean {
  return event.startsWith('pull_request') || event === 'merge_group';
}

/**
 * The same workflow's run on the base branch: at the base commit, or else the latest. For a run
 * that has no base, it is the one before on its own branch.
 */
export async function findBaseline(
  api: Api,
  run: Run,
  own: ListedRun,
): Promise<ListedRun | undefined> {
  async function first(
    filter: { branch: string; head_sha?: string; created?: string },
    before = Infinity,
  ): Promise<ListedRun | undefined> {
    const file = /^\.github\/workflows\/([^/@]+\.ya?ml)/.exec(own.path ?? '')?.[1];
    const { data } = await api.retrying(() =>
      api.request('listRuns', {
        ...filter,
        workflow_id: file ?? own.workflow_id,
        status: 'completed',
        per_page: 100,
      }),
    );
    // A run that was cancelled or skipped says nothing of the branch.
    return data.workflow_runs
      .filter(
        ({ id, conclusion }) =>
          id !== own.id && id < before && ['success', 'failure'].includes(conclusion ?? ''),
      )
      .filter((each) => !isOfPullRequest(each) && each.head_branch === filter.branch)
      .sort((a, b) => b.id - a.id)[0];
  }

  if (!isOfPullRequest(own)) {
    return own.head_branch
      ? first({ branch: own.head_branch, created: `<=${own.created_at}` }, own.id)
      : undefined;
  }
  const base = await baseOf(api, run);
  if (!base) return undefined;
  return (await first({ branch: base.ref, head_sha: base.sha })) ?? first({ branch: base.ref });
}

async function baseOf(api: Api, run: Run): Promise<{ ref: string; sha: string } | undefined> {
  const [ref, sha] = ['base.ref', 'base.sha'].map((path) =>
    textOf(valueAt(pullRequestPayload(run), path)),
  );
  if (ref && sha) return { ref, sha };
  return (queuedPullRequest(run) ?? (await api.retrying(() => findPullRequest(api, run))))?.base;
}
