import { fstatSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { codeOf } from '../../base/errors.js';
import type { Host } from '../../system/host.js';
import { isReadable } from '../processes.js';
import { openFile } from './file.js';
import { INHERITED, SHARED_PIPE, onlyOnce, type Input } from './input.js';
import { openLinuxPipe } from './linux-pipe.js';
import { Recording } from './recording.js';

/** What a shell puts in the place of `<(command)`: `/dev/fd/63`. */
const DESCRIPTOR_PATH = /\/(?:dev|proc\/self)\/fd\/[1-9]\d*/g;
/** A pipe that has said nothing for this long, not even that it has ended, is open. */
const SILENCE_MS = 500;

/** Finds the way to give each attempt of a command the same input. Nothing goes to a disk. */
export async function openInput(host: Host, command: readonly string[]): Promise<Input> {
  const pipe = command.flatMap((word) => word.match(DESCRIPTOR_PATH) ?? []).find(isInputPipe);
  if (pipe) return onlyOnce(`${pipe} is a pipe that cannot be read twice`);

  const stats = fstatSync(0);
  if (stats.isFile()) return openFile(host);
  if (stats.isCharacterDevice() || stats.isDirectory()) return INHERITED;
  if (stats.isBlockDevice()) return onlyOnce('standard input is a device that is read only once');
  if (host.platform === 'linux') return openLinuxPipe(host);

  // Elsewhere we cannot tell whether the caller reads on after us, so we take no data from a pipe.
  // macOS gives the number of bytes in it as its size.
  if (stats.size > 0) return onlyOnce(SHARED_PIPE);
  if (stats.isSocket()) return new Recording(host.stdin());
  const state = await readNothing();
  if (state === 'ended') return INHERITED;
  return state === 'readable' && host.platform !== 'win32'
    ? new Recording(host.stdin())
    : onlyOnce(SHARED_PIPE);
}

function isInputPipe(path: string): boolean {
  return isReadable(path) && Boolean(statSync(path, { throwIfNoEntry: false })?.isFIFO());
}

/** Reads into a buffer without room. Only Windows tells the end of a pipe from data in this way. */
function readNothing(): Promise<'ended' | 'readable' | 'silent'> {
  const onread = { buffer: Buffer.of(), callback: () => false };
  const options = { fd: 0, readable: true, writable: false, onread };
  return new Promise((resolve) => {
    const socket = new Socket(options);
    const timer = setTimeout(() => setImmediate(() => socket.destroy()), SILENCE_MS);
    let state: 'ended' | 'readable' | 'silent' = 'silent';
    socket.on('end', () => (state = 'ended'));
    socket.on('error', (error) => codeOf(error) === 'ENOBUFS' && (state = 'readable'));
    socket.on('close', () => {
      clearTimeout(timer);
      resolve(state);
    });
    socket.resume();
  });
}
