import { EventEmitter } from 'node:events';
import { expect, jest, test } from '@jest/globals';
import { runMain } from '../../src/system/host.js';

function start(program) {
  const node = Object.assign(new EventEmitter(), {
    ...{ env: {}, argv: [], versions: process.versions, cwd: () => '/' },
    ...{ stdout: process.stdout, stderr: process.stderr },
  });
  let said;
  const done = runMain(node, (host) => {
    said = jest.spyOn(host.stderr, 'write').mockImplementation(() => {}).mock.calls;
    return program();
  });
  return { node, done, said };
}

test('work that can never finish does not end with code 0', () => {
  const { node, said } = start(() => new Promise(() => {}));
  node.emit('beforeExit');
  expect([node.exitCode, said]).toEqual([
    1,
    [['status: Unexpected error: the work stopped before its end.\n']],
  ]);
});

test('work that has finished keeps its code', async () => {
  const { node, done, said } = start(async () => 0);
  await done;
  node.emit('beforeExit');
  expect([node.exitCode, said]).toEqual([0, []]);
});
