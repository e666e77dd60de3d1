import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { PHRASES } from '../logs.js';
import { compare, type Case } from '../measure.js';
import { ACTION, CLI, RUNNER_ENV, STATUS_SECRETS, tempPath, baselinePath } from '../environment.js';

export function start(): void {
  const ncc = resolve('node_modules/@vercel/ncc/dist/ncc/cli.js');
  execFileSync(process.execPath, [
    ncc,
    'build',
    baselinePath('minimal-action.js'),
    '-q',
    '-m',
    '-C',
    '-o',
    tempPath('minimal'),
  ]);
  const env = {
    ...RUNNER_ENV,
    INPUT_MESSAGE: 'Compiled 214 files',
    INPUT_LEVEL: 'ok',
    INPUT_MATRIX: '{"node":24}',
  };
  execFileSync(process.execPath, [ACTION], { env });
  const STATUS_WRITTEN = /^status-events.*/m.exec(readFileSync(tempPath('env'), 'utf8'))?.[0];
  const cases: Case[] = [
    { name: 'an empty Node script', args: [baselinePath('empty.cjs')] },
    { name: '`status ok hi`', args: [CLI, 'ok', 'hi'] },
    { name: "a `log` step, the job's first", args: [ACTION], env },
    {
      name: 'a later `log` step',
      args: [ACTION],
      env: { ...env, STATUS_WRITTEN },
      keepsEvents: true,
    },
    { name: 'a `log` step, 100 secrets', args: [ACTION], env: { ...env, STATUS_SECRETS } },
    {
      name: 'a `log` step that says "passed"',
      args: [ACTION],
      env: { ...env, INPUT_MESSAGE: '120 tests passed' },
    },
    {
      name: 'a `log` step, not ASCII',
      args: [ACTION],
      env: { ...env, INPUT_MESSAGE: PHRASES.unicode[0] },
    },
    { name: 'a minimal action on @actions/core', args: [tempPath('minimal/index.js')], env },
  ];
  compare(
    'Start-up',
    201,
    cases.map((item) => ({ ...item, piped: true })),
  );
}
