import { spawnSync } from 'node:child_process';
import { readdirSync, type Dirent } from 'node:fs';
import path from 'node:path';

/** Folders of other people's code, and of what a build leaves. */
const NOT_OWN =
  /^(?:\.git|node_modules|site-packages|\.venv|\.tox|__pycache__|\.gradle|\.m2|\.cargo)$/;
const MOST_WALKED = 200_000;
const GIT_DEADLINE_MS = 10_000;

/** The user's own files under `root`, with `/`. What git ignores has no page to link to. */
export function listOwnFiles(root: string): string[] {
  return askGit(root) ?? walk(root);
}

function askGit(root: string): string[] | undefined {
  const { status, stdout } = spawnSync(
    'git',
    ['-c', 'core.fsmonitor=false', '--git-dir=.git', 'ls-files', '-zco', '--exclude-standard'],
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

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
