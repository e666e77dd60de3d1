import { spawn } from 'node:child_process';
import { once } from 'node:events';
// eslint-disable-next-line no-restricted-imports -- opens the ends of pipes, never a file
import { closeSync, constants, openSync } from 'node:fs';
import { Socket, createServer } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { randomId } from '../base/random-id.js';

export interface Pipe<Ours> {
  ours: Ours;
  /** The command's end. */
  theirs: number | Writable;
}

export interface Pipes {
  stdin: Pipe<Writable>;
  stdout: Pipe<Readable>;
  stderr: Pipe<Readable>;
}

export type Wanted = readonly (keyof Pipes)[];

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;

// Holds pipes as descriptors 4, 5 and 6, prints its process id, and waits for its input to end.
const HOLDER =
  'exec 3<&0; : | { exec 4<&0; : | { exec 5<&0; : | { exec 6<&0; ' +
  'read -r pid rest </proc/self/stat; echo "$pid"; read -r _ <&3; }; }; }';

/**
 * Real pipes, on Linux. Node gives a child sockets, on which `echo x >/dev/stderr` and
 * `cat /dev/stdin` fail there, and it has no pipe(2): so a shell makes the pipes, and we take them
 * through /proc.
 */
export async function openRealPipes(wanted: Wanted): Promise<Partial<Pipes>> {
  const holder = spawn('/bin/sh', ['-c', HOLDER], { stdio: ['pipe', 'pipe', 'ignore'], env: {} });
  const pipes: Partial<Pipes> = {};
  try {
    const [answer] = (await Promise.race([
      once(holder.stdout, 'data'),
      once(holder, 'close'),
    ])) as unknown[];
    for (const [index, name] of wanted.entries()) {
      const path = `/proc/${Number(String(answer))}/fd/${4 + index}`;
      const reader = openSync(path, O_RDONLY | O_NONBLOCK);
      const writer = openSync(path, O_WRONLY);
      // Node makes the command's end blocking as it starts the command.
      pipes[name] =
        name === 'stdin'
          ? { ours: new Socket({ fd: writer, readable: false, writable: true }), theirs: reader }
          : { ours: new Socket({ fd: reader, readable: true, writable: false }), theirs: writer };
    }
  } catch {
    // Node's own sockets stand in for those that are missing.
  } finally {
    holder.stdin.destroy();
  }
  return pipes;
}

/** A pipe that can be both of a command's outputs, which those of Node's own cannot. */
export async function openJointPipe(
  platform: NodeJS.Platform,
): Promise<Pipe<Readable> | undefined> {
  try {
    return await (platform === 'win32' ? namedPipe() : pipeThroughCat());
  } catch {
    return undefined;
  }
}

async function pipeThroughCat(): Promise<Pipe<Readable>> {
  // Detached, so that Ctrl-C does not end it before the command's last words.
  const cat = spawn('/bin/cat', ['-u'], { stdio: ['pipe', 'pipe', 'ignore'], detached: true });
  await once(cat, 'spawn');
  cat.unref();
  return { ours: cat.stdout, theirs: cat.stdin };
}

/** It lives in the kernel's memory, not on a disk. */
async function namedPipe(): Promise<Pipe<Readable>> {
  const name = String.raw`\\.\pipe\status-run-` + randomId();
  const server = createServer().listen(name);
  try {
    await once(server, 'listening');
    const theirs = openSync(name, O_WRONLY);
    const [ours] = (await once(server, 'connection')) as [Socket];
    return { ours, theirs };
  } finally {
    server.close();
  }
}

/** Closes our copy of the command's end, without which neither side would see the other go. */
export function release(theirs: number | Writable): void {
  if (typeof theirs === 'number') closeSync(theirs);
  else theirs.destroy();
}
