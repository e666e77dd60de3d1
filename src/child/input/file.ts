// eslint-disable-next-line no-restricted-imports -- opens standard input again, for reading
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Readable } from 'node:stream';
import { reasonOf } from '../../base/errors.js';
import type { Host } from '../../system/host.js';
import { openSystemCalls, type SystemCalls } from './wasi.js';
import { onlyOnce, type Input } from './input.js';

const CHUNK_BYTES = 64 * 1024;

/**
 * The first attempt reads the caller's descriptor. A retry reads the file apart, from where the
 * first began: to move the caller's position back could make a loop around us run a line twice.
 */
export async function openFile(host: Host): Promise<Input> {
  let calls: SystemCalls;
  let start: number;
  try {
    calls = await openSystemCalls(host);
    start = calls.seek(0, 0, 'here');
  } catch (error) {
    return onlyOnce(`the position in the input file is not known: ${reasonOf(error)}`);
  }
  const version = versionOfFile();
  return {
    first: 'inherit',
    again: () =>
      (host.platform === 'linux' ? reopen(calls, start) : undefined) ??
      ((target) => Readable.from(chunksFrom(start)).pipe(target)),
    obstacle: () => (versionOfFile() === version ? undefined : 'the input file has changed'),
  };
}

function versionOfFile(): string {
  const { size, mtimeNs } = fstatSync(0, { bigint: true });
  return `${size} ${mtimeNs}`;
}

/** Also works for a here-document, whose file has no name. */
function reopen(calls: SystemCalls, start: number): number | undefined {
  let fd: number | undefined;
  try {
    fd = openSync('/proc/self/fd/0', 'r');
    calls.seek(fd, start, 'start');
    return fd;
  } catch {
    if (fd !== undefined) closeSync(fd);
    return undefined;
  }
}

function* chunksFrom(start: number): Generator<Buffer> {
  for (let position = start; ;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(0, chunk, 0, CHUNK_BYTES, position);
    if (length === 0) return;
    position += length;
    yield chunk.subarray(0, length);
  }
}
