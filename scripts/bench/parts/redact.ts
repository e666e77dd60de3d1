import { readFileSync, writeFileSync } from 'node:fs';
import { compare, replayCase } from '../measure.js';
import { CLI, STATUS_SECRETS, tempPath, baselinePath, randomToken } from '../environment.js';

const BYTES = 12 * 1024 * 1024;

/** Distinct lines of a build, with colours, URLs and words that nearly match a redaction rule. */
const LINES = [
  (n: number) => `\x1b[32m[INFO]\x1b[0m Compiling ${n % 300} source files to target/module-${n}`,
  (n: number) =>
    `Downloaded https://repo.example/org/acme/lib-${n}/1.${n % 40}/lib.jar (${n % 900} kB)`,
  (n: number) =>
    `  \x1b[32m✓\x1b[0m refreshes the token of user ${n} before it expires (${n % 90} ms)`,
  (n: number) => `    at AuthService.login (/srv/app/src/auth/service.ts:${n % 700}:${n % 31})`,
  (n: number) => `gcc -O2 -Iinclude -c src/part${n}.c -o build/part${n}.o`,
  (n: number) => `{"level":"info","msg":"request ${n} completed","cacheKey":"page-${n % 997}"}`,
  (n: number) => `Tests run: ${n % 50}, Failures: 0, Errors: 0, Time elapsed: 0.${n % 999} s`,
];

function writeOutput(file: string, secretEvery: number): string {
  const lines: string[] = [];
  for (let n = 1, size = 0; size < BYTES - 200; n++) {
    const line =
      n % secretEvery === 0
        ? `+ curl -u ci:${randomToken()} https://api.example/jobs/${n}`
        : (LINES[n % LINES.length]?.(n) ?? '');
    lines.push(line);
    size += Buffer.byteLength(line) + 1;
  }
  writeFileSync(tempPath(file), `${lines.join('\n')}\n`);
  return file;
}

/** The whole cost of a failure, whose output is decoded, redacted and searched for causes. */
export function redact(): void {
  const clean = writeOutput('clean.log', Infinity);
  const leaky = writeOutput('leaky.log', 100);
  compare('12 MiB of output', 7, [
    { name: 'a Node script that only pipes it', args: [baselinePath('pipe.cjs'), 'cat', clean] },
    { name: '`status run`, passing', args: [CLI, 'run', '--', 'cat', clean] },
    replayCase('`status run`, failing', clean, 3),
    replayCase('the same, a secret in every 100th line', leaky, 3),
  ]);
}

/** The cost of known secrets. All text is searched for each one's encodings, and for pieces of it. */
export function secrets(): void {
  const log = writeOutput('build.log', Infinity);
  const text = readFileSync(tempPath(log), 'utf8');
  const known = STATUS_SECRETS.split('\n');
  let count = 0;
  const withPieces = text.replace(/^gcc .*/gm, () => {
    const secret = known[count++ % known.length] ?? '';
    return `assert '${secret.slice(0, 12)}...${secret.slice(-13)}' == 'dummy'`;
  });
  writeFileSync(tempPath('pieces.log'), withPieces);
  const masks = Array.from({ length: 100_000 }, () => `::add-mask::${randomToken()}\n`);
  writeFileSync(tempPath('masks.log'), masks.join('') + text);
  const env = { STATUS_SECRETS };
  compare('`status log`, 12 MiB of text', 5, [
    { name: 'no known secret', args: [CLI, 'log', log] },
    { name: '100 secrets', args: [CLI, 'log', log], env },
    { name: 'the same, pieces in every 7th line', args: [CLI, 'log', 'pieces.log'], env },
    { name: 'after 100,000 masks', args: [CLI, 'log', 'masks.log'] },
  ]);
}
