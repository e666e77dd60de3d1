// Chooses how each attempt of a command gets the same standard input. README.md gives the rule.
import { fstatSync, statSync, type Stats } from 'node:fs';
import { Socket } from 'node:net';
import { errorCode } from '../../base/errors.js';
import type { Host } from '../../system/host.js';
import { isOpenForReading } from '../procfs.js';
import { openFileInput } from './file.js';
import {
  INHERITED_INPUT,
  PIPE_NOT_REPEATABLE,
  unrepeatableInput,
  type CommandInput,
} from './input.js';
import { openLinuxPipeInput } from './linux-pipe.js';
import { RecordedInput } from './recording.js';

/** What a shell puts in the place of `<(command)`, such as `/dev/fd/63`. */
const DESCRIPTOR_PATH = /\/(?:dev|proc\/self)\/fd\/[1-9]\d*/g;
/** A pipe that gives neither data nor its end for this long is taken to be open and idle. */
const PROBE_TIMEOUT_MS = 500;

/** Any copy of the input is kept in memory, never on disk. */
export async function openCommandInput(
  host: Host,
  command: readonly string[],
): Promise<CommandInput> {
  const pipe = command.flatMap((word) => word.match(DESCRIPTOR_PATH) ?? []).find(isReadablePipe);
  if (pipe) return unrepeatableInput(`${pipe} is a pipe that cannot be read twice`);

  const stats = fstatSync(0);
  if (stats.isFile()) return openFileInput(host);
  if (stats.isCharacterDevice() || stats.isDirectory()) return INHERITED_INPUT;
  if (stats.isBlockDevice()) {
    return unrepeatableInput('standard input is a device that is read only once');
  }
  return host.platform === 'linux' ? openLinuxPipeInput(host) : openOtherPipeInput(host, stats);
}

function isReadablePipe(path: string): boolean {
  return isOpenForReading(path) && Boolean(statSync(path, { throwIfNoEntry: false })?.isFIFO());
}

/**
 * Outside Linux we cannot find out whether the caller reads on after us, so we leave alone a pipe
 * that holds data.
 */
async function openOtherPipeInput(host: Host, stats: Stats): Promise<CommandInput> {
  // macOS gives the number of bytes in a pipe as its size.
  if (stats.size > 0) return unrepeatableInput(PIPE_NOT_REPEATABLE);
  if (stats.isSocket()) return new RecordedInput(host.stdin());
  const state = await probeStdin();
  if (state === 'ended') return INHERITED_INPUT;
  return state === 'readable' && host.platform !== 'win32'
    ? new RecordedInput(host.stdin())
    : unrepeatableInput(PIPE_NOT_REPEATABLE);
}

type ProbeResult = 'ended' | 'readable' | 'idle';

/**
 * Reads into a buffer of zero bytes, which takes nothing from the pipe. Only Windows reports a pipe
 * that has ended as `ended`. Other systems report it as `readable`, like one that holds data.
 */
function probeStdin(): Promise<ProbeResult> {
  const onread = { buffer: Buffer.of(), callback: () => false };
  const options = { fd: 0, readable: true, writable: false, onread };
  return new Promise((resolve) => {
    const socket = new Socket(options);
    const timer = setTimeout(() => setImmediate(() => socket.destroy()), PROBE_TIMEOUT_MS);
    let state: ProbeResult = 'idle';
    socket.on('end', () => (state = 'ended'));
    socket.on('error', (error) => {
      if (errorCode(error) === 'ENOBUFS') state = 'readable';
    });
    socket.on('close', () => {
      clearTimeout(timer);
      resolve(state);
    });
    socket.resume();
  });
}
