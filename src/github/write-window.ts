/**
 * How long a job waits after its write before it looks again, and puts back what another has
 * overwritten. So a write is safe only if it ends this soon after the read that it rests on began.
 */
export const SETTLE_MS = 3000;

/** How often in a row a slow read is repeated, before we write without a quick one. */
const MOST_REREADS = 2;

/** The read is too old to write on, and nothing was written. */
export class StaleRead extends Error {}

/** A write has ended too late to be safe, or would have. */
export class LateWrite extends Error {}

/** Holds every write that can destroy another job's report to the time that `SETTLE_MS` allows. */
export class WriteWindow {
  /** Once set, every body that we write says so, and the time no longer matters. */
  isLate = false;
  private readAt = 0;
  private rereads = 0;
  private readonly written = new Set<number>();

  /** Call it just before the comments are read. */
  open(): void {
    this.readAt = performance.now();
  }

  /** A write that fails may have landed all the same, so it is timed like one that succeeds. */
  async write(commentId: number, work: () => Promise<void>): Promise<void> {
    if (this.isLate) return work();
    // Half of the time is kept for the write itself.
    if (this.age > SETTLE_MS / 2 && this.rereads++ < MOST_REREADS) throw new StaleRead();
    this.throwIfLate();
    await work().finally(() => this.throwIfLate());
    // Deleting many duplicates takes several reads, even if no request is slow.
    if (!this.written.has(commentId)) this.rereads = 0;
    this.written.add(commentId);
  }

  private get age(): number {
    return performance.now() - this.readAt;
  }

  private throwIfLate(): void {
    if (this.age < SETTLE_MS) return;
    this.isLate = true;
    throw new LateWrite();
  }
}
