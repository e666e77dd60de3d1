import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, type Dirent } from 'node:fs';
import path from 'node:path';

/** Folders of other people's code, and of what a build leaves. */
const NOT_OWN =
  /^(?:\.git|node_modules|site-packages|\.venv|\.tox|__pycache__|\.gradle|\.m2|\.cargo)$/;
const MOST_WALKED = 200_000;
const GIT_DEADLINE_MS = 10_000;

/** The user's own files under `root`, with `/`. What git ignores has no page to link to. */
export function listOwnFiles(root: string): string[] {
  return askGit(root, ['--cached', '--others', '--exclude-standard']) ?? walk(root);
}

/** Only the files that git tracks, and none if it cannot be asked. */
export function listTrackedFiles(checkout: string): string[] {
  return askGit(checkout, ['--cached']) ?? [];
}

export function isCheckout(folder: string): boolean {
  return existsSync(path.join(folder, '.git'));
}

export function checkoutAbove(folder: string): string | undefined {
  if (isCheckout(folder)) return folder;
  return path.dirname(folder) === folder ? undefined : checkoutAbove(path.dirname(folder));
}

function askGit(root: string, which: readonly string[]): string[] | undefined {
  const { status, stdout } = spawnSync(
    'git',
    ['-c', 'core.fsmonitor=false', '--git-dir=.git', 'ls-files', '-z', ...which],
    {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: GIT_DEADLINE_MS,
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  if (status !== 0) return undefined;
  return stdout.split('\0').filter((file) => !file.split('/').some((name) => NOT_OWN.test(name)));
}

function walk(root: string): string[] {
  const files: string[] = [];
  const folders = [''];
  for (const folder of folders) {
    if (files.length + folders.length > MOST_WALKED) break;
    for (const entry of entriesOf(path.join(root, folder))) {
      if (entry.isFile()) files.push(folder + entry.name);
      else if (entry.isDirectory() && !NOT_OWN.test(entry.name)) {
        folders.push(`${folder}${entry.name}/`);
      }
    }
  }
  return files;
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
