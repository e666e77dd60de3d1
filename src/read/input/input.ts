import { closeSync, createReadStream, fstatSync, readSync, type BigIntStats } from 'node:fs';
import { UserError, describeError } from '../../base/errors.js';
import type { Host } from '../../system/host.js';
import { openToRead } from '../../workspace/write.js';

const CHUNK_BYTES = 64 * 1024;

export interface Input {
  /** The name to show in messages. */
  name: string;
  /** Whether it is a pipe or a device, whose lines should be handled as they arrive. */
  live: boolean;
  /** The device and inode, which are equal for two paths to the same file. */
  identity?: string;
  size?: number;
  /** Changes when the content does. A pipe has none. */
  version?: string;
  /** Whether it was found through a folder or a glob, rather than named directly. */
  isMatch?: boolean;
  /** A chunk may be overwritten once the next is asked for. */
  bytes(): AsyncIterable<Buffer> | Iterable<Buffer>;
  /** For a file whose `bytes` can be read only once: reads them without consuming them. */
  preview?(): Iterable<Buffer>;
  /** Set if the input is already known to be unreadable. `bytes` then throws this error. */
  error?: UserError;
}

export function fileIdentity(stats: BigIntStats): string | undefined {
  return stats.ino === 0n ? undefined : `${stats.dev}:${stats.ino}`;
}

/**
 * Reads a file only up to its present size, so that reading ends even if this step appends to it.
 */
export function fileInput(name: string, path: string, stats: BigIntStats): Input {
  const live = !stats.isFile();
  return {
    name,
    live,
    identity: fileIdentity(stats),
    size: live ? undefined : Number(stats.size),
    version: live ? undefined : `${stats.size} ${stats.mtimeNs}`,
    bytes: () => (live ? createReadStream(path) : readCheckedFile(path, stats)),
  };
}

export function readError(name: string, cause: unknown): UserError {
  return new UserError(`Cannot read "${name}": ${describeError(cause)}.`);
}

/** Stands in for a path that cannot be read, so that the other inputs are still read. */
export function failedInput(name: string, error: UserError): Input {
  const bytes = (): never => {
    throw error;
  };
  return { name, live: false, error, bytes };
}

/** `found` describes the file that passed the path checks. It may have been replaced since. */
function* readCheckedFile(path: string, found: BigIntStats): Generator<Buffer> {
  const fd = openToRead(path);
  try {
    const isSame = fileIdentity(fstatSync(fd, { bigint: true })) === fileIdentity(found);
    if (!isSame) throw new Error('it was replaced before it was read');
    let left = Number(found.size);
    for (const chunk of readChunks(fd, left)) {
      left -= chunk.length;
      yield chunk;
    }
    if (left > 0 && fstatSync(fd).size < found.size) {
      throw new Error('it was cut while it was read');
    }
  } finally {
    closeSync(fd);
  }
}

/** Chunks end at a line break where possible, which saves joining partial lines later. */
function* readChunks(fd: number, size: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size));
  for (let done = 0, length = 1; done < size && length > 0; done += length) {
    length = readSync(fd, buffer, 0, Math.min(buffer.length, size - done), done);
    if (length === CHUNK_BYTES) length = buffer.lastIndexOf(0x0a) + 1 || length;
    yield buffer.subarray(0, length);
  }
}

export function stdinInput(host: Host): Input {
  const stats = fstatSync(0, { bigint: true });
  return {
    name: 'stdin',
    live: !stats.isFile(),
    identity: fileIdentity(stats),
    bytes: () => host.stdin(),
    preview: () => readChunks(0, Number(stats.size)),
  };
}

export function textInput(name: string, text: string): Input {
  return { name, live: false, version: text, bytes: () => [Buffer.from(`${text}\n`)] };
}

export function withoutDuplicates(inputs: readonly Input[]): Input[] {
  const seen = new Set<string>();
  return inputs.filter(({ identity }) => !identity || (!seen.has(identity) && seen.add(identity)));
}
