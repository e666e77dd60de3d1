import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { joinIntoChunks } from '../../src/render/chunks.js';

/** Writes a large file without holding all of its text in memory. */
export function writePieces(file: string, pieces: Iterable<string>): void {
  writeFileSync(file, '');
  for (const chunk of joinIntoChunks(pieces, 1024 * 1024)) appendFileSync(file, chunk);
}

export function writeLegs(folder: string, legs: number, events: number): void {
  mkdirSync(folder, { recursive: true });
  for (let leg = 0; leg < legs; leg++) {
    const ci = {
      repository: 'org/app',
      sha: 'c0ffee'.padEnd(40, '1'),
      runId: '7',
      attempt: 1,
      workflow: 'CI',
      job: 'test',
      jobId: String(9000 + leg),
      matrix: { os: 'ubuntu', shard: leg },
      step: '__run',
    };
    const lines = Array.from({ length: events }, (_, n) => {
      const level = n === 500 && leg % 16 === 0 ? 'ERR' : n % 100 === 0 ? 'WARN' : 'OK';
      const ts = new Date(Date.UTC(2026, 0, 1) + n * 100).toISOString();
      const event = {
        v: 1,
        id: `leg${leg}-${n}`,
        ts,
        level,
        component: `suite-${n % 8}`,
        message: `Case ${n} ran`,
      };
      return `${JSON.stringify({ ...event, data: { n }, durationMs: n % 97, ci })}\n`;
    });
    writeFileSync(join(folder, `${leg}.jsonl`), lines.join(''));
  }
}

export function writeRecords(file: string, count: number): void {
  const record = (n: number): object => ({
    name: `chunk-${n}`,
    region: `eu-${n % 5}`,
    bytes: (n * 7919) % 900_000,
    ms: n % 5000,
  });
  writeFileSync(
    file,
    Array.from({ length: count }, (_, n) => `${JSON.stringify(record(n))}\n`).join(''),
  );
}

export const VIEWS = `views:
  bundle:
    sort: [-bytes]
    columns:
      - name
      - region
      - { field: bytes, format: bytes, color: '{% if bytes > 500000 %}red{% endif %}' }
      - { field: ms, format: duration }
`;
