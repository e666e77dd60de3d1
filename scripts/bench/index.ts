// Measures whole processes, side by side. `npm run bench -- start print` runs only those parts.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { MESSAGES, VIEWS, writeLegs, writePinoLog, writeRecords } from './inputs.js';
import { compare, type Case } from './measure.js';

const folder = mkdtempSync(join(tmpdir(), 'status-bench-'));
const at = (name: string): string => join(folder, name);
const baseline = (name: string): string => resolve('scripts/bench/baselines', name);
const CLI = resolve('dist/cli/index.js');
const ACTION = resolve('dist/action/index.js');
const token = (): string => randomBytes(20).toString('hex');
const STATUS_SECRETS = Array.from({ length: 100 }, token).join('\n');

for (const name of ['output', 'env', 'summary']) writeFileSync(at(name), '');
const RUNNER = {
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

function printing(file: string): Case[] {
  return [
    { name: 'the floor', args: [baseline('floor.cjs'), file] },
    { name: '`status log`', args: [CLI, 'log', file] },
    {
      name: 'the action, printing and storing',
      args: [ACTION],
      env: { ...RUNNER, INPUT_FROM: file },
    },
  ];
}

const PARTS: Record<string, () => void> = {
  start() {
    const ncc = resolve('node_modules/@vercel/ncc/dist/ncc/cli.js');
    execFileSync(process.execPath, [
      ncc,
      'build',
      baseline('minimal-action.js'),
      '-q',
      '-m',
      '-C',
      '-o',
      at('minimal'),
    ]);
    const env = {
      ...RUNNER,
      INPUT_MESSAGE: 'Compiled 214 files',
      INPUT_LEVEL: 'ok',
      INPUT_MATRIX: '{"node":24}',
    };
    compare(
      folder,
      'Start-up',
      61,
      [
        { name: 'an empty Node script', args: [baseline('empty.cjs')] },
        { name: '`status ok hi`', args: [CLI, 'ok', 'hi'] },
        { name: 'a `log` step', args: [ACTION], env },
        { name: 'a `log` step, 100 secrets', args: [ACTION], env: { ...env, STATUS_SECRETS } },
        {
          name: 'a `log` step, not ASCII',
          args: [ACTION],
          env: { ...env, INPUT_MESSAGE: MESSAGES.unicode[0] },
        },
        { name: 'a minimal action on @actions/core', args: [at('minimal/index.js')], env },
      ].map((item) => ({ ...item, piped: true })),
    );
  },
  print() {
    const file = at('pino.log');
    writePinoLog(file, 300_000, MESSAGES.ascii);
    const jq = {
      name: 'jq',
      program: 'jq',
      args: ['-r', '"[\\(.level)] \\(.name) - \\(.msg)"', file],
    };
    compare(folder, '300,000 pino lines', 7, [
      ...printing(file),
      { name: '`status log`, 100 secrets', args: [CLI, 'log', file], env: { STATUS_SECRETS } },
      { name: 'pino-pretty', args: [resolve('node_modules/pino-pretty/bin.js')], stdin: file },
      ...(spawnSync('jq', ['--version']).error ? [] : [jq]),
    ]);
  },
  unicode() {
    writePinoLog(at('pino.log'), 300_000, MESSAGES.unicode);
    compare(folder, '300,000 pino lines, not ASCII', 5, printing(at('pino.log')));
  },
  large() {
    writePinoLog(at('pino.log'), 3_000_000, MESSAGES.ascii);
    compare(folder, '3,000,000 pino lines', 3, printing(at('pino.log')));
  },
  run() {
    const command = [
      'sh',
      '-c',
      'yes "a line of output from a busy build step" | head -c 1000000000',
    ];
    compare(folder, '1 GB of output', 5, [
      { name: 'a Node script that only pipes it', args: [baseline('pipe.cjs'), ...command] },
      { name: '`status run`', args: [CLI, 'run', '--', ...command] },
    ]);
  },
  report() {
    writeLegs(at('legs'), 256, 1000);
    writeLegs(at('more-legs'), 256, 10_000);
    const env = { ...RUNNER, INPUT_MODE: 'report', GITHUB_STEP_SUMMARY: at('summary') };
    compare(folder, 'A report with its summary', 3, [
      { name: '256 legs × 1,000 events', args: [ACTION], env: { ...env, INPUT_FROM: 'legs' } },
      {
        name: '256 legs × 10,000 events',
        args: [ACTION],
        env: { ...env, INPUT_FROM: 'more-legs' },
      },
    ]);
  },
  show() {
    writeRecords(at('records.jsonl'), 100_000);
    writeRecords(at('more-records.jsonl'), 1_000_000);
    writeFileSync(at('views.yml'), VIEWS);
    const viewed = ['--views', 'views.yml', '--type', 'bundle'];
    compare(folder, '`status show`', 3, [
      { name: '100,000 records', args: [CLI, 'show', 'records.jsonl'] },
      { name: '100,000 records through a view', args: [CLI, 'show', 'records.jsonl', ...viewed] },
      { name: '1,000,000 records', args: [CLI, 'show', 'more-records.jsonl'] },
    ]);
  },
};

try {
  console.log(
    `Node ${process.version}, ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}`,
  );
  const asked = process.argv.slice(2);
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
    const part = PARTS[name];
    if (!part) throw new Error(`"${name}" is not a part. Use ${Object.keys(PARTS).join(', ')}.`);
    part();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
