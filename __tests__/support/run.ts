import fs from 'node:fs';
import path from 'node:path';
import { Job } from './job.js';

/** The arguments of a `status run` of a shell script. */
export const run = (script, ...flags) => [
  ...['run', '-m', 'Work', '--annotations', 'never', ...flags],
  ...['--', 'sh', '-c', script],
];

/** A job whose scripts can call `status`, through its launcher. */
export function jobWithStatus({ env, ...options } = {}) {
  const PATH = `${path.resolve('dist/bin')}:${process.env.PATH}`;
  const job = new Job({ env: { PATH, STATUS_ANNOTATIONS: 'never', ...env }, ...options });
  job.env.STATUS_NODE = job.node;
  return job;
}

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !fs.existsSync('/proc') || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export const isLinux = process.platform === 'linux';
