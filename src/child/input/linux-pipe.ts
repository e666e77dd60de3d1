import { spawnSync } from 'node:child_process';
// eslint-disable-next-line no-restricted-imports -- writes to the pipe of standard input, never to a file
import { closeSync, constants, fstatSync, openSync, readSync, watch, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../../base/errors.js';
import type { Host } from '../../system/host.js';
import { readBy, targetOf } from '../processes.js';
import { INHERITED, SHARED_PIPE, onlyOnce, type Input } from './input.js';
import { Recording } from './recording.js';
import { openSystemCalls, type PipeState } from './wasi.js';

const STDIN = '/proc/self/fd/0';
/** More than a pipe or a socket holds, unless it was enlarged with privileges. */
const MOST_BYTES = 16 * 1024 * 1024;
/** The notice of a write can come after the command has read the data and exited. */
const NOTICE_MS = 250;
// 66 is MSG_PEEK | MSG_DONTWAIT, which Node has no way to pass.
const PERL_PEEK = `defined recv STDIN, $_, ${MOST_BYTES}, 66 or exit 1; print`;

/**
 * What we read from a pipe is lost to a caller who reads on after us, as `while read` does. So we
 * take only from one that is ours alone, and otherwise leave it to the command.
 */
export async function openLinuxPipe(host: Host): Promise<Input> {
  const isSocket = fstatSync(0).isSocket();
  const state = await stateOfStdin(host);
  if (state === 'ended') return INHERITED;
  const copied = state === 'finished' && (isSocket ? copySocket() : copyPipe());
  if (copied) return copied;
  const holdsData = state === 'flowing' || (state === 'finished' && !isSocket);
  if (holdsData && isShared(host)) return onlyOnce(SHARED_PIPE);
  if (state === 'silent' && !isSocket && isShared(host)) return whileSilent(host);
  // Also where we could not look: most such inputs are empty, and their commands must be retried.
  return new Recording(host.stdin());
}

async function stateOfStdin(host: Host): Promise<PipeState | undefined> {
  try {
    return (await openSystemCalls(host)).stateOf(0);
  } catch {
    return undefined;
  }
}

/** Whether the process that started us can read the pipe too. After `producer | status` it cannot. */
function isShared(host: Host): boolean {
  const parent = host.parentPid();
  return parent > 0 && (readBy(parent)?.includes(targetOf(STDIN) ?? '') ?? true);
}

/** The first attempt reads the caller's own descriptor, and the others a copy. */
function withCopy(whole: Buffer): Input {
  return { first: 'inherit', again: () => (target) => target.end(whole) };
}

/** Reads the pipe and puts it all back, which keeps its order since nobody else still writes. */
function copyPipe(): Input | undefined {
  let writer: number;
  try {
    writer = openSync(STDIN, constants.O_WRONLY | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
  try {
    const whole = readAll();
    const input = withCopy(whole);
    if (writeSync(writer, whole) === whole.length) return input;
    // What splice(2) has put into a pipe may be more than a write can.
    readAll();
    return { ...input, first: input.again() };
  } finally {
    closeSync(writer);
  }
}

/** The poll has made the descriptor non-blocking, and one read takes all that a pipe holds. */
function readAll(): Buffer {
  const bytes = Buffer.allocUnsafeSlow(MOST_BYTES);
  try {
    return bytes.subarray(0, readSync(0, bytes));
  } catch (error) {
    if (codeOf(error) === 'EAGAIN') return Buffer.of();
    throw error;
  }
}

/** A script gets a socket when a Node program starts it. Nothing can be put back into one. */
function copySocket(): Input | undefined {
  const { status, stdout } = spawnSync('/usr/bin/perl', ['-e', PERL_PEEK], {
    stdio: ['inherit', 'pipe', 'ignore'],
    maxBuffer: MOST_BYTES - 1,
    env: {},
  });
  return status === 0 ? withCopy(stdout) : undefined;
}

/** A pipe that is merely left open, as by `ssh` or `docker run -i`, gives every attempt nothing. */
async function whileSilent(host: Host): Promise<Input> {
  let obstacle: string | undefined;
  const onWrite = (): void => void (obstacle = SHARED_PIPE);
  try {
    const watcher = watch(STDIN, { persistent: false }, onWrite).on('error', onWrite);
    // It may have been written to before the watch began.
    if (/flowing|finished/.test((await stateOfStdin(host)) ?? '')) onWrite();
    return {
      ...INHERITED,
      obstacle: () => sleep(NOTICE_MS).then(() => obstacle),
      close: () => watcher.close(),
    };
  } catch {
    return onlyOnce(SHARED_PIPE);
  }
}
