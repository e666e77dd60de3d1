import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { compare, type Case } from '../measure.js';
import { CLI, tempPath, randomToken } from '../environment.js';

export async function logs(): Promise<void> {
  const server = fork(new URL('../fake-github.ts', import.meta.url));
  try {
    const [port] = (await once(server, 'message')) as [number];
    const env = {
      GITHUB_API_URL: `http://127.0.0.1:${port}`,
      GITHUB_REPOSITORY: 'org/app',
      GH_TOKEN: randomToken(),
    };
    const createCase = (name: string, id: string, baseline: string): Case => ({
      name,
      args: [CLI, 'report', '--from-run', id, '--baseline', baseline, '--export', `run-${id}.json`],
      env,
    });
    const cases = [
      createCase('a log of 50 MB', '1050', 'none'),
      createCase('a log of 500 MB', '1500', 'none'),
      createCase('the same, and a passing one as long', '1500', '1'),
      createCase('256 failed legs, logs of 20 MB, and passing ones', '256020', '1'),
    ];
    compare('`from-run`', 3, cases);
    for (const { name, args } of cases) {
      if (!readFileSync(tempPath(args.at(-1) ?? ''), 'utf8').includes('was not declared')) {
        throw new Error(`${name}: the cause was not found`);
      }
    }
  } finally {
    server.kill();
  }
}
