// A password such as `postgres` can also be part of a path, as in `src/postgres/pool.js`. Redaction
// asks here whether such a path is public, in which case it leaves the path readable.
import path from 'node:path';
import type { IsPublicPath, ValueInPath } from '../redact/paths.js';
import {
  findEnclosingCheckout,
  listFolderEntries,
  isCheckout,
  listTrackedFiles,
} from './repository-files.js';

/** The passwords that service containers are usually given in tests. */
const COMMON_TEST_PASSWORDS =
  'postgres mariadb mongodb rabbitmq elastic password secret example testing';
const MAX_CHECKOUTS = 20;
const HAS_EXTENSION = /.\.[A-Za-z]\w{0,7}$/;

/**
 * A path is public if git tracks it. A file that a job wrote is not, since its name may come from a
 * secret. Git is not run until a secret has turned up in a path.
 */
export function createPathCheck(root: string, env: NodeJS.ProcessEnv): IsPublicPath {
  let tracked: Set<string> | undefined;
  let testPasswords: Set<string> | undefined;
  return (found) => {
    tracked ??= indexTrackedNames(root, Boolean(env.GITHUB_WORKSPACE));
    if (tracked.size > 0) return isTracked(found, tracked);
    // A job that only reports has no checkout. There, only a well-known test password may stay
    // visible.
    testPasswords ??= listTestPasswords(env);
    return HAS_EXTENSION.test(found.names.at(-1) ?? '') && testPasswords.has(found.value);
  };
}

/** Tools print paths relative to any folder, so matching two adjacent names is enough. */
function isTracked({ value, names, index }: ValueInPath, tracked: ReadonlySet<string>): boolean {
  const name = names[index] ?? '';
  return (
    tracked.has(`${names[index - 1] ?? ''}/${name}`) ||
    tracked.has(`${name}/${names[index + 1] ?? ''}`) ||
    (name !== value && tracked.has(name))
  );
}

/** Collects each tracked file's name, and each pair of adjacent names in its path: `src/db`. */
function indexTrackedNames(root: string, isWorkspace: boolean): Set<string> {
  const tracked = new Set<string>();
  for (const file of findCheckouts(root, isWorkspace).flatMap(listTrackedFiles)) {
    const names = file.split('/');
    tracked.add(names.at(-1) ?? '');
    for (let at = 1; at < names.length; at++) tracked.add(`${names[at - 1]}/${names[at]}`);
  }
  return tracked;
}

/** `actions/checkout` may have been given a `path`. Outside a runner, `root` may be a subfolder. */
function findCheckouts(root: string, isWorkspace: boolean): string[] {
  const own = isWorkspace ? [root].find(isCheckout) : findEnclosingCheckout(root);
  if (own) return [own];
  return listFolderEntries(root)
    .map(({ name }) => path.join(root, name))
    .filter(isCheckout)
    .slice(0, MAX_CHECKOUTS);
}

/** The common ones, and any that is a part of its variable's name: `KEYCLOAK_PASSWORD=keycloak`. */
function listTestPasswords(env: NodeJS.ProcessEnv): Set<string> {
  const repeated = Object.entries(env).flatMap(([name, value = '']) =>
    name.toLowerCase().split('_').includes(value) ? [value] : [],
  );
  return new Set([...COMMON_TEST_PASSWORDS.split(' '), ...repeated]);
}
