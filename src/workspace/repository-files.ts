import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, type Dirent } from 'node:fs';
import path from 'node:path';

/** Folders of other people's code, and of what a build leaves. */
const THIRD_PARTY_FOLDER =
  /^(?:\.git|node_modules|site-packages|\.venv|\.tox|__pycache__|\.gradle|\.m2|\.cargo)$/;
const MAX_WALKED_ENTRIES = 200_000;
const GIT_DEADLINE_MS = 10_000;

/** Lists the user's own files, with `/`. A file that git ignores has no page to link to. */
export function listOwnFiles(root: string): string[] {
  return gitListFiles(root, ['--cached', '--others', '--exclude-standard']) ?? walkFiles(root);
}

/** Lists only the files that git tracks. The list is empty if git fails. */
export function listTrackedFiles(checkout: string): string[] {
  return gitListFiles(checkout, ['--cached']) ?? [];
}

export function isCheckout(folder: string): boolean {
  return existsSync(path.join(folder, '.git'));
}

export function findEnclosingCheckout(folder: string): string | undefined {
  if (isCheckout(folder)) return folder;
  return path.dirname(folder) === folder ? undefined : findEnclosingCheckout(path.dirname(folder));
}

/** Returns undefined if git fails or is missing. */
function gitListFiles(root: string, selection: readonly string[]): string[] | undefined {
  const { status, stdout } = spawnSync(
    'git',
    ['-c', 'core.fsmonitor=false', '--git-dir=.git', 'ls-files', '-z', ...selection],
    {
      cwd: root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: GIT_DEADLINE_MS,
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  if (status !== 0) return undefined;
  return stdout
    .split('\0')
    .filter((file) => !file.split('/').some((name) => THIRD_PARTY_FOLDER.test(name)));
}

function walkFiles(root: string): string[] {
  const files: string[] = [];
  const folders = [''];
  // The loop also visits the folders that it adds.
  for (const folder of folders) {
    if (files.length + folders.length > MAX_WALKED_ENTRIES) break;
    for (const entry of listFolderEntries(path.join(root, folder))) {
      if (entry.isFile()) files.push(folder + entry.name);
      else if (entry.isDirectory() && !THIRD_PARTY_FOLDER.test(entry.name)) {
        folders.push(`${folder}${entry.name}/`);
      }
    }
  }
  return files;
}

export function listFolderEntries(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
