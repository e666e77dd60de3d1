import path from 'node:path';
import type { IsPublicPath, ValueInPath } from '../redact/paths.js';
import { checkoutAbove, entriesOf, isCheckout, listTrackedFiles } from './repository-files.js';

/** What the images of services for tests are usually given as a password. */
const STOCK_PASSWORDS = 'postgres mariadb mongodb rabbitmq elastic password secret example testing';
const MOST_CHECKOUTS = 20;
const FILE_NAME = /.\.[A-Za-z]\w{0,7}$/;

/**
 * A path is public if git tracks it. A file that a job wrote is not, since its name may come from a
 * secret. Git is asked only once a known value has turned up in a path.
 */
export function createPathCheck(root: string, env: NodeJS.ProcessEnv): IsPublicPath {
  let tracked: Set<string> | undefined;
  let stock: Set<string> | undefined;
  return (found) => {
    tracked ??= trackedNames(root, Boolean(env.GITHUB_WORKSPACE));
    if (tracked.size > 0) return isTracked(found, tracked);
    // A job that only reports has no checkout. There, only a password that is no secret may stay.
    stock ??= stockPasswords(env);
    return FILE_NAME.test(found.names.at(-1) ?? '') && stock.has(found.value);
  };
}

/** Tools print a path from any folder, so it is enough that the name and one neighbour agree. */
function isTracked({ value, names, index }: ValueInPath, tracked: ReadonlySet<string>): boolean {
  const name = names[index] ?? '';
  return (
    tracked.has(`${names[index - 1] ?? ''}/${name}`) ||
    tracked.has(`${name}/${names[index + 1] ?? ''}`) ||
    (name !== value && tracked.has(name))
  );
}

/** The name of each tracked file, and each two neighbouring names of its path. */
function trackedNames(root: string, isWorkspace: boolean): Set<string> {
  const tracked = new Set<string>();
  for (const file of checkoutsFor(root, isWorkspace).flatMap(listTrackedFiles)) {
    const names = file.split('/');
    tracked.add(names.at(-1) ?? '');
    for (let at = 1; at < names.length; at++) tracked.add(`${names[at - 1]}/${names[at]}`);
  }
  return tracked;
}

/** `actions/checkout` may have been given a `path`. Outside a runner, `root` may be a subfolder. */
function checkoutsFor(root: string, isWorkspace: boolean): string[] {
  const own = isWorkspace ? [root].find(isCheckout) : checkoutAbove(root);
  if (own) return [own];
  return entriesOf(root)
    .map(({ name }) => path.join(root, name))
    .filter(isCheckout)
    .slice(0, MOST_CHECKOUTS);
}

/** The usual ones, and any that repeats the name of its variable: `KEYCLOAK_PASSWORD=keycloak`. */
function stockPasswords(env: NodeJS.ProcessEnv): Set<string> {
  const repeated = Object.entries(env).flatMap(([name, value = '']) =>
    name.toLowerCase().split('_').includes(value) ? [value] : [],
  );
  return new Set([...STOCK_PASSWORDS.split(' '), ...repeated]);
}
