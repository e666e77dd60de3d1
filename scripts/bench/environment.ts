// The paths and environment variables that all parts of the benchmark share.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const folder = mkdtempSync(join(tmpdir(), 'status-bench-'));
export const tempPath = (name: string): string => join(folder, name);
export const baselinePath = (name: string): string => resolve('scripts/bench/baselines', name);
export const CLI = resolve('dist/cli/index.js');
export const ACTION = resolve('dist/action/index.js');
export const randomToken = (): string => randomBytes(20).toString('hex');
export const STATUS_SECRETS = Array.from({ length: 100 }, randomToken).join('\n');

/** The runner gives each step new, empty files. */
export function emptyRunnerFiles(): void {
  for (const name of ['output', 'env', 'summary']) writeFileSync(tempPath(name), '');
}

emptyRunnerFiles();
export const RUNNER_ENV = {
  GITHUB_ACTIONS: 'true',
  GITHUB_WORKSPACE: folder,
  GITHUB_REPOSITORY: 'org/app',
  GITHUB_SHA: randomToken(),
  GITHUB_RUN_ID: '7',
  GITHUB_RUN_ATTEMPT: '1',
  GITHUB_WORKFLOW: 'CI',
  GITHUB_JOB: 'test',
  GITHUB_ACTION: '__run',
  GITHUB_OUTPUT: tempPath('output'),
  GITHUB_ENV: tempPath('env'),
  'INPUT_GITHUB-TOKEN': randomToken(),
  ACTIONS_RUNTIME_TOKEN: randomToken().repeat(30),
};
