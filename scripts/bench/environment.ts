// What every part of the benchmark works with.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const folder = mkdtempSync(join(tmpdir(), 'status-bench-'));
export const at = (name: string): string => join(folder, name);
export const baseline = (name: string): string => resolve('scripts/bench/baselines', name);
export const CLI = resolve('dist/cli/index.js');
export const ACTION = resolve('dist/action/index.js');
export const token = (): string => randomBytes(20).toString('hex');
export const STATUS_SECRETS = Array.from({ length: 100 }, token).join('\n');

for (const name of ['output', 'env', 'summary']) writeFileSync(at(name), '');
export const RUNNER = {
  GITHUB_ACTIONS: 'true',
  GITHUB_WORKSPACE: folder,
  GITHUB_REPOSITORY: 'org/app',
  GITHUB_SHA: token(),
  GITHUB_RUN_ID: '7',
  GITHUB_RUN_ATTEMPT: '1',
  GITHUB_WORKFLOW: 'CI',
  GITHUB_JOB: 'test',
  GITHUB_ACTION: '__run',
  GITHUB_OUTPUT: at('output'),
  GITHUB_ENV: at('env'),
  'INPUT_GITHUB-TOKEN': token(),
  ACTIONS_RUNTIME_TOKEN: token().repeat(30),
};
