// A fake GitHub API on loopback, in a process of its own. A run's id describes it: run 256020 has 256
// failed legs with logs of 20 MB. Run 1, on the base branch, has the same legs, and they pass.
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';

const TIMESTAMP = '2026-03-01T12:00:01.0000000Z ';
const TIMES = { started_at: '2026-03-01T12:00:00Z', completed_at: '2026-03-01T12:09:00Z' };
const RUN = {
  name: 'CI',
  workflow_id: 1,
  event: 'push',
  status: 'completed',
  head_branch: 'main',
  head_sha: 'a'.repeat(40),
  created_at: TIMES.started_at,
};
const withTimestamps = (lines: string[]): string =>
  lines.map((line) => `${TIMESTAMP}${line}\n`).join('');

/** A megabyte of a verbose build. */
function buildOutput(serial: number): string {
  return withTimestamps(
    Array.from({ length: 10_000 }, (_, n) =>
      n % 3 === 0
        ? `[${serial}/${n}] Building CXX object src/core/CMakeFiles/core.dir/part_${n}.cc.o`
        : `\x1b[32m[       OK ]\x1b[0m Orders/ParserTest.ReadsRecord/${serial * n} (${n % 97} ms) in shard ${n % 8}`,
    ),
  );
}

const BLOCKS = Array.from({ length: 20 }, (_, serial) => Buffer.from(buildOutput(serial)));

function* jobLog(megabytes: number, hasFailed: boolean): Generator<Buffer | string> {
  yield withTimestamps([
    '##[group]Run make check',
    'make check',
    'shell: /usr/bin/bash -e {0}',
    '##[endgroup]',
  ]);
  for (let bytes = 0, n = 0; bytes < megabytes * 1e6; n++) {
    const block = BLOCKS[n % BLOCKS.length] as Buffer;
    bytes += block.length;
    yield block;
  }
  if (!hasFailed) return;
  yield withTimestamps([
    "src/cart.cc:4:7: error: 'total' was not declared in this scope",
    '##[error]Process completed with exit code 2.',
  ]);
}

let currentRun = { legs: 0, megabytes: 0 };

function respond(url: URL, response: ServerResponse): unknown {
  const [, kind, id = '', rest = ''] =
    /\/(runs|jobs|workflows|blob)\/(\d+)(.*)/.exec(url.pathname) ?? [];
  const isBase = Number(id) === 1 || (kind !== 'runs' && Number(id) < 1000);
  if (kind === 'blob') return Readable.from(jobLog(currentRun.megabytes, !isBase)).pipe(response);
  if (kind === 'jobs') {
    return response.writeHead(302, { location: `${url.origin}/blob/${id}` }).end();
  }
  if (kind === 'runs' && !isBase) {
    currentRun = { legs: Math.floor(Number(id) / 1000), megabytes: Number(id) % 1000 };
  }

  const conclusion = isBase ? 'success' : 'failure';
  const progress = { ...TIMES, status: 'completed', conclusion };
  const jobs = Array.from({ length: currentRun.legs }, (_, n) => ({
    ...progress,
    id: (isBase ? 2 : 1000) + n,
    name: `test (${n})`,
    steps: [{ ...progress, name: 'Check', number: 1 }],
  }));
  const run = { ...RUN, id: Number(id), conclusion };
  response.setHeader('content-type', 'application/json');
  return response.end(JSON.stringify(rest === '/jobs' ? { total_count: jobs.length, jobs } : run));
}

const server = createServer((request, response) =>
  respond(new URL(request.url ?? '', `http://${request.headers.host}`), response),
).listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
