import { fstatSync } from 'node:fs';
import type { Host } from '../../system/host.js';

/** `finished`: there is data, and its writers have gone. `ended`: the data has gone too. */
export type PipeState = 'silent' | 'flowing' | 'finished' | 'ended';

/** Two calls that Node offers only through WASI. Neither takes anything from an input. */
export interface SystemCalls {
  /** lseek(2). Returns the new position. */
  seek(fd: number, offset: number, from: 'start' | 'here'): number;
  /** poll(2), on a pipe or a socket of Linux. A socket that has `ended` looks `finished`. */
  stateOf(fd: number): PipeState;
}

declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };

// From WASI preview 1: the kinds of event, and where the fields lie in its two structures.
const [CLOCK, READABLE, WRITABLE] = [0, 1, 2];
const SUBSCRIPTION = { bytes: 48, kind: 8, timeout: 24 };
const EVENT = { error: 8, kind: 10, flags: 24 };
const HUNG_UP = 1;
// Where they and a call's result go in the memory.
const [SUBSCRIPTIONS_AT, EVENTS_AT, RESULT_AT] = [0, 128, 256];

// On a busy machine a poll's timer can run out before it has looked at all, so it is repeated.
const POLL_NS = 10_000_000n;
const POLL_TRIES = 3;

/** Throws where WASI is not to be had, as under a tight `ulimit -v`. */
export async function openSystemCalls(host: Host): Promise<SystemCalls> {
  host.muteWarnings();
  const { WASI } = await import('node:wasi');
  const memory = new WebAssembly.Memory({ initial: 1 });
  const view = new DataView(memory.buffer);

  /** To the call, `fd` is descriptor 0. */
  function call(fd: number, name: string, ...args: (number | bigint)[]): void {
    const wasi = new WASI({ version: 'preview1', stdin: fd });
    wasi.initialize({ exports: { memory } });
    const errno = (wasi.wasiImport[name] as (...args: unknown[]) => number)(...args, RESULT_AT);
    if (errno !== 0) throw new Error(`${name} gave error ${errno}`);
  }

  /** The flags of the event, or nothing if the descriptor is not ready. */
  function poll(fd: number, kind: number): number | undefined {
    const timer = SUBSCRIPTIONS_AT + SUBSCRIPTION.bytes;
    view.setUint8(SUBSCRIPTIONS_AT + SUBSCRIPTION.kind, kind);
    view.setUint8(timer + SUBSCRIPTION.kind, CLOCK);
    view.setBigUint64(timer + SUBSCRIPTION.timeout, POLL_NS, true);
    for (let tries = 0; tries < POLL_TRIES; tries++) {
      call(fd, 'poll_oneoff', SUBSCRIPTIONS_AT, EVENTS_AT, 2);
      if (view.getUint8(EVENTS_AT + EVENT.kind) === CLOCK) continue;
      const errno = view.getUint16(EVENTS_AT + EVENT.error, true);
      if (errno !== 0) throw new Error(`poll gave error ${errno}`);
      return view.getUint16(EVENTS_AT + EVENT.flags, true);
    }
    return undefined;
  }

  return {
    seek(fd, offset, from) {
      call(fd, 'fd_seek', 0, BigInt(offset), from === 'start' ? 0 : 1);
      return Number(view.getBigUint64(RESULT_AT, true));
    },
    stateOf(fd) {
      const readable = poll(fd, READABLE);
      if (readable === undefined) return 'silent';
      // While a pipe holds data, its hang-up is told only to one who asks whether it is writable.
      if (poll(fd, WRITABLE) !== HUNG_UP) return 'flowing';
      return readable === HUNG_UP && fstatSync(fd).isFIFO() ? 'ended' : 'finished';
    },
  };
}
