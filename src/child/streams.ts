import type { ChildProcess, StdioOptions } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { Host } from '../system/host.js';
import type { Sink } from '../system/sink.js';
import type { Stdin } from './input/input.js';
import { closeChildEnd, openLinuxPipes, openMergedOutputPipe, type StreamName } from './pipes.js';

/** A command's stdin, stdout and stderr. */
export interface Streams {
  stdio: StdioOptions;
  /** Closes our copies of the command's ends, and returns ours. Needed even if spawning failed. */
  afterSpawn(child: ChildProcess | undefined): {
    input?: Writable | null;
    outputs: { source: Readable; sink: Sink }[];
  };
}

export async function openStreams(host: Host, stdin: Stdin): Promise<Streams> {
  const weWriteStdin = typeof stdin === 'function';
  // When our two outputs lead to one place, as with 2>&1, only a single pipe keeps their order.
  const isMerged = host.stdout.destination === host.stderr.destination;
  const names: StreamName[] = ['stdout'];
  if (!isMerged) names.push('stderr');
  if (weWriteStdin) names.push('stdin');
  const pipes = host.platform === 'linux' ? await openLinuxPipes(names) : {};
  if (isMerged) pipes.stdout ??= await openMergedOutputPipe(host.platform);
  return {
    stdio: [
      weWriteStdin ? (pipes.stdin?.childEnd ?? 'pipe') : stdin,
      pipes.stdout?.childEnd ?? 'pipe',
      (isMerged ? pipes.stdout : pipes.stderr)?.childEnd ?? 'pipe',
    ],
    afterSpawn(child) {
      for (const pipe of Object.values(pipes)) if (pipe) closeChildEnd(pipe.childEnd);
      if (typeof stdin === 'number') closeChildEnd(stdin);
      return {
        input: pipes.stdin?.ourEnd ?? child?.stdin,
        outputs: [
          { source: pipes.stdout?.ourEnd ?? child?.stdout, sink: host.stdout },
          { source: pipes.stderr?.ourEnd ?? child?.stderr, sink: host.stderr },
        ].flatMap(({ source, sink }) => (source ? [{ source, sink }] : [])),
      };
    },
  };
}
