import type { ChildProcess, StdioOptions } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { Host } from '../system/host.js';
import type { Sink } from '../system/sink.js';
import type { Stdin } from './input/input.js';
import { openJointPipe, openRealPipes, release, type Wanted } from './pipes.js';

/** A command's three streams. */
export interface Streams {
  stdio: StdioOptions;
  /** Gives our ends, once the command has started or has failed to. */
  takeOver(child: ChildProcess | undefined): {
    input?: Writable | null;
    outputs: { source: Readable; sink: Sink }[];
  };
}

export async function openStreams(host: Host, stdin: Stdin): Promise<Streams> {
  const isFed = typeof stdin === 'function';
  // Where our outputs lead to one place, as with 2>&1, only a single pipe keeps their order.
  const isJoint = host.stdout.cursor === host.stderr.cursor;
  const wanted: Wanted = [
    'stdout',
    ...(isJoint ? [] : (['stderr'] as const)),
    ...(isFed ? (['stdin'] as const) : []),
  ];
  const pipes = host.platform === 'linux' ? await openRealPipes(wanted) : {};
  if (isJoint) pipes.stdout ??= await openJointPipe(host.platform);
  return {
    stdio: [
      isFed ? (pipes.stdin?.theirs ?? 'pipe') : stdin,
      pipes.stdout?.theirs ?? 'pipe',
      (isJoint ? pipes.stdout : pipes.stderr)?.theirs ?? 'pipe',
    ],
    takeOver(child) {
      for (const pipe of Object.values(pipes)) if (pipe) release(pipe.theirs);
      if (typeof stdin === 'number') release(stdin);
      return {
        input: pipes.stdin?.ours ?? child?.stdin,
        outputs: [
          { source: pipes.stdout?.ours ?? child?.stdout, sink: host.stdout },
          { source: pipes.stderr?.ours ?? child?.stderr, sink: host.stderr },
        ].flatMap(({ source, sink }) => (source ? [{ source, sink }] : [])),
      };
    },
  };
}
