// Makes the pipes that Node's `stdio: 'pipe'` cannot: real ones on Linux, and one that serves as
// both stdout and stderr.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
// eslint-disable-next-line no-restricted-imports -- opens the ends of pipes, never a file
import { closeSync, constants, openSync } from 'node:fs';
import { Socket, createServer } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { randomId } from '../base/random-id.js';

export interface Pipe<OurEnd> {
  ourEnd: OurEnd;
  childEnd: number | Writable;
}

export interface Pipes {
  stdin: Pipe<Writable>;
  stdout: Pipe<Readable>;
  stderr: Pipe<Readable>;
}

export type StreamName = keyof Pipes;

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;

/** Opens pipes as descriptors 4, 5 and 6, prints its process id, and waits for its input to end. */
const PIPE_SCRIPT =
  'exec 3<&0; : | { exec 4<&0; : | { exec 5<&0; : | { exec 6<&0; ' +
  'read -r pid rest </proc/self/stat; echo "$pid"; read -r _ <&3; }; }; }';
const FIRST_PIPE_FD = 4;

/**
 * Node gives a child sockets rather than pipes, and on Linux `echo x >/dev/stderr` and
 * `cat /dev/stdin` fail on a socket. Node has no pipe(2), so a shell makes the pipes and we open
 * them through /proc.
 */
export async function openLinuxPipes(names: readonly StreamName[]): Promise<Partial<Pipes>> {
  const shell = spawn('/bin/sh', ['-c', PIPE_SCRIPT], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: {},
  });
  const pipes: Partial<Pipes> = {};
  try {
    const [printedPid] = (await Promise.race([
      once(shell.stdout, 'data'),
      once(shell, 'close'),
    ])) as unknown[];
    for (const [index, name] of names.entries()) {
      const path = `/proc/${Number(String(printedPid))}/fd/${FIRST_PIPE_FD + index}`;
      // Node makes the command's end blocking again as it starts the command.
      const reader = openSync(path, O_RDONLY | O_NONBLOCK);
      const writer = openSync(path, O_WRONLY);
      if (name === 'stdin') {
        const ourEnd = new Socket({ fd: writer, readable: false, writable: true });
        pipes[name] = { ourEnd, childEnd: reader };
      } else {
        const ourEnd = new Socket({ fd: reader, readable: true, writable: false });
        pipes[name] = { ourEnd, childEnd: writer };
      }
    }
  } catch {
    // The caller uses Node's own sockets for the pipes that are missing.
  } finally {
    shell.stdin.destroy();
  }
  return pipes;
}

/** Opens a pipe that can be both stdout and stderr of a command. Undefined if that fails. */
export async function openMergedOutputPipe(
  platform: NodeJS.Platform,
): Promise<Pipe<Readable> | undefined> {
  try {
    return await (platform === 'win32' ? openNamedPipe() : openPipeThroughCat());
  } catch {
    return undefined;
  }
}

async function openPipeThroughCat(): Promise<Pipe<Readable>> {
  // It is detached, so that Ctrl-C does not kill it before the command's last output has passed.
  const cat = spawn('/bin/cat', ['-u'], { stdio: ['pipe', 'pipe', 'ignore'], detached: true });
  await once(cat, 'spawn');
  cat.unref();
  return { ourEnd: cat.stdout, childEnd: cat.stdin };
}

/** A named pipe of Windows lives in the kernel's memory, so this writes nothing to disk. */
async function openNamedPipe(): Promise<Pipe<Readable>> {
  const name = String.raw`\\.\pipe\status-run-` + randomId();
  const server = createServer().listen(name);
  try {
    await once(server, 'listening');
    const childEnd = openSync(name, O_WRONLY);
    const [ourEnd] = (await once(server, 'connection')) as [Socket];
    return { ourEnd, childEnd };
  } finally {
    server.close();
  }
}

/** Closes our copy of the command's end, so that each side can see the other close. */
export function closeChildEnd(childEnd: number | Writable): void {
  if (typeof childEnd === 'number') closeSync(childEnd);
  else childEnd.destroy();
}
