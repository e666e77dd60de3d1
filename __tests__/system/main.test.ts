import { EventEmitter } from 'node:events';
import { expect, jest, test } from '@jest/globals';
import { runMain } from '../../src/system/host.js';

function start(program) {
  const node = Object.assign(new EventEmitter(), {
    ...{ env: {}, argv: [], versions: process.versions, cwd: () => '/' },
    ...{ stdout: process.stdout, stderr: process.stderr },
  });
  let written;
  const done = runMain(node, (host) => {
    written = jest.spyOn(host.stderr, 'write').mockImplementation(() => {}).mock.calls;
    return program();
  });
  return { node, done, written };
}

test('work that can never finish does not end with code 0', () => {
  const { node, written } = start(() => new Promise(() => {}));
  node.emit('beforeExit');
  expect([node.exitCode, written]).toEqual([
    1,
    [['status: Unexpected error: the work stopped before its end.\n']],
  ]);
});

test('work that has finished keeps its code', async () => {
  const { node, done, written } = start(async () => 0);
  await done;
  node.emit('beforeExit');
  expect([node.exitCode, written]).toEqual([0, []]);
});
