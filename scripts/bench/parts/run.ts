import { writeFileSync } from 'node:fs';
import { compare } from '../measure.js';
import { CLI, tempPath, baselinePath } from '../environment.js';

/** Text that resembles `::add-mask::` slows the search for it, so these have dashes and colons. */
const BUILD_LINES = [
  'cc -m64 -march=x86-64-v2 -O2 -MMD -c src/net/address.c -o build/net/address.o',
  'test storage::tasks::adds_a_missing_mask ... ok',
  '\x1b[32m✓\x1b[39m packages/admin-dashboard/src/add-member.test.ts (14 tests) 212ms',
  '[INFO] ------------------------------------------------------------------------',
  'Downloaded from central: https://repo.example/maven-metadata.xml (14 kB at 311 kB/s)',
];

export function run(): void {
  writeFileSync(tempPath('build.log'), BUILD_LINES.join('\n'));
  const output = ['sh', '-c', 'yes "$(cat build.log)" | head -c 1000000000'];
  const pipe = { name: 'a Node script that only pipes it' };
  compare('1 GB of output', 9, [
    { ...pipe, args: [baselinePath('pipe.cjs'), ...output] },
    { name: '`status run`', args: [CLI, 'run', '--', ...output] },
  ]);
  compare('A command that does nothing', 21, [
    { ...pipe, args: [baselinePath('pipe.cjs'), 'true'] },
    { name: '`status run`', args: [CLI, 'run', '--', 'true'] },
    { name: '`status run --retries 2`', args: [CLI, 'run', '--retries=2', '--', 'true'] },
  ]);
}
