import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { WORDS, writeLog } from '../logs.js';
import { compare, type Case } from '../measure.js';
import { ACTION, CLI, RUNNER, STATUS_SECRETS, at, baseline } from '../environment.js';

const LOG = at('app.log');
const LAYOUT = String.raw`^\\S+ \\S+ \\[[^\\]]+\\] (?<level>\\w+) +(?<name>\\S+) - (?<msg>.*)`;
const AS_LINE = String.raw`"[\(.level)] \(.name // .logger) - \(.msg)"`;

function printing(floor = 'floor.cjs'): Case[] {
  return [
    { name: 'the floor', args: [baseline(floor), LOG] },
    { name: '`status log`', args: [CLI, 'log', LOG] },
    {
      name: 'the action, printing and storing',
      args: [ACTION],
      env: { ...RUNNER, INPUT_FROM: LOG },
    },
  ];
}

/** Nothing where jq is not installed. */
function jq(...args: string[]): Case[] {
  if (spawnSync('jq', ['--version']).error) return [];
  return [{ name: 'jq', program: 'jq', args: ['-r', ...args, LOG] }];
}

export function print(): void {
  writeLog(LOG, 'pino', 300_000);
  compare('300,000 pino lines', 21, [...printing(), ...jq(AS_LINE)]);
  compare('The same lines', 5, [
    ...printing().slice(0, 1),
    { name: '`status log`, 100 secrets', args: [CLI, 'log', LOG], env: { STATUS_SECRETS } },
    { name: 'pino-pretty', args: [resolve('node_modules/pino-pretty/bin.js')], stdin: LOG },
  ]);
}

export function slog(): void {
  writeLog(LOG, 'slog', 300_000);
  compare('300,000 slog lines, times with offsets', 21, [...printing(), ...jq(AS_LINE)]);
}

export function text(): void {
  writeLog(LOG, 'text', 300_000);
  writeLog(at('same.jsonl'), 'pino', 300_000);
  compare('300,000 lines of text', 9, [
    ...printing('text-floor.cjs'),
    { name: 'the floor of the same log as JSON', args: [baseline('floor.cjs'), at('same.jsonl')] },
    ...jq('-R', `(capture("${LAYOUT}") | ${AS_LINE}) // .`),
  ]);
}

export function unicode(): void {
  writeLog(LOG, 'pino', 300_000, WORDS.unicode);
  compare('300,000 pino lines, not ASCII', 21, [...printing(), ...jq(AS_LINE)]);
}

export function large(): void {
  writeLog(LOG, 'pino', 3_000_000);
  compare('3,000,000 pino lines', 3, printing());
}
