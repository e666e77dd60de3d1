// Turns a path in a job's log into a file of the repository, when there is no checkout to look in.
import { relativeToRunnerWorkspace } from '../trace/runner-paths.js';

/** What a log says of one `actions/checkout` step. */
export interface Checkout {
  repository: string;
  folder: string;
}

/** Folders that a job fills with dependencies or output, and that a repository seldom holds. */
const GENERATED_FOLDER =
  /(?:^|\/)(?:\.[^/]+|node_modules|vendor|venv|site-packages|_deps|deps|dist|build|_build|out|obj|target|coverage|generated|te?mp|bazel-[^/]+|cmake-build-[^/]+)\//i;

/** Returns a file only if it is certain: the path is absolute, and leads into the job's checkout of `repository`. */
export function findRepositoryFile(
  path: string,
  repository: string,
  checkouts: readonly Checkout[],
): string | undefined {
  const inWorkspace = relativeToRunnerWorkspace(path);
  if (!inWorkspace || !/\.\w+$/.test(inWorkspace)) return undefined;
  // If the log shows no checkout, the repository is taken to be at the top of the workspace.
  const roots = checkouts.length > 0 ? checkouts.flatMap(rootOf) : [{ repository, prefix: '' }];
  const [innermost] = roots
    .filter(({ prefix }) => inWorkspace.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  if (innermost?.repository.toLowerCase() !== repository.toLowerCase()) return undefined;
  const file = inWorkspace.slice(innermost.prefix.length);
  return GENERATED_FOLDER.test(file) ? undefined : file;
}

/** `prefix` is how the checkout's files begin, from the workspace. A checkout elsewhere has none. */
function rootOf({ repository, folder }: Checkout): { repository: string; prefix: string }[] {
  const anyFile = 'file';
  const prefix = relativeToRunnerWorkspace(`${folder}/${anyFile}`)?.slice(0, -anyFile.length);
  return prefix === undefined ? [] : [{ repository, prefix }];
}
