// Node offers lseek(2) and poll(2) only through WASI. No WebAssembly code runs here: we call WASI's
// functions directly, and give them a page of memory for their arguments and results.
import { fstatSync } from 'node:fs';
import type { Host } from '../../system/host.js';

/** With `writer-closed`, data is still waiting to be read. With `ended`, none is. */
export type PipeState = 'open-empty' | 'open-with-data' | 'writer-closed' | 'ended';

/** Neither call takes any data from the descriptor. */
export interface SystemCalls {
  /** lseek(2). Returns the new position. */
  seek(fd: number, offset: number, from: 'start' | 'current'): number;
  /** poll(2), on a pipe or a socket of Linux. A socket that has ended counts as `writer-closed`. */
  pollPipe(fd: number): PipeState;
}

declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };

// Constants of WASI preview 1, and the byte offsets of the fields in its two structures.
const WHENCE = { start: 0, current: 1 };
const EVENT_TYPE = { clock: 0, readable: 1, writable: 2 };
const HANGUP_FLAG = 1;
const SUBSCRIPTION_BYTES = 48;
const SUBSCRIPTION_FIELD = { type: 8, timeout: 24 };
const EVENT_FIELD = { error: 8, type: 10, flags: 24 };

/** Where in the memory we put two subscriptions, and where WASI puts its events and its result. */
const ADDRESS = { subscriptions: 0, events: 128, result: 256 };

const POLL_TIMEOUT_NS = 10_000_000n;
/** On a busy machine a poll can time out before it has checked the descriptor at all. */
const POLL_TRIES = 3;

/** Throws where WASI is not available, as under a tight `ulimit -v`. */
export async function loadSystemCalls(host: Host): Promise<SystemCalls> {
  host.muteWarnings();
  const { WASI } = await import('node:wasi');
  const memory = new WebAssembly.Memory({ initial: 1 });
  const view = new DataView(memory.buffer);

  /** WASI gets `fd` as its standard input, so the arguments refer to it as descriptor 0. */
  function call(fd: number, name: string, ...args: (number | bigint)[]): void {
    const wasi = new WASI({ version: 'preview1', stdin: fd });
    wasi.initialize({ exports: { memory } });
    const wasiFunction = wasi.wasiImport[name] as (...args: unknown[]) => number;
    const errno = wasiFunction(...args, ADDRESS.result);
    if (errno !== 0) throw new Error(`${name} gave error ${errno}`);
  }

  /** Returns the flags of the event, or undefined if the descriptor is not ready. */
  function poll(fd: number, eventType: number): number | undefined {
    const timer = ADDRESS.subscriptions + SUBSCRIPTION_BYTES;
    view.setUint8(ADDRESS.subscriptions + SUBSCRIPTION_FIELD.type, eventType);
    view.setUint8(timer + SUBSCRIPTION_FIELD.type, EVENT_TYPE.clock);
    view.setBigUint64(timer + SUBSCRIPTION_FIELD.timeout, POLL_TIMEOUT_NS, true);
    for (let tries = 0; tries < POLL_TRIES; tries++) {
      call(fd, 'poll_oneoff', ADDRESS.subscriptions, ADDRESS.events, 2);
      if (view.getUint8(ADDRESS.events + EVENT_FIELD.type) === EVENT_TYPE.clock) continue;
      const errno = view.getUint16(ADDRESS.events + EVENT_FIELD.error, true);
      if (errno !== 0) throw new Error(`poll gave error ${errno}`);
      return view.getUint16(ADDRESS.events + EVENT_FIELD.flags, true);
    }
    return undefined;
  }

  return {
    seek(fd, offset, from) {
      call(fd, 'fd_seek', 0, BigInt(offset), WHENCE[from]);
      return Number(view.getBigUint64(ADDRESS.result, true));
    },
    pollPipe(fd) {
      const readFlags = poll(fd, EVENT_TYPE.readable);
      if (readFlags === undefined) return 'open-empty';
      // While a pipe holds data, WASI reports its hang-up only when asked whether it is writable.
      if (poll(fd, EVENT_TYPE.writable) !== HANGUP_FLAG) return 'open-with-data';
      return readFlags === HANGUP_FLAG && fstatSync(fd).isFIFO() ? 'ended' : 'writer-closed';
    },
  };
}
