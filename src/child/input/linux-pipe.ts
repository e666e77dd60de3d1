// Standard input that is a pipe or a socket, on Linux.
import { spawnSync } from 'node:child_process';
// eslint-disable-next-line no-restricted-imports -- writes to the pipe of standard input, never to a file
import { closeSync, constants, fstatSync, openSync, readSync, watch, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../../base/errors.js';
import type { Host } from '../../system/host.js';
import { filesOpenForReading, linkTarget } from '../procfs.js';
import {
  INHERITED_INPUT,
  PIPE_NOT_REPEATABLE,
  unrepeatableInput,
  type CommandInput,
} from './input.js';
import { RecordedInput } from './recording.js';
import { loadSystemCalls, type PipeState } from './wasi.js';

const STDIN_PATH = '/proc/self/fd/0';
/** More than a pipe or a socket holds, unless it was enlarged with privileges. */
const MAX_BUFFERED_BYTES = 16 * 1024 * 1024;
/** The watcher can report a write after the command has already read the data and exited. */
const WATCH_DELAY_MS = 250;

const MSG_PEEK = 0x02;
const MSG_DONTWAIT = 0x40;
/** Prints what a socket holds without taking it out. Node has no way to pass these flags. */
const PERL_PEEK = `defined recv STDIN, $_, ${MAX_BUFFERED_BYTES}, ${MSG_PEEK | MSG_DONTWAIT} or exit 1; print`;

/**
 * Whatever we read from a pipe is lost to a caller who reads on after us, as `while read` does. So
 * we copy the data without removing it where we can, and leave a shared pipe to the command
 * otherwise.
 */
export async function openLinuxPipeInput(host: Host): Promise<CommandInput> {
  const isSocket = fstatSync(0).isSocket();
  const state = await pollStdin(host);
  if (state === 'ended') return INHERITED_INPUT;
  if (state === 'writer-closed') {
    const copy = isSocket ? copySocket() : copyPipe();
    if (copy) return copy;
  }
  // A socket whose writer has closed may just as well be empty.
  const holdsData = state === 'open-with-data' || (state === 'writer-closed' && !isSocket);
  if (holdsData && isSharedWithParent(host)) return unrepeatableInput(PIPE_NOT_REPEATABLE);
  if (state === 'open-empty' && !isSocket && isSharedWithParent(host)) return watchEmptyPipe(host);
  // This includes an input whose state is unknown. Most of those are empty, and their commands must
  // still be retried.
  return new RecordedInput(host.stdin());
}

async function pollStdin(host: Host): Promise<PipeState | undefined> {
  try {
    return (await loadSystemCalls(host)).pollPipe(0);
  } catch {
    return undefined;
  }
}

/** Whether our parent process can read the pipe too. After `producer | status` it cannot. */
function isSharedWithParent(host: Host): boolean {
  const parent = host.parentPid();
  return (
    parent > 0 && (filesOpenForReading(parent)?.includes(linkTarget(STDIN_PATH) ?? '') ?? true)
  );
}

/** The first attempt reads the caller's own descriptor, and each retry reads the copy. */
function inputWithCopy(copy: Buffer): CommandInput {
  return { firstAttempt: 'inherit', forRetry: () => (target) => target.end(copy) };
}

/** Reads the pipe and writes it all back. That keeps the order, since no other writer is left. */
function copyPipe(): CommandInput | undefined {
  let writer: number;
  try {
    writer = openSync(STDIN_PATH, constants.O_WRONLY | constants.O_NONBLOCK);
  } catch {
    return undefined;
  }
  try {
    const content = drainPipe();
    const input = inputWithCopy(content);
    if (writeSync(writer, content) === content.length) return input;
    // splice(2) can put more into a pipe than a write can. Then the pipe is emptied again, and the
    // first attempt reads the copy too.
    drainPipe();
    return { ...input, firstAttempt: input.forRetry() };
  } finally {
    closeSync(writer);
  }
}

/** Polling has made the descriptor non-blocking, and one read takes all that a pipe holds. */
function drainPipe(): Buffer {
  const bytes = Buffer.allocUnsafeSlow(MAX_BUFFERED_BYTES);
  try {
    return bytes.subarray(0, readSync(0, bytes));
  } catch (error) {
    if (errorCode(error) === 'EAGAIN') return Buffer.of();
    throw error;
  }
}

/** A script gets a socket when a Node program starts it. Data cannot be written back into one. */
function copySocket(): CommandInput | undefined {
  const { status, stdout } = spawnSync('/usr/bin/perl', ['-e', PERL_PEEK], {
    stdio: ['inherit', 'pipe', 'ignore'],
    maxBuffer: MAX_BUFFERED_BYTES - 1,
    env: {},
  });
  return status === 0 ? inputWithCopy(stdout) : undefined;
}

/**
 * For a pipe that is merely left open, as by `ssh` or `docker run -i`. Every attempt gets the same
 * empty input from it, until somebody writes to it.
 */
async function watchEmptyPipe(host: Host): Promise<CommandInput> {
  let wasWritten = false;
  const onWrite = (): void => {
    wasWritten = true;
  };
  try {
    const watcher = watch(STDIN_PATH, { persistent: false }, onWrite).on('error', onWrite);
    // It may have been written to before the watch began.
    const state = await pollStdin(host);
    if (state === 'open-with-data' || state === 'writer-closed') onWrite();
    return {
      ...INHERITED_INPUT,
      async whyNotRepeatable() {
        await sleep(WATCH_DELAY_MS);
        return wasWritten ? PIPE_NOT_REPEATABLE : undefined;
      },
      close: () => watcher.close(),
    };
  } catch {
    return unrepeatableInput(PIPE_NOT_REPEATABLE);
  }
}
