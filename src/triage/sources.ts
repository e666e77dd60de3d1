import type { Checkout } from '../github/logs/step.js';
import { belowRunnerWorkspace } from '../workspace/repository.js';

/** Folders that a job fills, and that a repository seldom holds. */
const MADE =
  /(?:^|\/)(?:\.[^/]+|node_modules|vendor|venv|site-packages|_deps|deps|dist|build|_build|out|obj|target|coverage|generated|te?mp|bazel-[^/]+|cmake-build-[^/]+)\//i;

/**
 * The file of the repository that a log names, where that is certain without a checkout: a whole
 * path that leads into the place to which the job checked it out.
 */
export function certainSource(
  spelled: string,
  repository: string,
  checkouts: readonly Checkout[],
): string | undefined {
  const file = belowRunnerWorkspace(spelled);
  if (!file || !/\.\w+$/.test(file)) return undefined;
  const [nearest] = (checkouts.length > 0 ? checkouts : [{ repository, folder: undefined }])
    .map((checkout) => ({
      ...checkout,
      prefix:
        checkout.folder === undefined
          ? ''
          : belowRunnerWorkspace(`${checkout.folder}/-`)?.slice(0, -1),
    }))
    .filter(({ prefix }) => prefix !== undefined && file.startsWith(prefix))
    .sort((a, b) => (b.prefix?.length ?? 0) - (a.prefix?.length ?? 0));
  if (nearest?.repository.toLowerCase() !== repository.toLowerCase()) return undefined;
  const own = file.slice(nearest.prefix?.length);
  return MADE.test(own) ? undefined : own;
}
