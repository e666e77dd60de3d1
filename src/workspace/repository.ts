import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { checkoutAbove, isCheckout, listOwnFiles } from './repository-files.js';
import { absolute, namesBelow } from './rules.js';

/** The workspace of a hosted runner or a container job: its last two folders are the repository's name. */
const RUNNER_WORKSPACE =
  /^(?:(?:.{0,200}?\/(?:_|__)?work|\/__w|[a-z]:\/a)\/([^/]+)\/\1|\/github\/workspace)\//i;
const ROOTED = /^(?:\/|[a-z]:\/)/i;

/** With `/`, and without the scheme of a `file:` address. */
function tidy(spelled: string): string {
  const plain = spelled.replaceAll('\\', '/');
  if (!/^file:\//i.test(plain)) return plain;
  const rest = plain.replace(/^file:\/+(?=[a-z]:)|^file:\/*(?=\/)/i, '');
  try {
    return decodeURIComponent(rest);
  } catch {
    return rest;
  }
}

/** A path in the workspace of any runner, from that workspace. It needs no checkout. */
export function belowRunnerWorkspace(spelled: string): string | undefined {
  const file = tidy(spelled);
  const rest = file.replace(RUNNER_WORKSPACE, '');
  const clean = path.posix.normalize(rest);
  return rest === file || clean.startsWith('../') ? undefined : clean;
}

/** Spells paths from the root of the repository, as links and annotations need them. */
export class Repository {
  /** Where the search for checkouts starts. Nothing outside it is looked at. */
  private readonly top: string;
  /** The same folder as the runner spells it, which may lead through a link. */
  private readonly spelledTop: string;
  private readonly cwd: string;
  private readonly filesByName = new Map<string, Map<string, string[]>>();

  /** Without a `workspace`, the repository is the one that `cwd` lies in. */
  constructor(workspace: string | undefined, cwd: string) {
    this.cwd = real(cwd);
    this.top = workspace ? real(workspace) : (checkoutAbove(this.cwd) ?? this.cwd);
    this.spelledTop = workspace ?? this.top;
  }

  /** A path that was stated, and is believed even if there is no such file. */
  relative(spelled: string): string {
    const places = this.placesOf(spelled);
    const place = places.find((file) => existsSync(file)) ?? places[0];
    return (place && this.split(place).file) || spelled;
  }

  /** A path, or the end of one, that some output names. Nothing unless it is one file of the user's. */
  find(spelled: string): string | undefined {
    for (const place of this.placesOf(spelled)) {
      const { checkout, file } = this.split(place);
      if (existsSync(place)) return this.named(checkout, file).includes(file) ? file : undefined;
    }
    const end = path.posix.normalize(tidy(spelled));
    if (ROOTED.test(end) || end.startsWith('../')) return undefined;
    const { checkout } = this.split(this.inside(this.cwd) ?? this.top);
    const all = this.named(checkout, end)
      .filter((file) => file.endsWith(`/${end}`))
      .map((file) => path.join(checkout, file));
    const near = all.filter((file) => namesBelow(path, this.cwd, file));
    const [only, other] = near.length > 0 ? near : all;
    return only && !other && existsSync(only) ? this.split(only).file : undefined;
  }

  /** Where in the workspace a path may lie, the likeliest first. */
  private placesOf(spelled: string): string[] {
    const file = tidy(spelled);
    if (ROOTED.test(file)) {
      const here = path.isAbsolute(file) ? this.inside(path.resolve(file)) : undefined;
      const there = belowRunnerWorkspace(file);
      return here ? [here] : there ? [path.join(this.top, there)] : [];
    }
    if (/^[a-z][\w+.-]+:/i.test(file) || file.includes('\0')) return [];
    const { checkout } = this.split(this.inside(this.cwd) ?? this.top);
    return [this.cwd, checkout, this.top].flatMap(
      (base) => this.inside(absolute(path, base, file)) ?? [],
    );
  }

  private inside(file: string): string | undefined {
    const names = namesBelow(path, this.top, file) ?? namesBelow(path, this.spelledTop, file);
    return names && path.join(this.top, ...names);
  }

  /** The outermost checkout that holds a place: `actions/checkout` may have been given a `path`. */
  private split(place: string): { checkout: string; file: string } {
    const names = namesBelow(path, this.top, place) ?? [];
    const folderAt = (depth: number): string => path.join(this.top, ...names.slice(0, depth));
    const depths = [...Array(Math.min(names.length, 8) + 1).keys()];
    const depth = depths.find((each) => isCheckout(folderAt(each))) ?? 0;
    return { checkout: folderAt(depth), file: names.slice(depth).join('/') };
  }

  /** The files of a checkout that have the same last name as `file`. */
  private named(checkout: string, file: string): string[] {
    let byName = this.filesByName.get(checkout);
    if (!byName) {
      this.filesByName.set(checkout, (byName = new Map<string, string[]>()));
      for (const each of listOwnFiles(checkout)) {
        const name = path.posix.basename(each);
        if (!byName.get(name)?.push(each)) byName.set(name, [each]);
      }
    }
    return byName.get(path.posix.basename(file)) ?? [];
  }
}

function real(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return folder;
  }
}
