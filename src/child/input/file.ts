// eslint-disable-next-line no-restricted-imports -- opens standard input again, for reading
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Readable } from 'node:stream';
import { describeError } from '../../base/errors.js';
import type { Host } from '../../system/host.js';
import { unrepeatableInput, type CommandInput } from './input.js';
import { loadSystemCalls, type SystemCalls } from './wasi.js';

const CHUNK_BYTES = 64 * 1024;

/**
 * The first attempt reads the caller's descriptor. A retry reads the file separately, from where
 * the first attempt began. Moving the caller's position back could make a loop around us run a line
 * twice.
 */
export async function openFileInput(host: Host): Promise<CommandInput> {
  let systemCalls: SystemCalls;
  let start: number;
  try {
    systemCalls = await loadSystemCalls(host);
    start = systemCalls.seek(0, 0, 'current');
  } catch (error) {
    return unrepeatableInput(
      `the position in the input file is not known: ${describeError(error)}`,
    );
  }
  const original = sizeAndModifiedTime();
  return {
    firstAttempt: 'inherit',
    forRetry() {
      // Only Linux can open the file again. Elsewhere the retry gets its content through a pipe.
      const fd = host.platform === 'linux' ? reopenStdin(systemCalls, start) : undefined;
      return fd ?? ((target) => Readable.from(readChunks(start)).pipe(target));
    },
    whyNotRepeatable: () =>
      sizeAndModifiedTime() === original ? undefined : 'the input file has changed',
  };
}

function sizeAndModifiedTime(): string {
  const { size, mtimeNs } = fstatSync(0, { bigint: true });
  return `${size} ${mtimeNs}`;
}

/** Going through /proc also works for a here-document, whose file has no name. */
function reopenStdin(systemCalls: SystemCalls, start: number): number | undefined {
  let fd: number | undefined;
  try {
    fd = openSync('/proc/self/fd/0', 'r');
    systemCalls.seek(fd, start, 'start');
    return fd;
  } catch {
    if (fd !== undefined) closeSync(fd);
    return undefined;
  }
}

/** Reads at explicit offsets, which leaves the caller's position where it is. */
function* readChunks(start: number): Generator<Buffer> {
  for (let position = start; ;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(0, chunk, 0, CHUNK_BYTES, position);
    if (length === 0) return;
    position += length;
    yield chunk.subarray(0, length);
  }
}
