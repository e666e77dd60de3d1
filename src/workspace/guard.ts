import { lstatSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import path from 'node:path';
import { UserError, reasonOf, codeOf } from '../base/errors.js';
import { absolute, namesBelow, objectionTo, objectionToSpelling } from './rules.js';

/** A file to write, as it was named. The writers find out where it leads each time they open it. */
export interface Target {
  readonly root: string;
  readonly spelled: string;
  /** The setting that named it, for messages. */
  readonly setting?: string;
}

/** Where a target leads at this moment. After any wait it may lead elsewhere, so no writer accepts this. */
export interface Location {
  /** Absolute, with no link in it. */
  readonly real: string;
  /** From the workspace, with `/`. */
  readonly relative: string;
}

const MOST_LINKS = 40;

/** Judges a path to write by where it really leads. Creates nothing. */
export function checkWrite({ root, spelled, setting }: Target): Location {
  const prefix = setting ? `${setting}: ` : '';
  const refuse = (reason: string): never => {
    throw new UserError(`${prefix}Refused to write "${spelled}": ${reason}.`);
  };
  try {
    const realRoot = realpathSync.native(root);
    const target = absolute(path, root, spelled);
    // Judged before the disk is asked, since merely looking at a UNC path opens a connection.
    const written = namesBelow(path, root, target) ?? namesBelow(path, realRoot, target);
    if (!written) return refuse('it lies outside the workspace');
    const early = objectionToSpelling(spelled) ?? objectionTo(written);
    if (early) refuse(early);

    const real = follow(target);
    const names = namesBelow(path, realRoot, real);
    if (!names) return refuse('a link leads it outside the workspace');
    const late = objectionTo(names) ?? objectionToFile(lstatSync(real, { throwIfNoEntry: false }));
    if (late) refuse(late);
    return { real, relative: names.join('/') };
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `${prefix}Cannot write "${spelled}" in the workspace "${root}": ${reasonOf(error)}.`,
    );
  }
}

/** Like `checkWrite`, but gives nothing for a path that is refused. */
export function tryLocate(target: Target): Location | undefined {
  try {
    return checkWrite(target);
  } catch {
    return undefined;
  }
}

export function objectionToFile(stats: Stats | undefined): string | undefined {
  if (stats && !stats.isFile()) return 'it is not a regular file';
  if (stats && stats.nlink > 1) return 'it has a hard link, which may lie outside the workspace';
  return undefined;
}

/** Whether a path is spelled inside the workspace but leads out: a pull request can plant links. */
export function escapes(root: string, target: string): boolean {
  const realRoot = realpathSync.native(root);
  const inside = namesBelow(path, root, target) ?? namesBelow(path, realRoot, target);
  return inside !== undefined && !namesBelow(path, realRoot, follow(target));
}

/** Where a path leads, also when its end does not exist yet or is a dangling link. */
function follow(target: string, links = 0): string {
  try {
    return realpathSync.native(target);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || path.dirname(target) === target || links > MOST_LINKS) {
      throw error;
    }
  }
  const folder = follow(path.dirname(target), links);
  const leaf = path.join(folder, path.basename(target));
  return lstatSync(leaf, { throwIfNoEntry: false })?.isSymbolicLink()
    ? follow(path.resolve(folder, readlinkSync(leaf)), links + 1)
    : leaf;
}
