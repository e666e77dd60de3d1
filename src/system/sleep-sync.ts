/** Blocks the thread. It is meant for the short waits of synchronous I/O. */
export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
