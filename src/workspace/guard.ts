// Decides whether a path may be written. This is what keeps every write inside the workspace.
import { lstatSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import path from 'node:path';
import { UserError, describeError, errorCode } from '../base/errors.js';
import { resolvePath, namesBelow, whyPathIsRefused, whySpellingIsRefused } from './rules.js';

/** A file to write, as the user named it. Writers check where it leads each time they open it. */
export interface Target {
  readonly root: string;
  readonly givenPath: string;
  /** The setting that named it, for messages. */
  readonly setting?: string;
}

/** Where a target leads right now. That can change, so no writer accepts a `Location`. */
export interface Location {
  /** The absolute path, with all links resolved. */
  readonly real: string;
  /** The path from the workspace, with `/` as the separator. */
  readonly relative: string;
}

const MAX_LINK_DEPTH = 40;

/** Finds where a target really leads, and throws if it may not be written. It creates nothing. */
export function checkWrite({ root, givenPath, setting }: Target): Location {
  const prefix = setting ? `${setting}: ` : '';
  const refuse = (reason: string): never => {
    throw new UserError(`${prefix}Refused to write "${givenPath}": ${reason}.`);
  };
  try {
    const realRoot = realpathSync.native(root);
    const target = resolvePath(path, root, givenPath);
    // The text is checked first, since merely looking at a UNC path opens a network connection.
    const givenNames = namesBelow(path, root, target) ?? namesBelow(path, realRoot, target);
    if (!givenNames) return refuse('it lies outside the workspace');
    const reasonAsGiven = whySpellingIsRefused(givenPath) ?? whyPathIsRefused(givenNames);
    if (reasonAsGiven) refuse(reasonAsGiven);

    const real = resolveLinks(target);
    const names = namesBelow(path, realRoot, real);
    if (!names) return refuse('a link leads it outside the workspace');
    const reasonAsResolved =
      whyPathIsRefused(names) ?? whyFileIsRefused(lstatSync(real, { throwIfNoEntry: false }));
    if (reasonAsResolved) refuse(reasonAsResolved);
    return { real, relative: names.join('/') };
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `${prefix}Cannot write "${givenPath}" in the workspace "${root}": ${describeError(error)}.`,
    );
  }
}

/** Like `checkWrite`, but returns undefined for a path that is refused. */
export function tryLocate(target: Target): Location | undefined {
  try {
    return checkWrite(target);
  } catch {
    return undefined;
  }
}

export function whyFileIsRefused(stats: Stats | undefined): string | undefined {
  if (stats && !stats.isFile()) return 'it is not a regular file';
  if (stats && stats.nlink > 1) return 'it has a hard link, which may lie outside the workspace';
  return undefined;
}

/** Whether a link, which a pull request can add, leads a path out of the workspace. */
export function linksOutOfWorkspace(root: string, target: string): boolean {
  const realRoot = realpathSync.native(root);
  const inside = namesBelow(path, root, target) ?? namesBelow(path, realRoot, target);
  return inside !== undefined && !namesBelow(path, realRoot, resolveLinks(target));
}

/** Like `realpath`, but also for a path whose end does not exist yet or is a dangling link. */
function resolveLinks(target: string, links = 0): string {
  try {
    return realpathSync.native(target);
  } catch (error) {
    if (
      errorCode(error) !== 'ENOENT' ||
      path.dirname(target) === target ||
      links > MAX_LINK_DEPTH
    ) {
      throw error;
    }
  }
  const folder = resolveLinks(path.dirname(target), links);
  const leaf = path.join(folder, path.basename(target));
  return lstatSync(leaf, { throwIfNoEntry: false })?.isSymbolicLink()
    ? resolveLinks(path.resolve(folder, readlinkSync(leaf)), links + 1)
    : leaf;
}
