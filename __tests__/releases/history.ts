import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { tempFolder } from '../support/job.js';

/** Unpacks the `dist/` of a commit. Returns its path, or else why the commit is not at hand. */
export function buildOf(commit, repository = '.') {
  const git = (...args) => spawnSync('git', args, { cwd: repository, encoding: 'utf8' });
  const shallow = git('rev-parse', '--is-shallow-repository');
  if (shallow.status !== 0) return { missing: 'this folder has no git history' };
  if (git('cat-file', '-e', `${commit}^{commit}`).status !== 0) {
    return shallow.stdout.trim() === 'true'
      ? { missing: 'this clone is shallow, and `git fetch --unshallow` gets the rest' }
      : { missing: `this repository has no commit ${commit}` };
  }
  const folder = tempFolder();
  const archive = path.join(folder, 'dist.tar');
  execFileSync('git', ['archive', '--output', archive, commit, 'dist'], { cwd: repository });
  execFileSync('tar', ['-xf', archive], { cwd: folder });
  return { dist: path.join(folder, 'dist') };
}
