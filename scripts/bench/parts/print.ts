import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { PHRASES, writeLog } from '../logs.js';
import { compare, type Case } from '../measure.js';
import { ACTION, CLI, RUNNER_ENV, STATUS_SECRETS, tempPath, baselinePath } from '../environment.js';

const LOG = tempPath('app.log');
const LAYOUT = String.raw`^\\S+ \\S+ \\[[^\\]]+\\] (?<level>\\w+) +(?<name>\\S+) - (?<msg>.*)`;
const AS_LINE = String.raw`"[\(.level)] \(.name // .logger) - \(.msg)"`;

/** The floor is a script that does the least that any log printer must. */
function printCases(floor = 'floor.cjs'): Case[] {
  return [
    { name: 'the floor', args: [baselinePath(floor), LOG] },
    { name: '`status log`', args: [CLI, 'log', LOG] },
    {
      name: 'the action, printing and storing',
      args: [ACTION],
      env: { ...RUNNER_ENV, INPUT_FROM: LOG },
    },
  ];
}

/** Returns no case if jq is not installed. */
function jq(...args: string[]): Case[] {
  if (spawnSync('jq', ['--version']).error) return [];
  return [{ name: 'jq', program: 'jq', args: ['-r', ...args, LOG] }];
}

export function print(): void {
  writeLog(LOG, 'pino', 300_000);
  compare('300,000 pino lines', 21, [...printCases(), ...jq(AS_LINE)]);
  compare('The same lines', 5, [
    ...printCases().slice(0, 1),
    { name: '`status log`, 100 secrets', args: [CLI, 'log', LOG], env: { STATUS_SECRETS } },
    { name: 'pino-pretty', args: [resolve('node_modules/pino-pretty/bin.js')], stdin: LOG },
  ]);
}

export function slog(): void {
  writeLog(LOG, 'slog', 300_000);
  compare('300,000 slog lines, times with offsets', 21, [...printCases(), ...jq(AS_LINE)]);
}

export function text(): void {
  writeLog(LOG, 'text', 300_000);
  writeLog(tempPath('same.jsonl'), 'pino', 300_000);
  compare('300,000 lines of text', 9, [
    ...printCases('text-floor.cjs'),
    {
      name: 'the floor of the same log as JSON',
      args: [baselinePath('floor.cjs'), tempPath('same.jsonl')],
    },
    ...jq('-R', `(capture("${LAYOUT}") | ${AS_LINE}) // .`),
  ]);
}

export function unicode(): void {
  writeLog(LOG, 'pino', 300_000, PHRASES.unicode);
  compare('300,000 pino lines, not ASCII', 21, [...printCases(), ...jq(AS_LINE)]);
}

export function large(): void {
  writeLog(LOG, 'pino', 3_000_000);
  compare('3,000,000 pino lines', 3, printCases());
}
