import { spawnSync, type StdioOptions } from 'node:child_process';
import { closeSync, openSync, rmSync } from 'node:fs';
import { devNull } from 'node:os';
import { join, resolve } from 'node:path';
import { folder } from './environment.js';

export interface Case {
  name: string;
  /** Arguments for Node, or for `program`. */
  args: string[];
  program?: string;
  env?: NodeJS.ProcessEnv;
  stdin?: string;
  /** Output goes to a pipe, as on a runner. Otherwise it is thrown away, so that no reader is measured. */
  piped?: boolean;
  /** It finds the events that the case before it stored. */
  follows?: boolean;
}

const PEAK = resolve('scripts/bench/baselines/peak.cjs');

function once(
  { name, program, args, env, stdin, piped, follows }: Case,
  { peak }: { peak: boolean },
): { ms: number; mib: number } {
  if (!follows) rmSync(join(folder, 'status-events'), { recursive: true, force: true });
  const [input, output] = [openSync(stdin ?? devNull, 'r'), openSync(devNull, 'w')];
  const stdio: StdioOptions = [input, piped ? 'pipe' : output, 'pipe', 'pipe'];
  const start = performance.now();
  // A bare environment: a variable such as NODE_EXTRA_CA_CERTS slows every start and flatters every ratio.
  const result = spawnSync(program ?? process.execPath, peak ? ['-r', PEAK, ...args] : args, {
    cwd: folder,
    env: { PATH: process.env.PATH, ...env },
    stdio,
  });
  const ms = performance.now() - start;
  [input, output].forEach((fd) => closeSync(fd));
  if (result.status !== 0) {
    throw new Error(`${name} failed: ${String(result.error ?? result.stderr)}`);
  }
  return { ms, mib: Number(String(result.output[3])) / 1024 };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** Runs the cases in turn, round after round, and prints each against the first of its round. */
export function compare(title: string, rounds: number, cases: Case[]): void {
  const peaks = cases.map((item) => once(item, { peak: !item.program }).mib);
  const times = Array.from({ length: rounds }, () =>
    cases.map((item) => once(item, { peak: false }).ms),
  );
  console.log(`\n| ${title} | Median | Ratio | Peak memory |\n| :-- | --: | --: | --: |`);
  for (const [index, { name, program }] of cases.entries()) {
    const ms = median(times.map((round) => round[index] ?? NaN));
    const ratio = median(times.map((round) => (round[index] ?? NaN) / (round[0] ?? NaN)));
    const time = ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(2)} s`;
    console.log(
      `| ${name} | ${time} | ${ratio.toFixed(2)}× | ${program ? '' : `${peaks[index]?.toFixed(0)} MiB`} |`,
    );
  }
}
