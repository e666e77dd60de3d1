import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, expect, test } from '@jest/globals';
import { waitChannel } from '../../src/child/procfs.js';
import { awaitedChildren } from '../../src/child/shell-watch.js';
import { until } from '../support/job.js';
import { isLinux } from '../support/run.js';

const onLinux = isLinux ? test : test.skip;
const shells = [];
afterEach(() => shells.splice(0).forEach(({ pid }) => process.kill(-pid, 'SIGKILL')));

/** Starts a script whose first line of output is the id of the child that stands for us. */
async function watch(name, script) {
  const shell = spawn(name, ['-c', script], { detached: true, env: { PATH: process.env.PATH } });
  shells.push(shell);
  const us = parseInt((await once(shell.stdout, 'data'))[0]);
  const { pid } = shell;
  return { us, pid, poll: () => awaitedChildren('linux', { pid, name, childPid: us }) };
}

onLinux.each([
  ['sh', 'short commands', 'env true'],
  ['bash', 'short commands', 'env true'],
  ['sh', 'short jobs', 'env true & wait $!'],
  ['bash', 'commands with threads', `'${process.execPath}' -e 0`],
])('%s, busy with %s, is never taken to wait for its background job', async (name, _, work) => {
  const { us, poll } = await watch(name, `sleep 300 & echo $!; while :; do ${work}; done`);
  // A child's end falls within about one poll in a hundred.
  const seen = Array.from({ length: 4000 }, poll).filter(Boolean);
  await until(poll);
  expect(seen.filter((children) => children.every((pid) => pid === us))).toEqual([]);
});

onLinux(
  'a shell that reads our output waits for us, and not for a job that has ended',
  async () => {
    const script = `exec 3>&1; sleep 0.1 & v=$(exec sh -c 'echo $$ >&3; exec sleep 300')`;
    const { us, poll } = await watch('sh', script);
    await until(() => poll()?.length === 1);
    expect(poll()).toEqual([us]);
  },
);

onLinux('a shell that is awake is not mistaken for one whose wait channel is hidden', async () => {
  const { us, pid, poll } = await watch('sh', 'sleep 300 & echo $!; while :; do :; done');
  let sleeperChannel;
  await until(() => (sleeperChannel = waitChannel(us)) !== '');
  await until(() => waitChannel(pid) === (sleeperChannel && ''));
  expect(poll()).toBeUndefined();
});
