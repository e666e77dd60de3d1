import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import {
  normalizeSpelling,
  relativeToContainer,
  relativeToRunnerWorkspace,
} from '../trace/runner-paths.js';
import { findEnclosingCheckout, isCheckout, listOwnFiles } from './repository-files.js';
import { resolvePath, namesBelow } from './rules.js';

/** An absolute path of any system. */
const ABSOLUTE_PATH = /^(?:\/|[a-z]:\/)/i;
const URL_SCHEME = /^[a-z][\w+.-]+:/i;
/** How many folders below the workspace a checkout is looked for. */
const MAX_CHECKOUT_DEPTH = 8;

/** Makes paths relative to the root of the repository, as links and annotations need them. */
export class Repository {
  /** Where the search for checkouts starts. Nothing outside it is looked at. */
  private readonly top: string;
  /** The same folder as the runner names it, which may be through a link. */
  private readonly givenTop: string;
  private readonly cwd: string;
  private readonly filesByName = new Map<string, Map<string, string[]>>();

  /** Without a `workspace`, the repository is the one that `cwd` lies in. */
  constructor(workspace: string | undefined, cwd: string) {
    this.cwd = tryRealpath(cwd);
    this.top = workspace ? tryRealpath(workspace) : (findEnclosingCheckout(this.cwd) ?? this.cwd);
    this.givenTop = workspace ?? this.top;
  }

  /** Converts a path that the user or a record gave explicitly, even if there is no such file. */
  relative(givenPath: string): string {
    const candidates = this.candidatesFor(givenPath);
    const candidate = candidates.find((file) => existsSync(file)) ?? candidates[0];
    return (candidate && this.splitAtCheckout(candidate).file) || givenPath;
  }

  /**
   * Looks up a path from a tool's output, which may be only the end of a path. Returns undefined
   * unless it matches exactly one of the user's own files.
   */
  find(givenPath: string): string | undefined {
    for (const candidate of this.candidatesFor(givenPath)) {
      const { checkout, file } = this.splitAtCheckout(candidate);
      if (existsSync(candidate)) {
        return this.filesWithSameName(checkout, file).includes(file) ? file : undefined;
      }
    }
    const suffix = path.posix.normalize(normalizeSpelling(givenPath));
    const { checkout } = this.splitAtCheckout(this.underTop(this.cwd) ?? this.top);
    if (ABSOLUTE_PATH.test(suffix)) return this.findFromContainer(checkout, suffix);
    if (suffix.startsWith('../')) return undefined;
    const matches = this.filesWithSameName(checkout, suffix)
      .filter((file) => file.endsWith(`/${suffix}`))
      .map((file) => path.join(checkout, file));
    const underCwd = matches.filter((file) => namesBelow(path, this.cwd, file));
    const [first, second] = underCwd.length > 0 ? underCwd : matches;
    return first && !second && existsSync(first) ? this.splitAtCheckout(first).file : undefined;
  }

  /** `/app/src/cart.js` is `src/cart.js`, if no other file's path ends like that. */
  private findFromContainer(checkout: string, givenPath: string): string | undefined {
    const rest = this.candidatesFor(givenPath).length === 0 && relativeToContainer(givenPath);
    if (!rest) return undefined;
    // A name alone may be that of a built file, so it fits only at the root, or with the same folder.
    const fits = (file: string): boolean =>
      file === rest || `/${file}`.endsWith(rest.includes('/') ? `/${rest}` : givenPath);
    const [first, second] = this.filesWithSameName(checkout, rest).filter(fits);
    return first && !second && existsSync(path.join(checkout, first)) ? first : undefined;
  }

  /** The absolute paths in the workspace that a path may mean, the likeliest first. */
  private candidatesFor(givenPath: string): string[] {
    const file = normalizeSpelling(givenPath);
    if (ABSOLUTE_PATH.test(file)) {
      const local = path.isAbsolute(file) ? this.underTop(path.resolve(file)) : undefined;
      if (local) return [local];
      // The path may come from another runner, or from a container.
      const relative = relativeToRunnerWorkspace(file);
      return relative ? [path.join(this.top, relative)] : [];
    }
    if (URL_SCHEME.test(file) || file.includes('\0')) return [];
    const { checkout } = this.splitAtCheckout(this.underTop(this.cwd) ?? this.top);
    return [this.cwd, checkout, this.top].flatMap(
      (base) => this.underTop(resolvePath(path, base, file)) ?? [],
    );
  }

  /** The path under the real name of the top folder, or undefined if it lies outside that. */
  private underTop(file: string): string | undefined {
    const names = namesBelow(path, this.top, file) ?? namesBelow(path, this.givenTop, file);
    return names && path.join(this.top, ...names);
  }

  /** Splits a path at its outermost checkout. `actions/checkout` may have been given a `path`. */
  private splitAtCheckout(candidate: string): { checkout: string; file: string } {
    const names = namesBelow(path, this.top, candidate) ?? [];
    const folderAt = (depth: number): string => path.join(this.top, ...names.slice(0, depth));
    const depths = [...Array(Math.min(names.length, MAX_CHECKOUT_DEPTH) + 1).keys()];
    const depth = depths.find((each) => isCheckout(folderAt(each))) ?? 0;
    return { checkout: folderAt(depth), file: names.slice(depth).join('/') };
  }

  /** The files of a checkout that have the same base name as `file`. */
  private filesWithSameName(checkout: string, file: string): string[] {
    let byName = this.filesByName.get(checkout);
    if (!byName) {
      byName = new Map<string, string[]>();
      this.filesByName.set(checkout, byName);
      for (const each of listOwnFiles(checkout)) {
        const name = path.posix.basename(each);
        const files = byName.get(name);
        if (files) files.push(each);
        else byName.set(name, [each]);
      }
    }
    return byName.get(path.posix.basename(file)) ?? [];
  }
}

function tryRealpath(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return folder;
  }
}
