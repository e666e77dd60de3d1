// With these flags V8's own threads often wait for the main one, which is when `process.exit()` can
// deadlock: https://github.com/nodejs/node/issues/54918.
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { CLI, Job } from '../support/job.js';

const STRESS = [
  '--stress-concurrent-allocation',
  '--max-old-space-size=24',
  // On a busy machine, V8 would take the garbage of its own stress for a full heap, and abort.
  '--no-detect-ineffective-gcs-near-heap-limit',
];
const RUN = ['run', '--retries', '1', '--retry-wait', '0', '--', 'sh', '-c', '! grep -q BAD'];

test('the process ends, 45 times out of 45, while V8 is under stress', async () => {
  const job = new Job({ actions: false }).write({ in: 'BAD\n' });
  for (let round = 0; round < 45; round++) {
    const input = fs.openSync(job.path('in'));
    const { code, signal, stderr } = await job.start([job.node, ...STRESS, CLI, ...RUN], {
      stdio: [input, 'pipe', 'pipe'],
      timeout: 60_000,
      killSignal: 'SIGKILL',
    }).done;
    fs.closeSync(input);
    expect({ round, code, signal, stderr }).toEqual({ round, code: 1, signal: null, stderr: '' });
  }
}, 600_000);
