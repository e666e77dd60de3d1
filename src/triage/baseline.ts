// Chooses the run to compare with, so that a report can tell a new failure from an old one.
import { latestJobs, type LatestJob } from './attempts.js';
import { andThen, answered, type Answer, type Ask, type Question } from './questions.js';
import type { WorkflowRun } from './runs.js';

/** The setting `baseline`: find the run, compare with none, or compare with the run that has this id. */
export type BaselineChoice = 'auto' | 'none' | number;

export interface Baseline {
  run: WorkflowRun;
  jobs: LatestJob[];
}

type RunSearch = Answer<WorkflowRun | undefined> | undefined;

/** `run` is undefined if it could not be fetched. The answer's value is undefined if there is no baseline. */
export function findBaseline(
  choice: BaselineChoice,
  run: WorkflowRun | undefined,
  ask: Ask,
): Answer<Baseline | undefined> | undefined {
  return andThen(findBaselineRun(choice, run, ask), (base) =>
    base
      ? andThen(ask({ kind: 'jobs', runId: base.id }), ({ jobs }) =>
          answered({ run: base, jobs: latestJobs(jobs, { conclusion: base.conclusion }) }),
        )
      : answered(undefined),
  );
}

/**
 * For a pull request, it is the same workflow's run on the base branch: at the base commit, or else
 * the latest. For any other run, it is the one before on the same branch.
 */
function findBaselineRun(
  choice: BaselineChoice,
  run: WorkflowRun | undefined,
  ask: Ask,
): RunSearch {
  if (typeof choice === 'number') return ask({ kind: 'otherRun', runId: choice });
  if (choice === 'none' || !run) return answered(undefined);

  const newest = (
    filter: Omit<Question<'finishedRuns'>, 'kind' | 'workflow'>,
    beforeId = Infinity,
  ): RunSearch =>
    andThen(ask({ kind: 'finishedRuns', workflow: run.workflow, ...filter }), (runs) => {
      const usable = runs.filter(
        (other) => other.id !== run.id && other.id < beforeId && showsStateOf(other, filter.branch),
      );
      return answered(usable.sort((a, b) => b.id - a.id)[0]);
    });

  if (!isOfPullRequest(run)) {
    if (!run.branch) return answered(undefined);
    return newest({ branch: run.branch, createdUpTo: run.createdAt }, run.id);
  }
  return andThen(ask({ kind: 'base' }), (base) => {
    if (!base) return answered(undefined);
    return andThen(newest(base), (atCommit) =>
      atCommit ? answered(atCommit) : newest({ branch: base.branch }),
    );
  });
}

/**
 * A run that was cancelled or skipped says nothing about its branch. A pull request's run is listed
 * under its author's branch, which a fork may call `main` too.
 */
function showsStateOf(run: WorkflowRun, branch: string): boolean {
  const hasVerdict = run.conclusion === 'success' || run.conclusion === 'failure';
  return hasVerdict && run.branch === branch && !isOfPullRequest(run);
}

function isOfPullRequest({ event }: WorkflowRun): boolean {
  return event.startsWith('pull_request') || event === 'merge_group';
}
