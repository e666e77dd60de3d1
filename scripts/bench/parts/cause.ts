import { readFileSync, writeFileSync } from 'node:fs';
import { compare, replayCase } from '../measure.js';
import { tempPath } from '../environment.js';

const MIB = 2 ** 20;

/** A different word for each number, so that no line looks like a repeat. */
const word = (index: number): string =>
  ((index * 2_654_435_761) >>> 0)
    .toString(36)
    .replace(/\d/g, (digit) => 'qwertyuiop'.charAt(Number(digit)));

function repeatLines(bytes: number, lineAt: (index: number) => string): string {
  const all: string[] = [];
  for (let size = 0; size < bytes; size += Buffer.byteLength(all.at(-1) ?? '') + 1) {
    all.push(lineAt(all.length));
  }
  return `${all.join('\n')}\n`;
}

/** A verbose test run whose passing tests log, with one real failure in the middle. */
function testRun(bytes: number): string {
  const half = repeatLines(bytes / 2, (index) =>
    index % 50 === 0
      ? `2026-03-01T12:00:01Z ERROR request ${index} failed\n    at handle (src/${word(index)}.js:4:2)`
      : `    ✓ ${word(index)} keeps the ${word(index + 1)} of a cart (${index % 90} ms)`,
  );
  return half + readFileSync('__tests__/cause/logs/jest.log', 'utf8') + half;
}

const LOGS: Record<string, (bytes: number) => string> = {
  'a test run': testRun,
  'a different error on every line': (bytes) =>
    repeatLines(bytes, (index) => `src/${word(index)}.c:1:2: error: no ${word(index + 1)}`),
  'a failed test on every third line': (bytes) =>
    repeatLines(
      bytes,
      (index) => `  ${index % 999}) ${word(index)}\n  Error: no\n    at f (a.js:1:2)`,
    ),
  'long lines that nearly match': (bytes) =>
    repeatLines(bytes, (index) => `error ${word(index)} ${' at /a.b ('.repeat(99)}`),
  'one line': (bytes) => 'error: '.repeat(bytes / 7),
  'empty lines': (bytes) => `${'\n'.repeat(bytes)}end\n`,
};

export function cause(): void {
  const cases = Object.entries(LOGS).flatMap(([name, make], index) =>
    [3, 12].map((size) => {
      writeFileSync(tempPath(`${index}-${size}.log`), make(size * MIB - 8192));
      return replayCase(`${name}, ${size} MiB`, `${index}-${size}.log`, 1);
    }),
  );
  compare('`status run`, finding the cause', 3, [
    replayCase('a test run that passes, 12 MiB', '0-12.log', 0),
    ...cases,
  ]);
}
