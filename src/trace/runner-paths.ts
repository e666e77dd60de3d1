import { posix } from 'node:path';

/** The workspace of a hosted runner or a container job. It ends in the repository's name, twice. */
const RUNNER_WORKSPACE =
  /^(?:(?:.{0,200}?\/(?:_|__)?work|\/__w|[a-z]:\/a)\/([^/]+)\/\1|\/github\/workspace)\//i;

/** Turns backslashes into `/`, and a `file:` URL into its path. */
export function normalizeSpelling(givenPath: string): string {
  const plain = givenPath.replaceAll('\\', '/');
  if (!/^file:\//i.test(plain)) return plain;
  const rest = plain.replace(/^file:\/+(?=[a-z]:)|^file:\/*(?=\/)/i, '');
  try {
    return decodeURIComponent(rest);
  } catch {
    return rest;
  }
}

/** Makes a path relative to the runner's workspace, if it lies in one, without reading the disk. */
export function relativeToRunnerWorkspace(givenPath: string): string | undefined {
  const file = normalizeSpelling(givenPath);
  const rest = file.replace(RUNNER_WORKSPACE, '');
  const clean = posix.normalize(rest);
  return rest === file || clean.startsWith('../') ? undefined : clean;
}

/** The folders to which containers commonly copy a project. */
const CONTAINER_ROOT =
  /^\/(?:(?:usr\/src|srv|opt|var|home\/[\w-]+)\/(?:app|src|code|project|workspace)|var\/(?:www\/html|task)|app|src|code|build|project|workspace|workdir|work|repo|source)\//;

/** The rest of a path that starts in such a folder. It may start from any folder of the repository. */
export function relativeToContainer(givenPath: string): string | undefined {
  const file = posix.normalize(normalizeSpelling(givenPath));
  return CONTAINER_ROOT.test(file) ? file.replace(CONTAINER_ROOT, '') : undefined;
}
