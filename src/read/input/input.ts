import { closeSync, createReadStream, fstatSync, readSync, type BigIntStats } from 'node:fs';
import type { Host } from '../../system/host.js';
import { openToRead } from '../../workspace/write.js';

const CHUNK_BYTES = 64 * 1024;

export interface Input {
  /** As messages name it. */
  name: string;
  /** A pipe, whose lines are wanted as they arrive. */
  live: boolean;
  /** The same for two names of one file. */
  identity?: string;
  size?: number;
  bytes(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export function identityOf(stats: BigIntStats): string | undefined {
  return stats.ino === 0n ? undefined : `${stats.dev}:${stats.ino}`;
}

/** A file as long as it is now, so that reading one that this step appends to comes to an end. */
export function fileInput(name: string, path: string, stats: BigIntStats): Input {
  const live = !stats.isFile();
  return {
    name,
    live,
    identity: identityOf(stats),
    size: live ? undefined : Number(stats.size),
    bytes: () => (live ? createReadStream(path) : chunksOf(path, Number(stats.size))),
  };
}

function* chunksOf(path: string, size: number): Generator<Buffer> {
  const fd = openToRead(path);
  try {
    for (let done = 0, length = 1; done < size && length > 0; done += length) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - done));
      length = readSync(fd, chunk, 0, chunk.length, null);
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(fd);
  }
}

export function stdinInput(host: Host): Input {
  const stats = fstatSync(0, { bigint: true });
  return {
    name: 'stdin',
    live: !stats.isFile(),
    identity: identityOf(stats),
    bytes: () => host.stdin(),
  };
}

export function textInput(name: string, text: string): Input {
  return { name, live: false, bytes: () => [Buffer.from(text)] };
}

export function withoutRepeats(inputs: readonly Input[]): Input[] {
  const seen = new Set<string>();
  return inputs.filter(({ identity }) => !identity || (!seen.has(identity) && seen.add(identity)));
}
