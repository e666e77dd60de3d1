// Runs a build as most steps do, to see which of its functions they call.
import { execFileSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import type { Profiler } from 'node:inspector';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const LOG = [
  '{"level":30,"time":1772359200000,"name":"api","msg":"signed in with a password","ms":1.5}',
  '2026-03-01 10:00:00.123 [main] INFO  com.acme.Db - ready',
].join('\n');

/** The first that loads a file speaks for it. */
const STEPS = [
  { args: ['action/index.js'], env: { INPUT_MESSAGE: 'Built', INPUT_MATRIX: '{"node":24}' } },
  { args: ['cli/index.js', 'ok', 'Built'] },
  { args: ['cli/index.js', 'log', 'app.log'] },
];

/** For each file of `files` that was loaded, the offsets at which the called functions end. */
export function calledFunctions(files: ReadonlyMap<string, string>): Map<string, Set<number>> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'status-rehearsal-')));
  try {
    for (const [name, text] of [...files, ['app.log', LOG], ['runner', '']] as const) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const called = new Map<string, Set<number>>();
    for (const { url, functions } of STEPS.flatMap((step) => coverageOf(step, folder))) {
      const name = url.startsWith('file:') ? relative(folder, fileURLToPath(url)) : '';
      if (!files.has(name) || called.has(name)) continue;
      const wholes = functions.flatMap(({ ranges }) => ranges.slice(0, 1));
      called.set(name, new Set(wholes.filter(({ count }) => count).map((it) => it.endOffset)));
    }
    return called;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function coverageOf(
  { args, env }: (typeof STEPS)[number],
  folder: string,
): Profiler.ScriptCoverage[] {
  const coverage = mkdtempSync(join(folder, 'coverage-'));
  execFileSync(process.execPath, args, {
    cwd: folder,
    // Nothing of this machine, so that every build comes out the same.
    env: {
      ...env,
      NODE_V8_COVERAGE: coverage,
      GITHUB_ACTIONS: 'true',
      GITHUB_REPOSITORY: 'org/app',
      GITHUB_RUN_ID: '7',
      GITHUB_RUN_ATTEMPT: '1',
      GITHUB_JOB: 'test',
      GITHUB_OUTPUT: 'runner',
      GITHUB_ENV: 'runner',
      ACTIONS_RUNTIME_TOKEN: 'rehearsal.'.repeat(50),
    },
  });
  return readdirSync(coverage).flatMap((name) => {
    const report = JSON.parse(readFileSync(join(coverage, name), 'utf8')) as object;
    return (report as Profiler.TakePreciseCoverageReturnType).result;
  });
}
