import { spawnSync, type StdioOptions } from 'node:child_process';
import { closeSync, openSync, rmSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { CLI, baselinePath, emptyRunnerFiles, folder } from './environment.js';

export interface Case {
  name: string;
  /** Arguments for Node, or for `program`. */
  args: string[];
  program?: string;
  env?: NodeJS.ProcessEnv;
  stdin?: string;
  /** Output goes to a pipe, as on a runner. Otherwise it is thrown away, so that no reader is measured. */
  piped?: boolean;
  /** Keeps the events that the previous case stored, as a later step of a job would. */
  keepsEvents?: boolean;
}

/**
 * `status run` on a command that prints `file` and exits with `code`. A shell checks the code, since
 * a case that exits with an error would stop the benchmark.
 */
export function replayCase(name: string, file: string, code: number): Case {
  const script = `"$0" "$1" run -- sh -c 'cat ${file}; exit ${code}'; test $? = ${code}`;
  return { name, program: 'sh', args: ['-c', script, process.execPath, CLI] };
}

const PEAK = baselinePath('peak.cjs');

function runOnce(
  { name, program, args, env, stdin, piped, keepsEvents }: Case,
  { peak }: { peak: boolean },
): { ms: number; mib: number } {
  if (!keepsEvents) rmSync(join(folder, 'status-events'), { recursive: true, force: true });
  emptyRunnerFiles();
  const [input, output] = [openSync(stdin ?? devNull, 'r'), openSync(devNull, 'w')];
  const stdio: StdioOptions = [input, piped ? 'pipe' : output, 'pipe', 'pipe'];
  const start = performance.now();
  // The environment is not inherited. A variable such as NODE_EXTRA_CA_CERTS slows every start, which
  // would make the ratios look better than they are.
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

/** Runs all cases in each round, and prints their median times and ratios to the first case. */
export function compare(title: string, rounds: number, cases: Case[]): void {
  const peaks = cases.map((item) => runOnce(item, { peak: !item.program }).mib);
  const times = Array.from({ length: rounds }, () =>
    cases.map((item) => runOnce(item, { peak: false }).ms),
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
