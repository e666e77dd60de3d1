import { spawn } from 'node:child_process';
import { once } from 'node:events';
// eslint-disable-next-line no-restricted-imports -- opens the ends of anonymous pipes, never a file
import { closeSync, constants, openSync } from 'node:fs';
import { Socket } from 'node:net';

export interface Pipe {
  reader: Socket;
  /** The descriptor for the command, to be closed once it has started. */
  writer: number;
}

// Holds two pipes as descriptors 4 and 5, prints its process id, and waits for its input to end.
const HOLDER =
  'exec 3<&0; : | { exec 4<&0; : | { exec 5<&0; read -r pid rest </proc/self/stat; echo "$pid"; read -r _ <&3; }; }';

/**
 * Two real pipes, on Linux. Node gives a child sockets, on which `echo x >/dev/stderr` fails
 * there, and it has no pipe(2): so a shell makes the pipes, and we take them through /proc.
 */
export async function openPipes(platform: NodeJS.Platform): Promise<[Pipe, Pipe] | undefined> {
  if (platform !== 'linux') return undefined;
  const holder = spawn('/bin/sh', ['-c', HOLDER], { stdio: ['pipe', 'pipe', 'ignore'], env: {} });
  try {
    const [answer] = (await Promise.race([
      once(holder.stdout, 'data'),
      once(holder, 'close'),
    ])) as unknown[];
    const take = (fd: number): Pipe => {
      const path = `/proc/${Number(String(answer))}/fd/${fd}`;
      const end = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writer = openSync(path, constants.O_WRONLY);
      return { writer, reader: new Socket({ fd: end, readable: true, writable: false }) };
    };
    return [take(4), take(5)];
  } catch {
    return undefined;
  } finally {
    holder.stdin.destroy();
  }
}

export function releaseWriters(pipes: readonly Pipe[] | undefined): void {
  for (const { writer } of pipes ?? []) closeSync(writer);
}
